package meshlake.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import meshlake.lake.Checkpoint;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;

/**
 * The places at which a mesh that is too large to keep whole can be cut.
 *
 * @param byAxis for x, y and z, the ascending positions of planes across that axis
 */
record CutPositions(List<double[]> byAxis) {
    /** Evenly spread cells lie within √3 standard deviations of their mean. */
    private static final double SPAN = 2 * Math.sqrt(3);

    /** Spreads an odd number of planes about the mean of the cells' centres, which draws them to where cells are small. */
    static CutPositions of(Checkpoint checkpoint, int planes) {
        List<Spread[]> parts = IntStream.range(0, checkpoint.manifest().partitions())
                .parallel()
                .mapToObj(partition -> Spread.byAxis(checkpoint.partition(partition)))
                .toList();
        return new CutPositions(IntStream.range(0, 3)
                .mapToObj(
                        axis -> parts.stream().map(partition -> partition[axis]).reduce(Spread.NONE, Spread::plus))
                .map(spread -> IntStream.rangeClosed(-planes / 2, planes / 2)
                        .mapToDouble(k -> spread.mean + k * SPAN * spread.deviation() / (planes + 1))
                        .toArray())
                .toList());
    }

    int[] cellsCut(Mesh mesh) {
        return FlatArrays.where(mesh.cells().count(), cell -> isCut(mesh, cell));
    }

    private boolean isCut(Mesh mesh, int cell) {
        for (int axis = 0; axis < 3; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int k = 0; k < 4; k++) {
                double coordinate = mesh.nodes().xyz()[3 * mesh.cells().node(cell, k) + axis];
                low = Math.min(low, coordinate);
                high = Math.max(high, coordinate);
            }
            // The page rounds coordinates, so cells that only touch a plane are kept on both its sides.
            double slack = 1e-3 * (high - low);
            for (double position : byAxis.get(axis)) {
                if (low - slack <= position && position <= high + slack) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The count, mean and summed squared deviations of some numbers. */
    private record Spread(long count, double mean, double squares) {
        static final Spread NONE = new Spread(0, 0, 0);

        static Spread[] byAxis(Mesh mesh) {
            Spread[] spreads = new Spread[3];
            Arrays.setAll(spreads, axis -> {
                double[] centres = IntStream.range(0, mesh.cells().count())
                        .mapToDouble(cell -> mesh.centroid(cell).get(axis))
                        .toArray();
                double mean = Arrays.stream(centres).average().orElse(0);
                return new Spread(
                        centres.length,
                        mean,
                        Arrays.stream(centres).map(c -> (c - mean) * (c - mean)).sum());
            });
            return spreads;
        }

        Spread plus(Spread other) {
            double share = other.count / Math.max(1.0, (double) count + other.count);
            double gap = other.mean - mean;
            return new Spread(
                    count + other.count, mean + share * gap, squares + other.squares + gap * gap * count * share);
        }

        double deviation() {
            return Math.sqrt(squares / Math.max(1.0, (double) count));
        }
    }
}
