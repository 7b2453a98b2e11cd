package meshlake.front;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import meshlake.geometry.Vec3;

/**
 * The area of the part of a parametric surface where a level is not negative. Triangles that the clip crosses are
 * subdivided and then cut where bisection finds it, so the level need not be smooth. An island or a hole between the
 * corners of a triangle is found by how the level bends along its edges.
 */
final class ClippedArea {
    /** A triangle that the clip crosses is divided this often, unless it is small already. */
    private static final int CROSSED_DEPTH = 2;

    /** How far a triangle whose corners are all clipped is searched for a last island. */
    private static final int ISLAND_DEPTH = 6;

    /** The same for a first hole, which matters less: it is small beside what is left. */
    private static final int HOLE_DEPTH = 4;

    private static final int BISECTIONS = 6;

    private final UnaryOperator<Vec3> surface;
    private final ToDoubleFunction<Vec3> level;
    private final double small;
    private final Map<Vec3, Vertex> vertices = new HashMap<>();

    private Vec3 forward = Vec3.ZERO;

    private record Vertex(Vec3 parameter, Vec3 point, double level) {
        boolean isKept() {
            return level >= 0;
        }
    }

    /**
     * Both functions take parameters. The level should be about a distance, and may be infinite where the clip is too
     * far off to pass between neighbouring corners.
     *
     * @param small a length over which the clip may be taken for straight
     */
    ClippedArea(UnaryOperator<Vec3> surface, ToDoubleFunction<Vec3> level, double small) {
        this.small = small;
        this.surface = surface;
        this.level = level;
    }

    /** Makes the partitions that face away from a direction count as negative. */
    ClippedArea signedBy(Vec3 direction) {
        forward = direction;
        return this;
    }

