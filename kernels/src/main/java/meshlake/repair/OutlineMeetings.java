package meshlake.repair;

import java.util.Arrays;
import java.util.stream.IntStream;
import meshlake.geometry.Box;
import meshlake.geometry.BoxTree;
import meshlake.geometry.ClosestPoints;
import meshlake.geometry.Vec3;

/** Finds where the edges of one contact's outlines meet in its chart, other than in their ends. */
final class OutlineMeetings {
    private interface PairVisitor {
        void visit(long one, long other);
    }

    private final PointList points;
    private final Chart chart;
    private final long[] edges;
    private final double tolerance;

    OutlineMeetings(PointList points, Chart chart, long[] edges, double tolerance) {
        this.points = points;
        this.chart = chart;
        this.edges = edges;
        this.tolerance = tolerance;
    }

    void addHangingNodes(EdgeSplits splits) {
        forEachPair((edge, other) -> {
            Vec3 along = chart.step(start(edge), end(edge));
            for (int node : new int[] {EdgeKeys.first(other), EdgeKeys.second(other)}) {
                Vec3 place = chart.step(start(edge), points.at(node));
                double share = ClosestPoints.parameterOnSegment(place, Vec3.ZERO, along);
                if (share > 0 && share < 1 && place.distance(along.times(share)) <= tolerance) {
                    splits.add(edge, node);
                }
            }
        });
    }

    /** Makes a node for each. No node may hang on an edge any more. */
    void addCrossings(EdgeSplits splits) {
        forEachPair((one, other) -> {
            if (one < other && EdgeKeys.ends(new long[] {one, other}).length == 4) {
                addCrossing(one, other, splits);
            }
        });
    }

    private void addCrossing(long one, long other, EdgeSplits splits) {
        Vec3 u = chart.step(start(one), end(one)), v = chart.step(start(other), end(other));
        Vec3 between = chart.step(start(one), start(other));
        double s = between.cross(v).z() / u.cross(v).z();
        double t = between.cross(u).z() / u.cross(v).z();
        if (s > 0 && s < 1 && t > 0 && t < 1) {
            // On a cylinder, the edge that is more nearly along the axis is the nearer to the surface.
            Vec3 point = Math.abs(u.x()) <= Math.abs(v.x())
                    ? start(one).towards(end(one), s)
                    : start(other).towards(end(other), t);
            int node = points.add(chart.lift(point));
            splits.add(one, node);
            splits.add(other, node);
        }
    }

    /** Visits in both orders the pairs of edges that may meet. */
    private void forEachPair(PairVisitor visitor) {
        int[] ends = IntStream.range(0, 2 * edges.length)
                .map(i -> i % 2 == 0 ? EdgeKeys.first(edges[i / 2]) : EdgeKeys.second(edges[i / 2]))
                .toArray();
        BoxTree tree = new BoxTree(points.xyz(), ends, 2);
        double sagitta = Arrays.stream(edges)
                .mapToObj(edge -> start(edge).towards(end(edge), 0.5))
                .mapToDouble(middle -> chart.lift(middle).distance(middle))
                .max()
                .orElse(0);
        for (long edge : edges) {
            Box box = Box.EMPTY.including(start(edge)).including(end(edge));
            tree.forEachNear(box.grown(sagitta + tolerance), item -> visitor.visit(edge, edges[item]));
        }
    }

    private Vec3 start(long edge) {
        return points.at(EdgeKeys.first(edge));
    }

    private Vec3 end(long edge) {
        return points.at(EdgeKeys.second(edge));
    }
}
