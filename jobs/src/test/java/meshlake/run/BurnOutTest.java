package meshlake.run;

import static meshlake.mesh.MeshChecks.area;
import static meshlake.mesh.MeshChecks.volume;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.lake.Lake;
import meshlake.lake.Manifest;
import meshlake.lake.MeshStatistics;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fronts that reach walls and each other, against exact answers. */
class BurnOutTest {
    @TempDir
    Path folder;

    @Test
    void errorsFallWithTheSizeAsAFrontSpreadsAlongTwoWalls() {
        double[] coarse = cornerBoreErrors(4);
        double[] fine = cornerBoreErrors(12);
        assertThat(fine[0]).isLessThan(coarse[0] / 2).isLessThan(0.001);
        assertThat(fine[1]).isLessThan(coarse[1] / 2).isLessThan(0.003);
    }

    @Test
    void collidingFrontsLeaveGasWithTheGassValues() {
        Mesh slab = SampleMeshes.withRegions(
                SampleMeshes.cube(6), centre -> Math.abs(centre.x() - 0.5) > 1 / 6.0 ? 1 : 2, "gas", "solid");
        Mesh hot = slab.withField(Field.scalar(
                "heat",
                Location.CELL,
                IntStream.of(slab.cells().regions())
                        .mapToDouble(tag -> tag == 1 ? 3000 : 300)
                        .toArray()));
        Lake lake = Motor.of(folder, hot).run("lake", 3, 0.05, 1, 0.18, Motor.INTO_SOLID);
        assertBurnsOut(lake, time -> Math.min(1, 2 / 3.0 + 2 * time), 1e-9);
        assertThat(Motor.last(lake).field("heat", Location.CELL).orElseThrow().values())
                .containsOnly(new double[] {3000}, within(1e-9));
    }

    @Test
    void aShellThinnerThanTheMeshCanHoldGoesAsRecordedSliversButBurnsOnToItsEnd() {
        Mesh slab = SampleMeshes.withRegions(SampleMeshes.cube(4), centre -> centre.x() < 0.75 ? 1 : 2, "gas", "solid");
        Lake lake = Motor.of(folder, slab).run("lake", 2, 0.24, 1, 0.25, Motor.INTO_SOLID);
        assertBurnsOut(lake, time -> 1, 1e-12);
        assertThat(lake.latest().manifest().event().values().get("crumb_volume"))
                .isCloseTo(0.01, withinPercentage(3));
        assertThat(Motor.steps(lake).get(0).event().values().get("burning_area"))
                .isCloseTo(1, within(1e-6));
        assertThat(lake.latest().manifest().event().time()).isBetween(0.25, 0.2501);
    }

    @Test
    void aRunWithGasRemeshesFarFewerCellsThanThreeRingsWouldButASolidAloneIsNotSpared() {
        Mesh cube = SampleMeshes.shaken(SampleMeshes.cube(5), 0.01, 1);
        Mesh slab = SampleMeshes.withRegions(SampleMeshes.cube(8), centre -> centre.x() < 0.25 ? 1 : 2, "gas", "solid");
        String rings = "[remesh]\nrings = 3\n";
        assertThat(cellsRemeshed(slab, "a", Motor.INTO_SOLID))
                .isPositive()
                .isLessThan(2 * cellsRemeshed(slab, "b", Motor.INTO_SOLID + rings) / 3);
        String inward = "[patch.wall]\nmotion = 'normal'\nspeed = 0.5\ninto = 'solid'\n";
        Mesh solid = SampleMeshes.withRegions(cube, centre -> 1, "solid");
        assertThat(cellsRemeshed(solid, "c", inward)).isPositive().isEqualTo(cellsRemeshed(solid, "d", inward + rings));
    }

    @Test
    void aFrontThatMovesInwardWithNoRegionNamedBurnsToTheFarWall() {
        Mesh slab = SampleMeshes.withPatch(SampleMeshes.cube(2), "end", centre -> centre.x() == 0);

        Lake lake = Motor.of(folder, slab)
                .run("lake", 1, 0.25, 1.5, 0.5, "[patch.end]\nmotion = 'normal'\nspeed = 1\noutward = false\n");

        assertThat(lake.latest().wholeMesh().cells().count()).isZero();
        assertThat(lake.latest().manifest().event().time()).isCloseTo(1, within(0.03));
    }