    /** Of a triangle of parameters, divided into n² for a start. */
    double of(Vec3 a, Vec3 b, Vec3 c, int n) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; i + j < n; j++) {
                Vertex right = lattice(a, b, c, i + 1, j, n);
                Vertex up = lattice(a, b, c, i, j + 1, n);
                sum += area(lattice(a, b, c, i, j, n), right, up, 0);
                sum += i + j + 1 < n ? area(right, lattice(a, b, c, i + 1, j + 1, n), up, 0) : 0;
            }
        }
        return sum;
    }

    private double area(Vertex a, Vertex b, Vertex c, int depth) {
        int kept = (a.isKept() ? 1 : 0) + (b.isKept() ? 1 : 0) + (c.isKept() ? 1 : 0);
        if (kept == 3 && (depth >= HOLE_DEPTH || !mayHaveHole(a, b, c))) {
            return whole(a, b, c);
        }
        double diameter =
                Math.max(a.point.distance(b.point), Math.max(b.point.distance(c.point), c.point.distance(a.point)));
        boolean isFine = depth >= CROSSED_DEPTH || diameter < small;
        if (kept > 0 && kept < 3 && isFine && (depth == ISLAND_DEPTH || !mayHaveStrip(a, b, c))) {
            return b.isKept() == c.isKept() ? cut(a, b, c) : a.isKept() == c.isKept() ? cut(b, c, a) : cut(c, a, b);
        }
        double highest = Math.max(a.level, Math.max(b.level, c.level));
        if (kept == 0 && (depth == ISLAND_DEPTH || highest < -diameter)) {
            return 0;
        }
        Vertex ab = middle(a, b), bc = middle(b, c), ca = middle(c, a);
        // A sliver under a crest of the level shows as a middle that stands above its ends.
        if (kept == 0 && highest + 2 * Math.max(rise(a, ab, b), Math.max(rise(b, bc, c), rise(c, ca, a))) < 0) {
            return 0;
        }
        return area(a, ab, ca, depth + 1)
                + area(ab, b, bc, depth + 1)
                + area(ca, bc, c, depth + 1)
                + area(ab, bc, ca, depth + 1);
    }

    /** Whether a strip between two clips may cross an edge whose ends are both clipped, which one cut would miss. */
    private boolean mayHaveStrip(Vertex a, Vertex b, Vertex c) {
        return risesAboveZero(a, b) || risesAboveZero(b, c) || risesAboveZero(c, a);
    }

    private boolean risesAboveZero(Vertex from, Vertex to) {
        double highest = Math.max(from.level, to.level);
        return highest < 0 && highest + 2 * rise(from, middle(from, to), to) > 0;
    }

    private boolean mayHaveHole(Vertex a, Vertex b, Vertex c) {
        double lowest = Math.min(a.level, Math.min(b.level, c.level));
        return Double.isFinite(lowest) && (dipsBelowZero(a, b) || dipsBelowZero(b, c) || dipsBelowZero(c, a));
    }

    /** By the parabola through the levels at the ends and the middle; an infinite end counts as four times the middle. */
    private boolean dipsBelowZero(Vertex from, Vertex to) {
        double near = Math.min(from.level, to.level);
        double middle = Double.isFinite(near) ? middle(from, to).level : near;
        double far = Math.max(from.level, to.level);
        if (middle < 0 || !Double.isFinite(middle)) {
            return middle < 0;
        }
        double bend = 2 * (near + (Double.isFinite(far) ? far : 4 * middle) - 2 * middle);
        double slope = 2 * (middle - near) - bend / 2;
        return slope < 0 && bend > 0 && slope * slope > 4 * bend * near;
    }

    private static double rise(Vertex from, Vertex middle, Vertex to) {
        return middle.level - (from.level + to.level) / 2;
    }

    /** Richardson's extrapolation from one flat triangle and four. */
    private double whole(Vertex a, Vertex b, Vertex c) {
        Vec3 ab = surface.apply(a.parameter.towards(b.parameter, 0.5));
        Vec3 bc = surface.apply(b.parameter.towards(c.parameter, 0.5));
        Vec3 ca = surface.apply(c.parameter.towards(a.parameter, 0.5));
        double fine = flat(a.point, ab, ca) + flat(ab, b.point, bc) + flat(ca, bc, c.point) + flat(ab, bc, ca);
        return (4 * fine - flat(a.point, b.point, c.point)) / 3;
    }

    /** The first corner is on one side of the clip, and the others on the other. */
    private double cut(Vertex alone, Vertex b, Vertex c) {
        Vec3 onB = crossing(alone, b);
        Vec3 onC = crossing(alone, c);
        return alone.isKept() ? flat(alone.point, onB, onC) : flat(onB, b.point, c.point) + flat(onB, c.point, onC);
    }

    private Vec3 crossing(Vertex from, Vertex to) {
        Vertex near = from;
        Vertex far = to;
        for (int step = 0; step < BISECTIONS; step++) {
            Vertex middle = middle(near, far);
            near = middle.isKept() == from.isKept() ? middle : near;
            far = middle.isKept() == from.isKept() ? far : middle;
        }
        double gap = near.level - far.level;
        boolean jumps = Math.abs(gap) > 2 * near.point.distance(far.point);
        return near.point.towards(far.point, jumps ? 0.5 : near.level / gap);
    }

    private Vertex lattice(Vec3 a, Vec3 b, Vec3 c, int i, int j, int n) {
        return vertex(a.times((double) (n - i - j) / n).plus((double) i / n, b).plus((double) j / n, c));
    }

    private Vertex middle(Vertex a, Vertex b) {
        return vertex(a.parameter.plus(b.parameter).times(0.5));
    }

    private Vertex vertex(Vec3 parameter) {
        return vertices.computeIfAbsent(parameter, at -> new Vertex(at, surface.apply(at), level.applyAsDouble(at)));
    }

    private double flat(Vec3 a, Vec3 b, Vec3 c) {
        Vec3 area = Vec3.areaVector(a, b, c);
        return area.dot(forward) < 0 ? -area.length() : area.length();
    }
}
