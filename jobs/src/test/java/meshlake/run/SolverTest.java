package meshlake.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import meshlake.api.Location;
import meshlake.api.Move;
import meshlake.api.Partition;
import meshlake.api.Settings;
import meshlake.api.Solver;
import meshlake.api.Step;
import meshlake.api.View;
import meshlake.geometry.Predicates;
import meshlake.geometry.Vec3;
import meshlake.lake.Lake;
import meshlake.lake.Manifest;
import meshlake.mesh.Field;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.SampleMeshes;
import meshlake.spark.TestSpark;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolverTest {
    private static final String FLYING =
            "[patch.left]\nmotion = 'rigid'\ncentre = [3, 3, 3]\nvelocity = [2, 0, 0]\nspin = [0, 1, 0]\n";

    @TempDir
    Path folder;

    @BeforeAll
    static void startSpark() {
        TestSpark.get();
    }

    @Test
    void transportKeepsAUniformFieldAndABlobsTotalThroughMotionAndRemeshing() {
        Mesh tank = Tank.withOneBody();
        Lake lake = Motor.of(
                        folder,
                        tank.withField(Field.scalar(
                                "even",
                                Field.Location.CELL,
                                FlatArrays.constant(tank.cells().count(), 7))))
                .run("lake", 3, 0.15, 0.45, 1.2, FLYING + """
                        [remesh]
                        every = 2
                        [solver.transport]
                        field = 'dye'
                        blob = [5, 3, 3, 2.5]
                        velocity = [1, 0.5, 0]
                        [solver.second]
                        class = 'meshlake.transport.Transport'
                        field = 'even'
                        """);

        double total = Tank.value(lake.history().get(0), "total_dye");
        assertThat(total).isPositive();
        assertThat(lake.history())
                .allSatisfy(row -> assertThat(Tank.value(row, "total_dye")).isCloseTo(total, withinPercentage(1e-10)));
        assertThat(lake.history()).anyMatch(row -> row.event().stage().equals("remesh"));
        Mesh end = Motor.last(lake);
        assertThat(Arrays.stream(values(end, "even")))
                .allSatisfy(value -> assertThat(value).isCloseTo(7, within(1e-12)));
        assertThat(Arrays.stream(values(end, "dye")))
                .allSatisfy(value -> assertThat(value).isBetween(-1e-15, 1.0));
    }

    @Test
    void aBlobDriftsWithTheFlowAndIsNotStartedAgainInABranch() {
        Mesh box = SampleMeshes.mapped(SampleMeshes.grid(12, 5, 5), p -> new Vec3(12 * p.x(), 5 * p.y(), 5 * p.z()));
        Motor motor = Motor.of(folder, box);
        String tables =
                "[solver.transport]\nfield = 'dye'\nblob = [3, 2.5, 2.5, 2]\nvelocity = [1, 0, 0]\ninflow = 0\n";
        Lake lake = motor.run("lake", 2, 1, 1, 1.2, tables);
        motor.attempt(
                "branch", 2, 1, 2, 1.2, tables, "--from", folder.resolve("lake").toString());

        assertThat(centreOfDye(Motor.last(motor.lake("branch")))
                        - centreOfDye(lake.checkpoint(0).wholeMesh()))
                .isCloseTo(2, within(0.05));
    }

    /** Uses every part of the interface, and fails if the ghosts or the old positions are wrong. */
    public static final class Everything implements Solver {
        private final double speed;

        public Everything(Settings settings) {
            speed = settings.number("speed");
        }

        @Override
        public void plan(Move move) {
            move.limitDuration(0.11);
            move.setSpeed("end", speed);
            move.setMotion("left", new double[3], new double[] {move.endTime() - move.time(), 0, 0}, new double[3]);
        }

        @Override
        public void solve(Step step) {
            for (Location location : Location.values()) {
                step.setField(
                        "id",
                        location,
                        1,
                        partition -> IntStream.range(0, partition.count(location))
                                .mapToDouble(
                                        index -> partition.owns(location, index) ? partition.id(location, index) : -1)
                                .toArray());
                int wrong = step.reduce(partition -> wrongIds(partition, location), Integer::sum);
                step.state().merge("wrong", (double) wrong, Double::sum);
                step.removeField("id", location);
            }
            step.state().merge("swept", step.reduce(Everything::growth, Double::sum), Double::sum);
            if (step.time() == 0.2) {
                step.requestRemesh();
            }
        }

        @Override
        public Map<String, Double> report(View view) {
            return view.state();
        }

        private static int wrongIds(Partition partition, Location location) {
            double[] ids = partition.field("id", location);
            return (int) IntStream.range(0, ids.length)
                    .filter(index -> ids[index] != partition.id(location, index))
                    .count();
        }

        private static double growth(Partition partition) {
            double[] from = partition.oldPositions();
            double[] to = partition.positions();
            return IntStream.range(0, partition.count(Location.CELL))
                    .filter(cell -> partition.owns(Location.CELL, cell))
                    .mapToDouble(cell -> volume(partition, to, cell) - volume(partition, from, cell))
                    .sum();
        }

        private static double volume(Partition partition, double[] xyz, int cell) {
            return Predicates.determinant(
                            xyz,
                            partition.cellNode(cell, 0),
                            partition.cellNode(cell, 1),
                            partition.cellNode(cell, 2),
                            partition.cellNode(cell, 3))
                    / 6;
        }
    }

    @Test
    void aSolverMovesPatchesSeesItsGhostsAndResumesWithItsState() {
        Motor motor = Motor.of(folder, SampleMeshes.withPatch(Tank.withOneBody(), "end", centre -> centre.x() > 9.99));
        String tables =
                "[patch.left]\nmotion = 'rigid'\nsolver = 'mine'\n[patch.end]\nmotion = 'normal'\nspeed = 'mine'\n"
                        + "[solver.mine]\nclass = '" + Everything.class.getName() + "'\nspeed = 0.5\n";
        motor.run("lake", 4, 0.2, 0.2, 1.2, tables);
        Lake lake = motor.run("lake", 4, 0.2, 0.4, 1.2, tables);

        Manifest last = lake.latest().manifest();
        assertThat(Tank.value(last, "wrong")).isZero();
        assertThat(Tank.value(last, "swept")).isCloseTo(36 * 0.5 * 0.4, within(1e-9));
        assertThat(lake.history())
                .filteredOn(row -> row.event().stage().equals("solve"))
                .hasSize(4);
        assertThat(lake.history())
                .filteredOn(row -> row.event().trigger().contains("solver"))
                .hasSize(1);
        assertThat(Motor.last(lake).fields()).allMatch(Field::isInternal);

        assertThat(motor.attempt("other", 1, 0.2, 0.2, 1.2, tables + "sped = 1\n")
                        .err())
                .contains("no key \"sped\"");
        assertThat(motor.attempt("other", 1, 0.2, 0.2, 1.2, tables.replace("Everything", "Nothing"))
                        .err())
                .contains("--jars");
        assertThat(folder.resolve("other")).doesNotExist();
    }

    @Test
    void aSolverFollowsABurnThroughItsCuts() {
        Mesh motor = SampleMeshes.withRegions(SampleMeshes.cube(4), centre -> centre.x() < 0.5 ? 1 : 2, "gas", "solid");
        Lake lake = Motor.of(
                        folder,
                        motor.withField(Field.scalar(
                                "even",
                                Field.Location.CELL,
                                FlatArrays.constant(motor.cells().count(), 7))))
                .run("lake", 2, 0.2, 1, 0.3, Motor.INTO_SOLID + "[solver.transport]\nfield = 'even'\n");

        assertThat(MeshChecks.volume(Motor.last(lake), "solid")).isZero();
        assertThat(Arrays.stream(values(Motor.last(lake), "even")))
                .allSatisfy(value -> assertThat(value).isCloseTo(7, within(1e-11)));
    }

    @Test
    void aShortCrossingTimeTriggersARemesh() {
        Mesh shaken = SampleMeshes.shaken(SampleMeshes.cube(4), 0.05, 1);
        String tables =
                "[remesh]\nmin_dihedral = 0\nmax_dihedral = 180\nsize_drift = 9\ncrossing_time = 0.01\nsignal_speed = ";
        Motor motor = Motor.of(folder, shaken);

        assertThat(motor.run("slow", 2, 1, 1, 0.3, tables + 1).history()).hasSize(1);
        assertThat(motor.run("fast", 2, 1, 1, 0.3, tables + 12)
                        .history()
                        .get(1)
                        .event()
                        .trigger())
                .isEqualTo("courant");
    }

    private static double[] values(Mesh mesh, String field) {
        return mesh.field(field, Field.Location.CELL).orElseThrow().values();
    }

    private static double centreOfDye(Mesh mesh) {
        double[] dye = values(mesh, "dye");
        return IntStream.range(0, dye.length)
                        .mapToDouble(cell -> dye[cell]
                                * mesh.volume(cell)
                                * mesh.centroid(cell).x())
                        .sum()
                / IntStream.range(0, dye.length)
                        .mapToDouble(cell -> dye[cell] * mesh.volume(cell))
                        .sum();
    }
}
