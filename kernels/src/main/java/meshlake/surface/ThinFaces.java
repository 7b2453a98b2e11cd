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

    /** How far a section is followed each way, as a share of the face's length. */
    private static final double REACH = 0.5;

    /** The sagitta of a chord over 28° of arc, as a share of its length. */
    private static final double ZIGZAG_DEPTH = 0.06;

    /** A section round a slender body never gets far. */
    private static final int MAX_FACES_CROSSED = 2000;

    private static final double PARALLEL_SINE = 1e-7;

    private final HalfEdges edges;
    private final Vec3[] normals;

    /** For each face, whether it makes a flat quadrilateral with a neighbour. */
    private final boolean[] flat;

    /** From a point of a half-edge to the two ends of a section, which is cut across an edge of this length. */
    private record Section(Vec3 ahead, Vec3 behind, double length) {
        /** In degrees. An end that stops short, at a border, counts only for what it strays beyond the depth of a zigzag. */
        double bend() {
            Vec3 longer = ahead.length() > behind.length() ? ahead : behind,
                    shorter = ahead.plus(behind).minus(longer);
            boolean stopsShort = shorter.length() < REACH * length && longer.length() >= REACH * length;
            return stopsShort && shorter.across(longer.unit()).length() < ZIGZAG_DEPTH * length
                    ? 0
                    : TetShape.degrees(-ahead.unit().dot(behind.unit()));
        }
    }

    /** The surface must be oriented. */
    ThinFaces(HalfEdges edges) {
        this.edges = edges;
        normals = new Vec3[edges.surface().count()];
        Arrays.setAll(normals, face -> edges.surface().areaVector(face).unit());
        flat = new boolean[normals.length];
        for (int edge = 0; edge < edges.count(); edge++) {
            flat[edge / 3] |= edges.isInsidePatch(edge) && isDiagonalOfFlatQuadrilateral(edge);
        }
    }

    /** Corrects the creases that the angles between the faces suggest. */
    boolean[] corrected(boolean[] suggested) {
        boolean[] creases = suggested.clone();
        IntPredicate passable = edge -> edges.isInsidePatch(edge) && !flat[edges.mates()[edge] / 3];
        for (int edge = 0; edge < creases.length; edge++) {
            if (!edges.isInsidePatch(edge) || !mayTilt(edge / 3)) {
                continue;
            }
            int mate = edges.mates()[edge];
            if (flat[mate / 3] && !suggested[edge]) {
                // A tilted face can lie almost in the plane of a flat sheet that it meets at a right angle.
                Vec3 ahead = walk(edge, edges.middle(edge), edges.vector(longestEdge(edge / 3)), passable);
                creases[edge] =
                        creases[mate] = TetShape.degrees(Math.abs(ahead.unit().dot(normals[mate / 3])))
                                < 90 - FeatureEdges.SHARP_DEGREES;
            } else if (suggested[edge] && edge < mate && mayTilt(mate / 3)) {
                int longest = longer(longestEdge(edge / 3), longestEdge(mate / 3));
                creases[edge] = creases[mate] =
                        section(edge, edges.vector(longest), passable).bend() >= SMOOTH_DEGREES;
            }
        }
        return creases;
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
        Vec3 longest = edges.vector(longestEdge(face));
        return !flat[face] && 2 * edges.surface().areaVector(face).length() < THIN * longest.dot(longest);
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
        Vec3 middle = edges.middle(edge);
        return new Section(
                walk(edge, middle, along, passable),
                passable.test(edge) ? walk(edges.mates()[edge], middle, along, passable) : Vec3.ZERO,
                along.length());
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
            if (reach.length() >= REACH * across.length() || !passable.test(exit) || crossed == MAX_FACES_CROSSED) {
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
