package meshlake.repair;

import com.carrotsearch.hppc.IntHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import meshlake.geometry.Box;
import meshlake.geometry.BoxTree;
import meshlake.geometry.ClosestPoints;
import meshlake.geometry.Vec3;

/**
 * Finds the nodes that lie on an edge without being part of it: on the edge itself, or on the curve whose chord it is.
 * That curve is estimated twice, by the circles through the edge and the next node at either end. On a circle the two
 * agree, and a node must match them up to rounding; on another curve it must be about between them.
 */
final class HangingNodes {
    /** Above the height of an arc over its chord, as a share of the chord, at {@link Sheets#CURVED_COSINE}. */
    private static final double MAX_SAGITTA = 0.12;

    /** Chords of one curve differ by less than this. A longer edge is a flat that was cut into the curve. */
    private static final double MAX_LENGTH_RATIO = 1.9;

    /** By how much of its height an arc may miss a curve that is no circle. */
    private static final double ARC_ERROR = 0.15;

    private record Match(long edge, int node, boolean onChord) {}

    private final PointList points;
    private final EdgeGraph curves;
    private final double tolerance;

    /** The curves hold the edges that may continue a chord. */
    HangingNodes(PointList points, EdgeGraph curves, double tolerance) {
        this.points = points;
        this.curves = curves;
        this.tolerance = tolerance;
    }

    /** The ends of the given edges that lie on others of them. */
    EdgeSplits on(long[] edges, LongPredicate mayBeCurved) {
        int[] nodes = EdgeKeys.ends(edges);
        BoxTree tree = new BoxTree(points.xyz(), nodes, 1);
        List<Match> matches = new ArrayList<>();
        for (long edge : edges) {
            int a = EdgeKeys.first(edge), b = EdgeKeys.second(edge);
            boolean curved = mayBeCurved.test(edge);
            double reach = tolerance + (curved ? MAX_SAGITTA * points.distance(a, b) : 0);
            Vec3 from = points.at(a), to = points.at(b);
            tree.forEachNear(Box.EMPTY.including(from).including(to).grown(reach), item -> {
                Vec3 point = points.at(nodes[item]);
                double share = ClosestPoints.parameterOnSegment(point, from, to);
                double gap = point.distance(from.towards(to, share));
                if (share > 0 && share < 1 && gap <= reach && (gap <= tolerance || isOnCurve(point, a, b))) {
                    matches.add(new Match(edge, nodes[item], gap <= tolerance));
                }
            });
        }
        IntHashSet hanging = new IntHashSet();
        matches.forEach(match -> hanging.add(match.node));
        EdgeSplits splits = new EdgeSplits(points);
        matches.stream()
                .filter(match -> match.onChord || hasNeighbourOnCurve(match, hanging))
                .forEach(match -> splits.add(match.edge, match.node));
        return splits;
    }

    /** A single node on a curve may be there by chance. */
    private boolean hasNeighbourOnCurve(Match match, IntHashSet hanging) {
        int a = EdgeKeys.first(match.edge), b = EdgeKeys.second(match.edge);
        return hanging.contains(a)
                || hanging.contains(b)
                || Arrays.stream(curves.neighbours(match.node))
                        .anyMatch(next -> next == a || next == b || hanging.contains(next));
    }

    private boolean isOnCurve(Vec3 point, int a, int b) {
        Optional<Vec3> before = continuation(a, b).map(next -> onArc(next, points.at(a), points.at(b), point));
        Optional<Vec3> after = continuation(b, a).map(next -> onArc(next, points.at(b), points.at(a), point));
        if (before.isEmpty() && after.isEmpty()) {
            return false;
        }
        Vec3 one = before.or(() -> after).orElseThrow(), other = after.orElse(one);
        double spread = one.distance(other);
        double height = Math.sqrt(ClosestPoints.squaredDistanceToSegment(one, points.at(a), points.at(b)));
        double allowed = tolerance + (spread > tolerance ? ARC_ERROR * height : 0);
        return ClosestPoints.squaredDistanceToSegment(point, one, other) <= allowed * allowed;
    }

    /** The node that carries the curve on beyond one end of a chord, with the chord most like it. */
    private Optional<Vec3> continuation(int end, int otherEnd) {
        Vec3 at = points.at(end);
        Vec3 chord = at.minus(points.at(otherEnd));
        return Arrays.stream(curves.neighbours(end))
                .mapToObj(points::at)
                .filter(next -> next.minus(at).unit().dot(chord.unit()) > Sheets.CURVED_COSINE
                        && MAX_LENGTH_RATIO * next.distance(at) > chord.length())
                .min(Comparator.comparingDouble(next -> Math.abs(next.distance(at) - chord.length())));
    }

    /** The point of the circle through three nodes that is over the same place of the chord {@code ab} as the given one. */
    private static Vec3 onArc(Vec3 before, Vec3 a, Vec3 b, Vec3 point) {
        Vec3 along = b.minus(a).unit();
        Vec3 middle = a.towards(b, 0.5);
        Vec3 curvature = a.minus(before).unit().across(along).times(2 / before.distance(b));
        double squared = curvature.dot(curvature),
                half = a.distance(b) / 2,
                x = point.minus(middle).dot(along);
        double rise = (half * half - x * x) / (Math.sqrt(1 - squared * x * x) + Math.sqrt(1 - squared * half * half));
        return middle.plus(x, along).plus(rise, curvature);
    }
}