    @Test
    void aFastPatchOvertakesASlowOne() {
        Mesh slab = SampleMeshes.withRegions(
                SampleMeshes.grid(6, 6, 2), centre -> centre.x() < 0.5 ? 1 : 2, "gas", "solid");
        Mesh flat = SampleMeshes.mapped(
                SampleMeshes.withPatch(slab, "slow", c -> Math.abs(c.x() - 0.5) < 1e-9 && c.y() > 0.5),
                p -> new Vec3(p.x(), p.y(), p.z() / 4));
        Lake lake = Motor.of(folder, flat)
                .run(
                        "lake",
                        2,
                        0.1,
                        0.3,
                        0.1,
                        Motor.INTO_SOLID
                                + Motor.INTO_SOLID.replace("interface", "slow").replace("= 1", "= 0.5"));
        double fanBeyondSlow = 0.09 * (Math.PI / 6 - Math.sqrt(3) / 8);
        assertThat(4 * volume(Motor.last(lake), "gas")).isCloseTo(0.5 + 0.15 + 0.075 + fanBeyondSlow, within(0.005));
    }

    @Test
    void aWaveGoesRoundAGapAndNotAcrossIt() {
        Mesh grid = SampleMeshes.mapped(SampleMeshes.grid(5, 5, 1), p -> new Vec3(p.x(), p.y(), p.z() / 5));
        Mesh horseshoe = SampleMeshes.withRegions(
                Meshes.select(
                        grid,
                        cell -> Math.abs(grid.centroid(cell).x() - 0.5) > 0.1
                                || grid.centroid(cell).y() > 0.8),
                c -> 1,
                "solid");
        Mesh lit = SampleMeshes.withPatch(horseshoe, "interface", centre -> centre.x() < 1e-9 && centre.y() < 0.4);
        Mesh last = Motor.last(Motor.of(folder, lit).run("lake", 2, 0.25, 0.75, 0.2, Motor.INTO_SOLID));
        assertThat(volume(Meshes.select(
                        last,
                        cell -> last.centroid(cell).x() > 0.6
                                && last.centroid(cell).y() < 0.4)))
                .isGreaterThan(0.025);
        assertThat(volume(Meshes.select(
                        last,
                        cell -> last.centroid(cell).x() < 0.4
                                && last.centroid(cell).y() < 0.8)))
                .isZero();
    }

    @Test
    void aSolidMeshedAloneBurnsToNoCellsAlongItsPressureCurve() {
        Mesh grain = SampleMeshes.withPatch(
                SampleMeshes.pipe(0.5, 0.9, 1, 0.3, 0.1), "bore", centre -> Math.hypot(centre.x(), centre.y()) < 0.501);
        String tables = "[patch.bore]\nmotion = 'normal'\nspeed = 'ballistics'\ninto = 'domain'\n"
                + "[solver.ballistics]\ndensity = 1\ncstar = 1\nthroat_area = 0.3\nrate = 1\nreference_pressure = 1\nexponent = 0.5\n";
        Lake lake = Motor.of(folder, grain).run("lake", 2, 0.06, 5, 0.12, tables);
        assertThat(lake.latest().manifest().figures().whole().cells()).isZero();
        assertThat(lake.latest().manifest().event().values().get("web")).isCloseTo(0.4, withinPercentage(0.05));
        assertThat(lake.latest().manifest().event().time()).isCloseTo(Math.log(1.8), withinPercentage(0.5));
        // With these constants the rate equals the radius, and the pressure is its square.
        assertThat(Motor.steps(lake).stream()
                        .filter(row -> row.figures().whole().cells() > 0))
                .hasSizeGreaterThan(7)
                .allSatisfy(row -> assertThat(row.event().values().get("pressure"))
                        .isCloseTo(Math.pow(0.5 * Math.exp(row.event().time()), 2), withinPercentage(1)));
    }

