package meshlake.surface;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import meshlake.geometry.Vec3;
import meshlake.quality.TetShape;

/**
 * Tells the shape of a curved surface where its faces are too thin to show it. A face that is narrower than the sagitta
 * of its long edge can tilt by up to a right angle, although its nodes lie on the surface. Rows of them zigzag, as on
 * Schwarz's lantern. So the surface is cut across such a face, and the section is followed for half the face's length each
 * way, over which the zigzag evens out.
 *
 * <p>A face that makes a flat quadrilateral with a neighbour is part of a flat feature, such as a low step, and is taken as it is.
 */
final class ThinFaces {
    /** A face that is wider than this share of its length tilts too little to be taken for a ridge. */
    private static final double THIN = 0.35;

    /** A section that bends by more than this, in degrees, crosses a real ridge or a tight curve. */
    private static final double SMOOTH_DEGREES = 25;

    /** A section round a slender body never gets far. */
    private static final int MAX_FACES_CROSSED = 2000;

    private static final double PARALLEL_SINE = 1e-7;

    private final HalfEdges edges;
    private final Vec3[] normals;

    /** From a point of a half-edge to the two ends of a section: through its own face, and through its mate's. */
    private record Section(Vec3 ahead, Vec3 behind) {
        double bend() {
            return behind.equals(Vec3.ZERO) ? 0 : TetShape.degrees(-ahead.unit().dot(behind.unit()));
        }
    }

    /** The surface must be oriented. */
    ThinFaces(HalfEdges edges) {
        this.edges = edges;
        normals = new Vec3[edges.surface().count()];
        Arrays.setAll(normals, face -> edges.surface().areaVector(face).unit());
    }

    /** Whether the bend at an edge inside a patch comes from the tilt of its faces alone. */
    boolean isZigzag(int edge) {
        int face = edge / 3, other = edges.mates()[edge] / 3;
        if (!mayTilt(face) || !mayTilt(other)) {
            return false;
        }
        int longest = longer(longestEdge(face), longestEdge(other));
        return section(edge, edges.vector(longest), edges::isInsidePatch).bend() < SMOOTH_DEGREES;
    }

    /** The surface's normal at a face, if the face's own is tilted from it. */
    Optional<Vec3> untilted(int face, boolean[] creases) {
        if (!mayTilt(face)) {
            return Optional.empty();
        }
        int longest = longestEdge(face);
        Section section = section(longest, edges.vector(longest), edge -> !creases[edge]);
        Vec3 normal =
                edges.vector(longest).cross(section.ahead.minus(section.behind)).unit();
        // Across a convex section, a face's normal would lie between those of the two chords.
        boolean tilted =
                section.bend() < SMOOTH_DEGREES && TetShape.degrees(normal.dot(normals[face])) > section.bend();
        return tilted ? Optional.of(normal) : Optional.empty();
    }

    private boolean mayTilt(int face) {
        for (int edge = 3 * face; edge < 3 * face + 3; edge++) {
            if (edges.isInsidePatch(edge) && isDiagonalOfFlatQuadrilateral(edge)) {
                return false;
            }
        }
        Vec3 longest = edges.vector(longestEdge(face));
        return 2 * edges.surface().areaVector(face).length() < THIN * longest.dot(longest);
    }

    /** Two faces that make one triangle between them are coplanar on any surface that has a straight line in it. */
    private boolean isDiagonalOfFlatQuadrilateral(int edge) {
        int mate = edges.mates()[edge];
        return areParallel(normals[edge / 3], normals[mate / 3])
                && !areParallel(edges.vector(HalfEdges.next(edge)), edges.vector(HalfEdges.previous(mate)))
                && !areParallel(edges.vector(HalfEdges.previous(edge)), edges.vector(HalfEdges.next(mate)));
    }

    private static boolean areParallel(Vec3 a, Vec3 b) {
        return a.unit().cross(b.unit()).length() < PARALLEL_SINE;
    }

    private Section section(int edge, Vec3 along, IntPredicate passable) {
        Vec3 middle = edges.start(edge).plus(0.5, edges.vector(edge));
        return new Section(
                walk(edge, middle, along, passable),
                passable.test(edge) ? walk(edges.mates()[edge], middle, along, passable) : Vec3.ZERO);
    }

    /** Follows the plane through a point of a half-edge and across a vector, from that edge's face on. */
    private Vec3 walk(int first, Vec3 origin, Vec3 across, IntPredicate passable) {
        int entry = first;
        for (int crossed = 0; ; crossed++) {
            boolean endIsAbove = height(HalfEdges.next(entry), origin, across) > 0;
            boolean apexIsAbove = height(HalfEdges.previous(entry), origin, across) > 0;
            int exit = endIsAbove == apexIsAbove ? HalfEdges.previous(entry) : HalfEdges.next(entry);
            double from = height(exit, origin, across), to = height(HalfEdges.next(exit), origin, across);
            Vec3 reach = edges.start(exit).minus(origin).plus(from == to ? 0 : from / (from - to), edges.vector(exit));
            if (4 * reach.dot(reach) >= across.dot(across) || !passable.test(exit) || crossed == MAX_FACES_CROSSED) {
                return reach;
            }
            entry = edges.mates()[exit];
        }
    }

    private double height(int corner, Vec3 origin, Vec3 across) {
        return edges.start(corner).minus(origin).dot(across);
    }

    private int longestEdge(int face) {
        return longer(3 * face, longer(3 * face + 1, 3 * face + 2));
    }

    private int longer(int edge, int other) {
        return edges.vector(other).length() > edges.vector(edge).length() ? other : edge;
    }
}
