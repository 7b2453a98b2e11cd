package meshlake.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.function.UnaryOperator;
import meshlake.api.Location;
import meshlake.api.Settings;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import meshlake.solving.OnePartition;
import org.junit.jupiter.api.Test;

class TransportTest {
    private static final UnaryOperator<Vec3> SWIRL = p -> p.plus(new Vec3(1, -2, 1.5)
            .times(0.02 * Math.sin(Math.PI * p.x()) * Math.sin(Math.PI * p.y()) * Math.sin(Math.PI * p.z())));

    @Test
    void aBlobGoesWithTheFlowAndKeepsItsTotalAndBoundsWhileTheMeshMoves() {
        Transport transport = new Transport(
                settings(Map.of("velocity", new double[] {1, 0, 0}, "blob", new double[] {0.3, 0.5, 0.5, 0.25})));
        OnePartition cube = new OnePartition(SampleMeshes.cube(12));
        cube.advance(transport, 0);
        double total = transport.report(cube).get("total_dye");
        Vec3 start = centreOfDye(cube);

        cube.advance(transport, 0.05, SWIRL);
        cube.advance(transport, 0.05, SWIRL);

        assertThat(transport.report(cube).get("total_dye")).isCloseTo(total, withinPercentage(1e-11));
        assertThat(centreOfDye(cube).minus(start).distance(new Vec3(0.1, 0, 0))).isLessThan(0.004);
        assertThat(Arrays.stream(cube.field("dye", Location.CELL))).allMatch(value -> value >= 0 && value <= 1);
        assertThat(cube.mesh().fields()).hasSize(1);
    }

    @Test
    void theInflowBringsInItsValueTimesItsVolume() {
        Transport transport =
                new Transport(settings(Map.of("velocity", new double[] {0, 0, 2}, "inflow", new double[] {3})));
        OnePartition cube = new OnePartition(
                SampleMeshes.cube(6).withField(Field.scalar("dye", Field.Location.CELL, new double[6 * 216])));

        cube.advance(transport, 0.02);

        assertThat(transport.report(cube).get("total_dye")).isCloseTo(3 * 2 * 0.02, within(1e-14));
    }

    @Test
    void theVolumesThatTheSidesSweepAddUpToEachCellsChange() {
        OnePartition cube = new OnePartition(SampleMeshes.cube(3));
        double[] from = cube.positions();
        Mesh moved = SampleMeshes.shaken(cube.mesh(), 0.06, 1);
        double[] to = moved.nodes().xyz();

        for (int cell = 0; cell < moved.cells().count(); cell++) {
            double outflow = 0;
            for (int side = 0; side < 4; side++) {
                outflow += SweptVolumes.outflow(cube, cell, side, from, to, new double[] {0.3, 0.1, -0.2});
            }
            assertThat(SweptVolumes.volume(cube, from, cell) - outflow).isCloseTo(moved.volume(cell), within(1e-16));
        }
    }

    private static Vec3 centreOfDye(OnePartition cube) {
        double[] dye = cube.field("dye", Location.CELL);
        Vec3 moment = Vec3.ZERO;
        double total = 0;
        for (int cell = 0; cell < dye.length; cell++) {
            moment = moment.plus(
                    dye[cell] * cube.mesh().volume(cell), cube.mesh().centroid(cell));
            total += dye[cell] * cube.mesh().volume(cell);
        }
        return moment.times(1 / total);
    }

    private static Settings settings(Map<String, double[]> numbers) {
        return new Settings() {
            @Override
            public boolean has(String key) {
                return numbers.containsKey(key);
            }

            @Override
            public double number(String key) {
                return numbers.get(key)[0];
            }

            @Override
            public double[] numbers(String key, int count) {
                return numbers.get(key);
            }

            @Override
            public String text(String key) {
                return "dye";
            }
        };
    }
}
