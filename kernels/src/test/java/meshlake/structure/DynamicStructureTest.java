package meshlake.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import meshlake.body.TimeTable;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DynamicStructureTest {
    private static final double LOAD = 1e-3;

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.499})
    void aSuddenLoadSendsAWaveAtTheSpeedOfSoundWhileTheNodesMoveThroughTheSolid(double poisson) {
        double speed = Math.sqrt((1 - poisson) / ((1 + poisson) * (1 - 2 * poisson)));
        Specimen bar = new Specimen(Specimen.bar(12, 1), poisson)
                .fix("root")
                .slide("top", "wall")
                .press("tip", LOAD);
        bar.isDynamic = true;
        bar.solve(2);

        for (int step = 0; step < 20; step++) {
            bar.loop.advance(bar.solver(), 0.04 / speed, p -> p.plus(new Vec3(0.02 * p.x() * (1 - p.x()), 0, 0)));
        }

        assertThat(bar.column("displacement_tip_x")).isCloseTo(-0.8 * LOAD / (speed * speed), withinPercentage(1));
        assertThat(bar.column("structure_iterations")).isLessThan(60);
    }

    @Test
    void aFreeBodyFollowsNewtonsLawExactly() {
        Specimen cube = new Specimen(Specimen.bar(2, 2), 0.3).press("tip", LOAD);
        cube.materials.put("domain", new ElasticMaterial(1e4, 0.3, 2));
        cube.isDynamic = true;
        cube.solve(1);

        IntStream.range(0, 4).forEach(step -> cube.loop.advance(cube.solver(), 0.5));

        assertThat(cube.column("displacement_wall_x")).isCloseTo(-LOAD, withinPercentage(0.01));
    }

    @Test
    void aSmoothLoadIsFollowedAtSecondOrderInTime() {
        assertThat((tipAfter(8) - tipAfter(16)) / (tipAfter(16) - tipAfter(32))).isGreaterThan(3.3);
    }

    @Test
    void aBarThatBurnsBackAsItRingsIsFollowedAtSecondOrderInTime() {
        assertThat((burntTipAfter(8) - burntTipAfter(16)) / (burntTipAfter(16) - burntTipAfter(32)))
                .isBetween(3.3, 5.0);
    }

    @Test
    void aCellThatIsSqueezedFlatOnACurvedWallKeepsItsStrain() {
        Mesh pipe = SampleMeshes.withPatch(
                SampleMeshes.pipe(0.9, 1, 1, 0.2, 0.2), "case", centre -> Math.hypot(centre.x(), centre.y()) > 0.99);
        Specimen shell = new Specimen(
                        SampleMeshes.withPatch(pipe, "bore", centre -> Math.hypot(centre.x(), centre.y()) < 0.905), 0.3)
                .fix("case")
                .press("bore", LOAD);
        shell.isDynamic = true;
        shell.solve(2);
        shell.loop.advance(shell.solver(), 100);
        double strain = shell.column("von_mises");

        shell.loop.advance(shell.solver(), 100, p -> {
            double radius = 1 - 0.02 * (1 - Math.hypot(p.x(), p.y())), angle = Math.atan2(p.y(), p.x());
            angle += 0.4 * angle * (1 - angle);
            return new Vec3(radius * Math.cos(angle), radius * Math.sin(angle), p.z());
        });
        shell.loop.advance(shell.solver(), 100);

        assertThat(shell.column("von_mises")).isLessThan(1.3 * strain);
    }

    private static double burntTipAfter(int steps) {
        Specimen bar = underSmoothLoad(Specimen.bar(6, 1));
        bar.isStill = false;
        for (int step = 0; step < steps; step++) {
            double shrink = (1 - 0.3 * (step + 1) / steps) / (1 - 0.3 * step / steps);
            bar.loop.advance(bar.solver(), 4.0 / steps, p -> new Vec3(shrink * p.x(), p.y(), p.z()));
        }
        return bar.column("displacement_tip_x");
    }

    private static double tipAfter(int steps) {
        Specimen bar = underSmoothLoad(Specimen.bar(2, 1));
        IntStream.range(0, steps).forEach(step -> bar.loop.advance(bar.solver(), 4.0 / steps));
        return bar.column("displacement_tip_x");
    }

    private static Specimen underSmoothLoad(Mesh mesh) {
        double[] times = IntStream.rangeClosed(0, 64).mapToDouble(i -> i / 16.0).toArray();
        Specimen bar = new Specimen(mesh, 0).fix("root");
        bar.conditions.put(
                "tip",
                new SolidCondition.Pressed(new TimeTable(
                        times,
                        Arrays.stream(times)
                                .map(time -> LOAD * Math.pow(time / 4, 4))
                                .toArray())));
        bar.isDynamic = true;
        return bar.solve(1);
    }
}
