package meshlake.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import meshlake.api.Location;
import meshlake.api.Solver;
import meshlake.api.Step;
import meshlake.cli.Outcome;
import meshlake.geometry.Vec3;
import meshlake.lake.Lake;
import meshlake.lake.Manifest;
import meshlake.lake.StageEvent;
import meshlake.mesh.Field;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.SampleMeshes;
import meshlake.motion.RigidMotion;
import meshlake.motion.Rotation;
import meshlake.spark.TestSpark;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BodyTest {
    private static final String FREE = "motion = 'free'\ncentre = [3, 3, 3]\nmass = 16\ninertia = [10, 10, 10]\n";

    @TempDir
    Path folder;

    @BeforeAll
    static void startSpark() {
        TestSpark.get();
    }

    @Test
    void aSizeThatItsTrianglesDoNotAllowIsToldOnce() {
        assertThat(Motor.of(folder, Tank.withOneBody())
                        .attempt("lake", 2, 0.1, 0.2, 1.2, """
                [patch.left]
                motion = 'rigid'
                velocity = [1, 0, 0]
                [[size.source]]
                at = [3, 3, 4]
                edge = 0.1
                inner = 0.2
                outer = 0.4
                [remesh]
                every = 1
                """)
                        .err())
                .containsOnlyOnce("the size is missed")
                .contains("0.100 was asked near (");
    }

    @Test
    void aBodyKeepsItsTrianglesThroughStepsOfSeveralCellsAndItsSourceFollows() {
        Lake lake = Motor.of(folder, Tank.withOneBody()).run("lake", 3, 0.5, 1, 1.2, """
                [patch.left]
                motion = 'rigid'
                centre = [3, 3, 3]
                velocity = [[0, 0, 0, 0], [0.25, 4, 0, 0]]
                spin = [0, 1.5, 0]
                [[size.source]]
                at = [3, 3, 4.5]
                edge = 0.7
                inner = 1
                outer = 2
                follows = 'left'
                """);

        Mesh start = lake.checkpoint(0).wholeMesh();
        Mesh end = Motor.last(lake);
        RigidMotion exact = new RigidMotion(Tank.LEFT, Rotation.about(new Vec3(0, 1.5, 0)), new Vec3(3.5, 0, 0));
        Map<Long, Vec3> skin = Tank.skin(end, "left");
        assertThat(skin.keySet()).isEqualTo(Tank.skin(start, "left").keySet());
        Tank.skin(start, "left")
                .forEach((id, point) ->
                        assertThat(skin.get(id).distance(exact.apply(point))).isLessThan(1e-12));
        assertThat(MeshChecks.volume(end)).isCloseTo(352, within(1e-10));
        assertThat(Motor.steps(lake))
                .hasSize(2)
                .allSatisfy(
                        step -> assertThat(step.figures().whole().minDihedral()).isGreaterThan(12));
        assertThat(Tank.value(lake.latest().manifest(), "left_pitch")).isCloseTo(Math.toDegrees(1.5), within(1e-9));
        assertThat(lake.history())
                .filteredOn(row -> row.event().stage().equals("remesh"))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(row.event().cellsTouched())
                        .isBetween(
                                1L,
                                lake.manifest(row.checkpoint() - 1)
                                                .figures()
                                                .whole()
                                                .cells()
                                        - 1));
        assertThat(cellsNear(end, exact.apply(new Vec3(3, 3, 4.5)))).isGreaterThan(cellsNear(end, new Vec3(3, 3, 4.5)));
    }

    @Test
    void cellsNearALimitAreLeftAloneBeyondTheReachOfABody() {
        // The longest edge of each cell is 1.73 sizes.
        Lake lake = Motor.of(folder, Tank.withOneBody(40))
                .run("lake", 4, 0.25, 0.5, 1, "[patch.left]\nmotion = 'rigid'\nvelocity = [3, 0, 0]\n");

        assertThat(lake.history()).anyMatch(row -> row.event().stage().equals("remesh"));
        assertThat(idsBeyond(Motor.last(lake), 25))
                .isNotEmpty()
                .isEqualTo(idsBeyond(lake.checkpoint(0).wholeMesh(), 25));
    }

    private static Set<Long> idsBeyond(Mesh mesh, double x) {
        return IntStream.range(0, mesh.cells().count())
                .filter(cell -> mesh.centroid(cell).x() > x)
                .mapToObj(cell -> mesh.cells().ids()[cell])
                .collect(Collectors.toSet());
    }

    @Test
    void aBodyInAFewOfThePartitionsKeepsTheTotalsOfAll() {
        Mesh tank = Tank.withOneBody(120);
        double[] density = IntStream.range(0, tank.cells().count())
                .mapToDouble(cell -> 1 + tank.centroid(cell).z())
                .toArray();
        Lake lake = Motor.of(folder, tank.withField(Field.scalar("density", Field.Location.CELL, density)))
                .run("lake", 12, 0.25, 1, 1.2, """
        [patch.left]
        motion = 'rigid'
        velocity = [3, 0, 0]
        [field.density]
        keep = 'totals'
        """);
        Mesh end = Motor.last(lake);
        MeshChecks.assertValid(end);
        assertThat(MeshChecks.volume(end)).isCloseTo(120 * 36 - 8, within(1e-9));
        assertThat(Tank.skin(end, "left").values())
                .allSatisfy(point -> assertThat(point.x()).isBetween(4.999, 7.001));
        assertThat(lake.history())
                .filteredOn(row -> row.event().stage().equals("remesh"))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(Tank.value(row, "drift_density")).isCloseTo(0, within(1e-9)));
    }

    @Test
    void aFreeBodyFliesABallisticArcAfterItsEjectorStops() {
        Lake lake = Motor.of(folder, Tank.withOneBody()).run("lake", 2, 0.25, 0.5, 1.2, "[patch.left]\n" + FREE + """
                velocity = [1, 0, 1]
                gravity = [0, 0, -4]
                [[patch.left.force]]
                force = [0, 32, 0]
                end = 0.1
                [[patch.left.force]]
                torque = [0, 0, 20]
                start = 0.3
                """);

        Manifest last = lake.latest().manifest();
        assertThat(Tank.value(last, "left_x")).isCloseTo(3.5, within(1e-13));
        assertThat(Tank.value(last, "left_y")).isCloseTo(3 + 0.01 + 0.2 * 0.4, within(1e-13));
        assertThat(Tank.value(last, "left_z")).isCloseTo(3, within(1e-13));
        assertThat(Tank.value(last, "left_vz")).isCloseTo(-1, within(1e-13));
        assertThat(Tank.value(last, "left_yaw")).isCloseTo(Math.toDegrees(0.04), within(1e-9));
    }

    /** Sets the pressure of a liquid of density 3 under a gravity of 2. */
    public static final class Hydrostatics implements Solver {
        @Override
        public void solve(Step step) {
            step.setField("p", Location.NODE, 1, partition -> {
                double[] xyz = partition.positions();
                return IntStream.range(0, xyz.length / 3)
                        .mapToDouble(node -> 100 - 6 * xyz[3 * node + 2])
                        .toArray();
            });
        }
    }

    @Test
    void aSpinningBodyThatIsMeshedInsideRisesByArchimedesPrinciple() {
        Lake lake = Motor.of(folder, Tank.withSolidBody())
                .run(
                        "lake",
                        3,
                        0.4,
                        0.8,
                        1.2,
                        "[patch.interface]\n" + FREE + "spin = [0.3, 0.2, 0]\ngravity = [0, 0, -2]\npressure = 'p'\n"
                                + "[solver.water]\nclass = '" + Hydrostatics.class.getName() + "'\n");

        Manifest last = lake.latest().manifest();
        assertThat(Tank.value(last, "interface_z")).isCloseTo(3 + 0.5 * 0.8 * 0.8, within(1e-12));
        assertThat(Tank.value(last, "interface_x")).isCloseTo(3, within(1e-12));
        assertThat(Tank.value(last, "interface_wx")).isCloseTo(0.3, within(1e-12));
        assertThat(MeshChecks.volume(Motor.last(lake), "store")).isCloseTo(8, within(1e-12));
    }

    @Test
    void twoBodiesStopJustBeforeTheyMeet() {
        Motor motor = Motor.of(folder, Tank.withTwoBodies());
        Outcome outcome = motor.attempt(
                "lake",
                2,
                1,
                2,
                1.2,
                "[patch.left]\nmotion = 'rigid'\nvelocity = [1, 0, 0]\n[patch.right]\nmotion = 'rigid'\nvelocity = [-1, 0, 0]\n");

        assertThat(outcome.code()).isEqualTo(2);
        assertThat(outcome.err()).contains("\"left\" is about to hit \"right\" near (5.", "at about time 1.00000");
        assertThat(motor.lake("lake").latest().manifest().event().time()).isBetween(0.8, 1.0);
        Motor.last(motor.lake("lake"));
    }

    @Test
    void aBodyAndAFrontMoveInOneRun() {
        Lake lake = Motor.of(folder, SampleMeshes.withPatch(Tank.withOneBody(), "end", centre -> centre.x() > 9.99))
                .run(
                        "lake",
                        2,
                        0.5,
                        1,
                        1.2,
                        "[patch.left]\nmotion = 'rigid'\nvelocity = [1, 0, 0]\n[patch.end]\nmotion = 'normal'\nspeed = 1\n");

        assertThat(MeshChecks.volume(Motor.last(lake))).isCloseTo(352 + 36, within(1e-9));
        assertThat(Tank.skin(Motor.last(lake), "left").values())
                .allSatisfy(point -> assertThat(point.x()).isBetween(3 - 1e-12, 5 + 1e-12));
    }

    @Test
    void aPatchThatAdjoinsAnotherIsNoBodyOnItsOwn() {
        Outcome outcome = Motor.of(
                        folder,
                        SampleMeshes.withPatch(
                                Tank.withOneBody(), "nose", centre -> centre.distance(new Vec3(4, 3, 3)) < 0.8))
                .attempt("lake", 1, 1, 1, 1.2, "[patch.left]\nmotion = 'rigid'\nvelocity = [1, 0, 0]\n");

        assertThat(outcome.code()).isEqualTo(2);
        assertThat(outcome.err()).contains("add with = [\"nose\"]");
        assertThat(folder.resolve("lake")).doesNotExist();
    }

    @Test
    void aBodyOfTwoPatchesFollowsAThrustInItsOwnAxes() {
        Mesh mesh =
                SampleMeshes.withPatch(Tank.withOneBody(), "nose", centre -> centre.distance(new Vec3(4, 3, 3)) < 0.8);
        Lake lake = Motor.of(folder, mesh)
                .run(
                        "lake",
                        1,
                        0.2,
                        0.2,
                        1.2,
                        "[patch.left]\n" + FREE
                                + "with = ['nose']\nspin = [0, 0, 1]\n[[patch.left.force]]\nforce = [160, 0, 0]\naxes = 'body'\n");

        RigidMotion exact = new RigidMotion(
                Tank.LEFT,
                Rotation.about(new Vec3(0, 0, 0.2)),
                new Vec3(1 - Math.cos(0.2), 0.2 - Math.sin(0.2), 0).times(10));
        Map<Long, Vec3> nose = Tank.skin(Motor.last(lake), "nose");
        assertThat(Tank.skin(mesh, "nose").values())
                .isNotEmpty()
                .allSatisfy(point ->
                        assertThat(nose.values()).anyMatch(moved -> moved.distance(exact.apply(point)) < 1e-10));
    }

    @Test
    void decayAloneCallsForARemeshAndMoreRingsReplaceMoreCells() {
        Motor motor = Motor.of(folder, Tank.withOneBody());
        String tables =
                "[patch.left]\nmotion = 'rigid'\nvelocity = [0, 0, 1]\n[remesh]\nmin_dihedral = 0\nmax_dihedral = 180\nsize_drift = 9\n";

        StageEvent never = motor.run("never", 1, 0.35, 0.35, 1.2, tables + "decay = 0\n")
                .latest()
                .manifest()
                .event();
        StageEvent narrow = motor.run("narrow", 1, 0.35, 0.35, 1.2, tables + "decay = 0.9\nrings = 2\n")
                .latest()
                .manifest()
                .event();
        StageEvent wide = motor.run("wide", 1, 0.35, 0.35, 1.2, tables + "decay = 0.9\nrings = 6\n")
                .latest()
                .manifest()
                .event();

        assertThat(never.stage()).isEqualTo("smooth");
        assertThat(narrow.trigger()).isEqualTo("decay");
        assertThat(narrow.cellsTouched()).isPositive().isLessThan(wide.cellsTouched() - 100);
    }

    @Test
    void aBranchRepeatsItsParentOrGoesItsOwnWay() {
        Motor motor = Motor.of(folder, Tank.withOneBody());
        String tables = "[patch.left]\n" + FREE + "velocity = [2, 0, 0]\nspin = [0, 0, 1]\n";
        Lake parent = motor.run("parent", 2, 0.2, 0.6, 1.2, tables);
        String from =
                folder.resolve("parent") + "@" + Motor.steps(parent).get(0).checkpoint();

        assertThat(motor.attempt("twin", 2, 0.2, 0.6, 1.2, tables, "--from", from)
                        .code())
                .isZero();
        MeshChecks.assertSame(Motor.last(motor.lake("twin")), Motor.last(parent));

        assertThat(motor.attempt("other", 3, 0.15, 0.5, 1.2, tables + "gravity = [0, 0, -2]\n", "--from", from)
                        .code())
                .isZero();
        Manifest last = motor.lake("other").latest().manifest();
        assertThat(last.partitions()).isEqualTo(3);
        assertThat(last.event().step()).isEqualTo(3);
        assertThat(Tank.value(last, "left_x")).isCloseTo(4, within(1e-12));
        assertThat(Tank.value(last, "left_z")).isCloseTo(3 - 0.09, within(1e-12));

        assertThat(motor.attempt("parent", 2, 0.2, 0.6, 1.2, tables, "--from", from)
                        .err())
                .contains("Name a new lake");
    }

    private static long cellsNear(Mesh mesh, Vec3 point) {
        return IntStream.range(0, mesh.cells().count())
                .filter(cell -> mesh.centroid(cell).distance(point) < 1.2)
                .count();
    }
}