    @Test
    void aLastSliverWhoseRateFallsWithItsAreaStillEndsTheRun() {
        Mesh square = SampleMeshes.withRegions(
                SampleMeshes.grid(4, 4, 1), c -> Math.max(c.x(), c.y()) < 0.75 ? 1 : 2, "gas", "solid");
        // The rate equals the area, which in the corner is in proportion to the web that is left.
        String tables = "[patch.interface]\nmotion = 'normal'\nspeed = 'ballistics'\ninto = 'solid'\n"
                + "[solver.ballistics]\ndensity = 1\ncstar = 1\nthroat_area = 1\nrate = 1\nreference_pressure = 1\nexponent = 0.5\n";

        Lake lake = Motor.of(folder, SampleMeshes.mapped(square, p -> new Vec3(p.x(), p.y(), p.z() / 4)))
                .run("lake", 1, 1, 40, 0.25, tables);

        assertThat(lake.latest().manifest().event().time()).isLessThan(20);
        assertThat(lake.latest().manifest().event().values().get("web"))
                .isCloseTo(Math.sqrt(2) / 4, withinPercentage(0.5));
    }

    /** A square bore in the corner of a square; the errors in gas volume and burning area, at the worst step. */
    private double[] cornerBoreErrors(int cells) {
        double depth = 2.0 / cells;
        Mesh square = SampleMeshes.withRegions(
                SampleMeshes.grid(cells, cells, 2), c -> Math.max(c.x(), c.y()) < 0.5 ? 1 : 2, "gas", "solid");
        Lake lake = Motor.of(folder, SampleMeshes.mapped(square, p -> new Vec3(p.x(), p.y(), p.z() * depth)))
                .run("lake" + cells, 2, 0.15, 1, 1.0 / cells, Motor.INTO_SOLID);
        assertBurnsOut(lake, web -> depth * cornerBoreSection(web), 0.03 * depth);
        double[] errors = new double[2];
        for (Manifest row : Motor.steps(lake)) {
            Mesh mesh = Motor.valid(lake, row);
            double web = row.event().time();
            double length = (cornerBoreSection(web + 1e-6) - cornerBoreSection(web)) / 1e-6;
            errors[0] = Math.max(errors[0], Math.abs(volume(mesh, "gas") / depth - cornerBoreSection(web)) / 0.75);
            errors[1] = Math.max(errors[1], Math.abs(area(mesh, "interface") / depth - length) / (1 + Math.PI / 4));
        }
        return errors;
    }

    private long cellsRemeshed(Mesh mesh, String lake, String tables) {
        return Motor.of(folder, mesh).run(lake, 1, 0.04, 0.32, 0.14, tables).history().stream()
                .mapToLong(row -> row.event().cellsTouched())
                .sum();
    }

    private static double cornerBoreSection(double web) {
        if (web <= 0.5) {
            return 0.25 + web + Math.PI / 4 * web * web;
        }
        double cutOff = Math.acos(0.5 / web);
        return cutOff > Math.PI / 4 ? 1 : 0.75 + web * web * (Math.PI / 4 - cutOff) + 0.5 * web * Math.sin(cutOff);
    }

    private static void assertBurnsOut(Lake lake, DoubleUnaryOperator gasVolume, double tolerance) {
        int gas = lake.latest().manifest().labels().regionTag("gas").orElseThrow();
        lake.history().forEach(row -> Motor.valid(lake, row));
        for (Manifest row : Motor.steps(lake)) {
            MeshStatistics.OfCells cells = row.figures().region(gas);
            assertThat(cells.volume())
                    .isCloseTo(gasVolume.applyAsDouble(row.event().time()), within(tolerance));
            assertThat(cells.minDihedral()).isGreaterThan(12);
            assertThat(cells.maxDihedral()).isLessThan(160);
        }
        assertThat(volume(Motor.last(lake), "solid")).isZero();
        assertThat(area(Motor.last(lake), "interface")).isZero();
    }
}
