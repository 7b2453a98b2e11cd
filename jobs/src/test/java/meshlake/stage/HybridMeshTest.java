package meshlake.stage;

import static meshlake.mesh.SampleHybrids.parents;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import meshlake.cli.Outcome;
import meshlake.format.MeshFiles;
import meshlake.lake.Checkpoint;
import meshlake.lake.Lake;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.Meshes;
import meshlake.mesh.ParentCells;
import meshlake.mesh.SampleHybrids;
import meshlake.mesh.SampleMeshes;
import meshlake.spark.TestSpark;
import meshlake.store.UserPaths;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands, on pyramids, prisms and hexahedra. */
class HybridMeshTest {
    private static final Mesh LAYERED = SampleHybrids.layered(4, 2);

    @TempDir
    Path folder;

    @BeforeEach
    void writeMesh() {
        TestSpark.get();
        MeshFiles.write(LAYERED, folder.resolve("in.vtu"));
    }

    @Test
    void aRemeshKeepsEachParentInOnePartitionOfALakeOfFormatTwoAndInOnePiece() {
        succeed("remesh", "in.vtu", "lake", "--size", 0.15, "--partitions", 5);
        succeed("convert", "lake", "out.pvtu", "--ghosts");

        Checkpoint stored = latest("lake");
        assertThat(stored.manifest().format()).isEqualTo(2);
        assertThat(folder.resolve("lake/_meshlake_format_2")).exists();
        assertThat(stored.wholeMesh().cells().count())
                .isGreaterThan(2 * LAYERED.cells().count());
        assertThat(IntStream.range(0, 5).mapToObj(stored::partition).flatMap(part -> parents(part).stream()))
                .containsExactlyInAnyOrderElementsOf(parents(LAYERED));
        assertThat(succeed("convert", "out.pvtu", "back").err()).contains("other cells than tetrahedra");
        assertThat(parents(latest("back").wholeMesh())).isEqualTo(parents(LAYERED));
    }

    @Test
    void aFrozenRegionKeepsItsCellsInALakeOfFormatOne() {
        Mesh two = SampleMeshes.withRegions(SampleMeshes.cube(4), centre -> centre.z() < 0.5 ? 1 : 2, "layers", "air");
        MeshFiles.write(two, folder.resolve("two.vtu"));

        succeed("remesh", "two.vtu", "lake", "--size", 0.15, "--freeze", "layers", "--partitions", 2);

        Mesh result = latest("lake").wholeMesh();
        assertThat(result.cells().count()).isGreaterThan(2 * two.cells().count());
        assertThat(Meshes.select(result, cell -> result.cells().regions()[cell] == 1)
                        .cells()
                        .ids())
                .isEqualTo(IntStream.range(0, 192).asLongStream().toArray());
        assertThat(result.fields()).isEmpty();
        assertThat(latest("lake").manifest().format()).isEqualTo(1);
        assertThat(folder.resolve("lake/_meshlake_format_2")).doesNotExist();
    }

    @Test
    void aTransferAndAPartitionGiveEachParentOneValue() {
        Mesh old = SampleMeshes.cube(3);
        MeshFiles.write(
                old.withField(SampleMeshes.onCells(old, "heat", centre -> centre.x() + centre.z())),
                folder.resolve("old.vtu"));

        Outcome.of(
                "transfer",
                folder.resolve("old.vtu"),
                folder.resolve("in.vtu"),
                folder.resolve("lake"),
                "--partitions",
                3);
        succeed("partition", "lake", "lake", "--partitions", 7);

        Mesh result = latest("lake").wholeMesh();
        double[] heat = result.field("heat", Location.CELL).orElseThrow().values();
        assertThat(Arrays.stream(new ParentCells(result).firstSiblings())
                        .mapToDouble(first -> heat[first])
                        .toArray())
                .isEqualTo(heat);
        assertThat(IntStream.range(0, heat.length)
                        .mapToDouble(cell -> heat[cell] * result.volume(cell))
                        .sum())
                .isCloseTo(1, within(1e-13));
        assertThat(IntStream.range(0, 7).mapToObj(latest("lake")::partition))
                .allSatisfy(part -> assertThat(parents(LAYERED)).containsAll(parents(part)))
                .allSatisfy(part -> assertThat(part.cells().count()).isLessThan(heat.length / 6));
        MeshChecks.assertValid(result);
    }

    @Test
    void refineSaysThatItCannotKeepThemAndInfoCountsThem() {
        Outcome refined = Outcome.of("refine", folder.resolve("in.vtu"), folder.resolve("out.vtu"));

        assertThat(refined.code()).isEqualTo(2);
        assertThat(refined.err()).contains("refine cannot keep them");
        assertThat(Outcome.of("info", folder.resolve("in.vtu")).out())
                .contains("186 tetrahedra, 6 pyramids, 32 prisms, 16 hexahedra");
    }

    private Outcome succeed(String command, String in, String out, Object... options) {
        Outcome outcome = Outcome.of(
                Stream.concat(Stream.of(command, folder.resolve(in), folder.resolve(out)), Stream.of(options))
                        .toArray());
        assertThat(outcome.code()).as(outcome.err()).isZero();
        return outcome;
    }

    private Checkpoint latest(String lake) {
        return Lake.open(UserPaths.folder(folder.resolve(lake).toString())).latest();
    }
}
