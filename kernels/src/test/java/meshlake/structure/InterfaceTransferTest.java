package meshlake.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import meshlake.api.Communicator;
import meshlake.api.InputException;
import meshlake.api.Partition;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import meshlake.solving.OnePartition;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InterfaceTransferTest {
    private static final double ROUND_OFF = 1e-13;

    @ParameterizedTest
    @CsvSource({"shared, 1", "shared, 3", "flat, 1", "flat, 3", "curved, 3", "coarse, 2"})
    void forceAndWorkAreTheSameOnBothSides(String kind, int workers) {
        OnePartition loop = loaded(kind, workers, 1);

        double[] sums = loop.<double[]>run((partition, peers) -> {
                    SupportedSolid solid = solid(partition, peers, kind);
                    WetSurface wet = solid.transfer().wet;
                    double[]
                            state =
                                    new Random(peers.rank())
                                            .doubles(solid.grid().length())
                                            .toArray(),
                            forces = new double[state.length];
                    solid.transfer().addForces(wet.forces, forces);
                    double[] moved = solid.transfer().displacements(state), both = new double[4];
                    for (int i = 0; i < forces.length; i++) {
                        both[i % 3] += forces[i];
                        both[3] += forces[i] * state[i];
                    }
                    both = Arrays.copyOf(solid.grid().sum(both), 8);
                    for (int i = 0; i < 9 * wet.faces(); i++) {
                        double third = wet.forces[3 * (i / 9) + i % 3] / 3;
                        both[4 + i % 3] += third;
                        both[7] += third * moved[3 * wet.corners[i / 3] + i % 3];
                    }
                    return both;
                })
                .get(0);

        assertThat(sums[4]).isGreaterThan(0.1);
        assertThat(Arrays.copyOf(sums, 4)).containsExactly(Arrays.copyOfRange(sums, 4, 8), within(ROUND_OFF));
    }

    @ParameterizedTest
    @ValueSource(strings = {"shared", "flat", "curved", "coarse"})
    void aUniformPressureLoadsTheSolidAsItsOwnWould(String kind) {
        List<Double> worst = loaded(kind, 2, 0).run((partition, peers) -> {
            SupportedSolid solid = solid(partition, peers, kind);
            double[] difference = solid.forces(Map.of("face", -1.0));
            return Arrays.stream(difference).map(Math::abs).max().orElse(0);
        });

        assertThat(worst).allMatch(error -> error < ROUND_OFF);
    }

    @ParameterizedTest
    @ValueSource(strings = {"shared", "flat"})
    void aLinearMotionIsKept(String kind) {
        UnaryOperator<Vec3> motion = p -> new Vec3(1 + p.y() - 2 * p.z(), p.z(), 3 * p.y());
        List<Double> worst = loaded(kind, 2, 0).run((partition, peers) -> {
            SupportedSolid solid = solid(partition, peers, kind);
            SolidGrid grid = solid.grid();
            double[] state = new double[3 * grid.points.size()];
            for (int i = 0; i < 16 * grid.cells(); i++) {
                int cell = i / 16, a = i / 4 % 4, b = i % 4;
                motion.apply(grid.corner(cell, a).towards(grid.corner(cell, b), 0.5))
                        .store(state, grid.cellPoints[10 * cell + SolidGrid.POINT[a][b]]);
            }
            double[] moved = solid.transfer().displacements(state);
            return IntStream.range(0, moved.length / 3)
                    .mapToDouble(node ->
                            Vec3.at(moved, node).distance(motion.apply(Vec3.at(solid.transfer().wet.xyz, node))))
                    .max()
                    .orElseThrow();
        });

        assertThat(worst).allMatch(error -> error < ROUND_OFF);
    }

    @ParameterizedTest
    @CsvSource({"0.2, 1, its partner", "0, 2, names it as its partner"})
    void surfacesThatDoNotMeetAreRefused(double gap, double width, String complaint) {
        Mesh gas = SampleMeshes.mapped(SampleMeshes.grid(1, 4, 4), p -> new Vec3(p.x() - 1, width * p.y(), p.z()));
        Mesh solid = SampleMeshes.mapped(SampleMeshes.grid(1, 5, 5), p -> p.plus(new Vec3(gap, 0, 0)));
        OnePartition loop =
                new OnePartition(Plug.apart(gas, solid, centre -> centre.x() > -1e-9 && centre.x() < gap + 1e-9));

        assertThatThrownBy(() -> loop.run((partition, peers) ->
                        solid(partition, peers, "flat").sides().size()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(complaint);
    }

    /** With a unit pressure on the gas's faces, and some random traction. */
    private static OnePartition loaded(String kind, int workers, double noise) {
        Mesh mesh = switch (kind) {
            case "shared" ->
                Plug.shared(SampleMeshes.mapped(
                        SampleMeshes.grid(2, 4, 3), p -> new Vec3(2 * p.x() - 1, p.y(), p.z())));
            case "flat" ->
                Plug.apart(
                        SampleMeshes.mapped(SampleMeshes.grid(1, 3, 4), p -> p.minus(new Vec3(1, 0, 0))),
                        SampleMeshes.grid(1, 7, 5),
                        centre -> Math.abs(centre.x()) < 1e-9);
            default ->
                Plug.apart(
                        SampleMeshes.pipe(0.8, 1, 1.2, 1, kind.equals("coarse") ? 0.21 : 0.4),
                        SampleMeshes.pipe(1, 1.2, 1.2, 1, kind.equals("coarse") ? 0.45 : 0.21),
                        centre -> Math.abs(Math.hypot(centre.x(), centre.y()) - 0.99) < 0.03);
        };
        Random random = new Random(1);
        double[] tractions = new double[3 * mesh.faces().count()];
        for (int face = 0; face < mesh.faces().count(); face++) {
            Vec3 normal = mesh.areaVector(face).unit();
            normal.times(Math.signum(normal.x()))
                    .plus(noise, new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()))
                    .store(tractions, face);
        }
        OnePartition loop =
                new OnePartition(mesh.withField(new Field("traction", Field.Location.FACE, 3, false, tractions)));
        loop.workers = workers;
        return loop;
    }

    private static SupportedSolid solid(Partition partition, Communicator peers, String kind) {
        StructureSettings settings = new StructureSettings(
                false,
                true,
                1e-3,
                0,
                new TreeMap<>(Map.of("solid", new ElasticMaterial(1, 0.3, 1))),
                new TreeMap<>(Map.of("face", new SolidCondition.FlowLoad(kind.equals("shared") ? "face" : "wet"))));
        return SupportedSolid.of(partition, peers, partition.positions(), settings, cell -> true)
                .wetted(new SolidDomain(List.of("wet", "face"), true, "traction", false, true));
    }
}
