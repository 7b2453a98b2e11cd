package meshlake.flow;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import meshlake.api.Location;
import meshlake.api.Move;
import meshlake.api.Partition;
import meshlake.api.PureTask;
import meshlake.api.SpeedFactor;
import meshlake.geometry.BoxTree;
import meshlake.geometry.ClosestPoints;
import meshlake.geometry.Vec3;

/**
 * The speed of a burning front over the next move. Each face goes at its last rate, and makes up its lag: the distance by which it has
 * burnt further than it was moved. So the error of one move does not outlast the next, and the coupling is of second order.
 */
final class FrontSpeed implements SpeedFactor {
    /** The names of two fields on faces. */
    static final String RATE = "burn_rate";

    static final String LAG = "burn_lag";

    /** The most of a lag that is made up, as a share of the move's own distance. */
    private static final double LARGEST_CORRECTION = 0.5;

    /** A speed that varies by less than this share is taken as uniform, which the front follows faster. */
    private static final double UNIFORM = 1e-4;

    private final double[] xyz;
    private final BoxTree tree;

    /** At each corner of each face. */
    private final double[] factors;

    /** The burning faces of a patch, with three corners each. */
    private record Faces(long[] nodes, double[] xyz, double[] rates, double[] lags) implements Serializable {
        Faces and(Faces more) {
            return new Faces(
                    LongStream.concat(Arrays.stream(nodes), Arrays.stream(more.nodes))
                            .toArray(),
                    joined(xyz, more.xyz),
                    joined(rates, more.rates),
                    joined(lags, more.lags));
        }

        private static double[] joined(double[] first, double[] second) {
            return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second))
                    .toArray();
        }
    }

    private record Gather(String patch) implements PureTask<Faces> {
        @Override
        public Faces on(Partition partition) {
            double[] rates = partition.field(RATE, Location.FACE), lags = partition.field(LAG, Location.FACE);
            int[] faces = IntStream.range(0, rates.length)
                    .filter(face -> partition.owns(Location.FACE, face) && rates[face] > 0)
                    .filter(face -> partition.patch(face).equals(patch))
                    .toArray();
            int[] corners = new int[3 * faces.length];
            Arrays.setAll(corners, i -> partition.faceNode(faces[i / 3], i % 3));
            double[] positions = partition.referencePositions(), xyz = new double[3 * corners.length];
            Arrays.setAll(xyz, i -> positions[3 * corners[i / 3] + i % 3]);
            return new Faces(
                    Arrays.stream(corners)
                            .mapToLong(node -> partition.id(Location.NODE, node))
                            .toArray(),
                    xyz,
                    Arrays.stream(faces).mapToDouble(face -> rates[face]).toArray(),
                    Arrays.stream(faces).mapToDouble(face -> lags[face]).toArray());
        }
    }

    private FrontSpeed(double[] xyz, double[] factors) {
        this.xyz = xyz;
        this.factors = factors;
        tree = new BoxTree(xyz, IntStream.range(0, factors.length).toArray(), 3);
    }

    static double distance(double rate, double lag, double duration) {
        double largest = LARGEST_CORRECTION * rate * duration;
        return rate * duration + Math.max(-largest, Math.min(largest, lag));
    }

    /**
     * Sets the speed of a patch, and returns its mean.
     *
     * @param lastSpeed for the last slivers of a front, which may have no faces
     */
    static double set(Move move, String patch, double lastSpeed) {
        Faces faces = move.reduce(new Gather(patch), Faces::and);
        double duration = move.endTime() - move.time();
        long[] nodes = Arrays.stream(faces.nodes).sorted().distinct().toArray();
        int[] corners = Arrays.stream(faces.nodes)
                .mapToInt(node -> Arrays.binarySearch(nodes, node))
                .toArray();
        double[] flows = new double[nodes.length], areas = new double[nodes.length];
        for (int corner = 0; corner < corners.length; corner++) {
            int face = corner / 3;
            double area = Vec3.areaVector(
                            Vec3.at(faces.xyz, 3 * face),
                            Vec3.at(faces.xyz, 3 * face + 1),
                            Vec3.at(faces.xyz, 3 * face + 2))
                    .length();
            double rate = faces.rates[face];
            flows[corners[corner]] +=
                    area * (duration > 0 ? distance(rate, faces.lags[face], duration) / duration : rate);
            areas[corners[corner]] += area;
        }
        double mean = nodes.length == 0
                ? lastSpeed
                : Arrays.stream(flows).sum() / Arrays.stream(areas).sum();
        double[] factors = Arrays.stream(corners)
                .mapToDouble(node -> flows[node] / areas[node] / mean)
                .toArray();
        if (Arrays.stream(factors).allMatch(factor -> Math.abs(factor - 1) < UNIFORM)) {
            move.setSpeed(patch, mean);
        } else {
            move.setSpeed(patch, mean, new FrontSpeed(faces.xyz, factors));
        }
        return mean;
    }

    /** Interpolated on the nearest face. */
    @Override
    public double at(double[] position, double[] direction) {
        Vec3 point = Vec3.at(position, 0);
        int first = 3
                * tree.nearest(
                        point,
                        Double.POSITIVE_INFINITY,
                        face -> ClosestPoints.squaredDistanceToTriangle(
                                point, xyz, 3 * face, 3 * face + 1, 3 * face + 2));
        Vec3 weights = ClosestPoints.weightsInTriangle(
                point, Vec3.at(xyz, first), Vec3.at(xyz, first + 1), Vec3.at(xyz, first + 2));
        return ClosestPoints.blend(weights, factors[first], factors[first + 1], factors[first + 2]);
    }
}
