package meshlake.run;

import static meshlake.mesh.SampleHybrids.parents;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import meshlake.cli.Outcome;
import meshlake.geometry.Vec3;
import meshlake.lake.Lake;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.SampleHybrids;
import meshlake.spark.TestSpark;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The floor of a box is a piston, with a layer of prisms and hexahedra. No case has a [size]. */
class SlidingBodyTest {
    private static final Mesh BOX = SampleHybrids.layered(4, 1);
    private static final String SLIDES = "slides_on = ['boundary']\n";

    @TempDir
    Path folder;

    private Motor motor;

    @BeforeEach
    void writeMesh() {
        TestSpark.get();
        motor = Motor.of(folder, BOX);
    }

    @Test
    void aFreePistonTakesItsLayerAlongTheWallsAndResumesBitForBit() throws IOException {
        String piston = SLIDES
                + "motion = 'free'\nmass = 1\ninertia = [1, 1, 1]\ncentre = [0.3, 0.5, 0]\ngravity = [3, 0, -2]\n";

        assertThat(run("whole", 1, piston).code()).isZero();
        assertThat(run("parts", 0.5, piston).code()).isZero();
        assertThat(run("parts", 1, piston).code()).isZero();

        Lake lake = motor.lake("whole");
        Mesh end = Motor.last(lake);
        MeshChecks.assertSame(Motor.last(motor.lake("parts")), end);
        assertThat(MeshChecks.volume(end)).isCloseTo(2, within(1e-12));
        assertThat(lake.latest().manifest().figures().whole().minDihedral()).isGreaterThan(12);
        assertThat(end.cells().count()).isGreaterThan(BOX.cells().count() + 100);
        assertThat(lake.latest().surfaces()).containsKey("sizes");
        List<Vec3> before = parents(BOX).stream().flatMap(List::stream).toList();
        List<Vec3> after = parents(end).stream().flatMap(List::stream).toList();
        for (int corner = 0; corner < before.size(); corner++) {
            assertThat(after.get(corner).minus(before.get(corner)).distance(new Vec3(0, 0, -1)))
                    .isLessThan(1e-12);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            motion = 'rigid'; velocity = [0, 0, 1] | add slides_on = ["boundary"]
            motion = 'rigid'; slides_on = ['bondary'] | Did you mean "boundary"?
            motion = 'rigid'; slides_on = ['boundary', 'floor'] | only on a fixed patch
            motion = 'rigid'; slides_on = ['boundary']; velocity = [0.01, 0, -1] | "floor" would leave the wall "boundary"
            motion = 'free'; slides_on = ['boundary']; mass = 1; inertia = [1, 1, 1]; centre = [0, 0, 0]; spin = [0, 0, 1] | starting velocity
            motion = 'rigid'; slides_on = ['boundary']; [remesh]; freeze = ['aire'] | Did you mean "air"?
            motion = 'rigid'; slides_on = ['boundary']; [remesh]; freeze = ['air']; [patch.lid]; where = 'z > 0.99' | they reach the patch "lid"
            motion = 'normal'; speed = 1 | touch the front "floor"
            """)
    void whatCannotBeDoneIsRefused(String keys, String complaint) throws IOException {
        Outcome outcome = run("lake", 1, keys.replace("; ", "\n"));

        assertThat(outcome.code()).isEqualTo(2);
        assertThat(outcome.err()).contains(complaint);
    }

    private Outcome run(String lake, double end, String keys) throws IOException {
        Path file = Files.writeString(
                folder.resolve("case.toml"),
                "mesh = 'start.vtu'\n[time]\nstep = 0.5\nend = " + end + "\n[patch.floor]\n" + keys);
        return Outcome.of("run", file, "--lake", folder.resolve(lake), "--partitions", 2);
    }
}
