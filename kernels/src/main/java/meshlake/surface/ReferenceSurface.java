package meshlake.surface;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import meshlake.geometry.BoxTree;
import meshlake.geometry.ClosestPoints;
import meshlake.geometry.Vec3;
import meshlake.mesh.Incidence;
import meshlake.mesh.Surface;
import meshlake.quality.TetShape;

/**
 * A piecewise smooth reconstruction of a triangulated surface: smooth sheets that meet along {@link FeatureCurves} and
 * at corners. Each face becomes a quadratic triangle through its three nodes, so flat sheets stay exactly flat, and new
 * nodes on a curved sheet lie on the curve rather than on its chords. A sheet is identified by the index of its first
 * face.
 */
public final class ReferenceSurface implements Serializable {
    /** The cosine of the angle within which a face of a later mesh can match one of these. */
    public static final double SIMILAR = TetShape.cosine(35);

    private static final long serialVersionUID = 1L;

    /** A sheet is flat if no node is further from its plane than this fraction of the distance from its first node. */
    private static final double FLATNESS = 1e-11;

    private final Surface surface;
    private final Incidence corners;
    private final int[] sheets;
    private final boolean[] curved;
    private final FeatureCurves curves;
    private final CornerNormals normals;
    private final double[] sagittas;
    private final double largestBulge;
    private final long[] pinches;
    private final BoxTree tree;
    private final boolean stretched;

    public ReferenceSurface(Surface faces) {
        this(faces, Double.POSITIVE_INFINITY);
    }

    /** A reconstruction in which no edge has a sagitta longer than {@code maxSagitta}. */
    public ReferenceSurface(Surface faces, double maxSagitta) {
        this(faces, maxSagitta, false);
    }

    /** The same, allowing for {@link ThinFaces} if the faces may be those of {@code stretched} cells. */
    public ReferenceSurface(Surface faces, double maxSagitta, boolean stretched) {
        this.stretched = stretched;
        surface = HalfEdges.of(faces).oriented();
        HalfEdges edges = HalfEdges.of(surface);
        ThinFaces thin = stretched ? new ThinFaces(edges) : null;
        boolean[] creases = thin == null ? FeatureEdges.of(edges) : thin.corrected(FeatureEdges.of(edges));
        corners = edges.corners();
        sheets = edges.sheets(edge -> !creases[edge]);
        curved = curvedSheets(surface, sheets);
        curves = new FeatureCurves(edges, creases, maxSagitta);
        Map<Integer, Vec3> untilted = new HashMap<>();
        for (int face = 0; thin != null && face < sheets.length; face++) {
            int key = face;
            thin.untilted(face, creases).ifPresent(normal -> untilted.put(key, normal));
        }
        normals = new CornerNormals(edges, creases, untilted);
        sagittas = new double[3 * edges.count()];
        for (int edge = 0; edge < edges.count(); edge++) {
            if (creases[edge]) {
                curves.sagitta(edges.from(edge), edges.to(edge)).store(sagittas, edge);
            } else if (curved[sheets[edge / 3]]) {
                smoothSagitta(normals, edges, edge, maxSagitta).store(sagittas, edge);
            }
        }
        // A face whose three edges have one sagitta is 4/3 of that from the surface at its centroid.
        largestBulge = IntStream.range(0, edges.count())
                .mapToDouble(edge -> 4 * sagitta(edge).length() / 3)
                .max()
                .orElse(0);
        pinches = HalfEdges.pinches(faces);
        tree = new BoxTree(surface.nodes().xyz(), surface.triangles(), 3);
    }

    /** The faces in the given order, with each sheet oriented consistently. */
    public Surface surface() {
        return surface;
    }

    public FeatureCurves curves() {
        return curves;
    }

    public int sheetOf(int face) {
        return sheets[face];
    }

    public boolean isFlat(int sheet) {
        return !curved[sheet];
    }

    /** The face on three nodes of the surface. */
    public int faceOn(int a, int b, int c) {
        for (int i = corners.start(a); i < corners.end(a); i++) {
            int next = surface.triangles()[HalfEdges.next(corners.place(i))];
            int previous = surface.triangles()[HalfEdges.previous(corners.place(i))];
            if ((next == b && previous == c) || (next == c && previous == b)) {
                return corners.place(i) / 3;
            }
        }
        throw new IllegalArgumentException("no such face");
    }

    public boolean isCorner(long nodeId) {
        int node = surface.nodes().indexOf(nodeId);
        return node >= 0 && (curves.isCorner(node) || normals.isTip(corners.place(corners.start(node))));
    }

    /** Whether the outer boundary touches itself at the node. */
    public boolean isPinch(long nodeId) {
        return Arrays.binarySearch(pinches, nodeId) >= 0;
    }

    /** The sagitta of half-edge {@code 3 * face + k}: the vector from its chord's midpoint to that of its arc. */
    public Vec3 sagitta(int edge) {
        return Vec3.at(sagittas, edge);
    }

    /** No point of the surface is further than this from its face. */
    public double largestBulge() {
        return largestBulge;
    }

    /** The largest curvature along the edges of a face. */
    public double curvature(int face) {
        double deepest = 0, curvature = 0;
        for (int k = 0; stretched && k < 3; k++) {
            deepest = Math.max(deepest, sagitta(3 * face + k).length());
        }
        for (int k = 0; k < 3; k++) {
            double length = surface.corner(face, k).distance(surface.corner(face, (k + 1) % 3));
            double sagitta = sagitta(3 * face + k).length();
            // On the short edge of a thin face, the error in the normals would pass for a tight curve.
            curvature = 4 * sagitta < deepest ? curvature : Math.max(curvature, 8 * sagitta / (length * length));
        }
        return curvature;
    }

    /** The nearest point of a sheet. A flat sheet counts as its whole plane. */
    public FootPoint foot(int sheet, Vec3 point) {
        if (isFlat(sheet)) {
            Vec3 normal = normals.at(3 * sheet);
            return new FootPoint(
                    point.plus(surface.corner(sheet, 0).minus(point).dot(normal), normal), normal);
        }
        return footOnFace(nearestFace(point, Double.POSITIVE_INFINITY, face -> sheets[face] == sheet), point);
    }

    /** The nearest face that passes the test, or -1 if there is none within reach. */
    public int nearestFace(Vec3 point, double reach, IntPredicate test) {

        return tree.nearest(
                point,
                reach,
                face -> test.test(face) ? surface.squaredDistance(point, face) : Double.POSITIVE_INFINITY);
    }

    /** The nearest face of a patch whose normal is {@link #SIMILAR} to a unit one, either way round, or -1. */
    public int matchingFace(Vec3 point, int patch, Vec3 normal) {
        return nearestFace(
                point,
                Double.POSITIVE_INFINITY,
                face -> surface.patches()[face] == patch
                        && Math.abs(surface.areaVector(face).unit().dot(normal)) > SIMILAR);
    }

    /** The face that is nearest by a measure of the caller's, which must be no less than the squared distance. */
    public int nearestBy(Vec3 point, double reach, IntToDoubleFunction squaredDistance) {
        return tree.nearest(point, reach, squaredDistance);
    }

    public FootPoint footOnFace(int face, Vec3 point) {
        Vec3 weights = ClosestPoints.weightsInTriangle(
                point, surface.corner(face, 0), surface.corner(face, 1), surface.corner(face, 2));
        Vec3 normal = ClosestPoints.blend(weights, normal(3 * face), normal(3 * face + 1), normal(3 * face + 2));
        return new FootPoint(pointOnFace(face, weights), normal.unit());
    }

    public Vec3 pointOnFace(int face, Vec3 weights) {
        return ClosestPoints.blend(weights, surface.corner(face, 0), surface.corner(face, 1), surface.corner(face, 2))
                .plus(4 * weights.x() * weights.y(), sagitta(3 * face))
                .plus(4 * weights.y() * weights.z(), sagitta(3 * face + 1))
                .plus(4 * weights.z() * weights.x(), sagitta(3 * face + 2));
    }

    /** The unit normal at corner {@code 3 * face + k}. */
    public Vec3 normal(int corner) {
        return normals.isTip(corner) ? surface.areaVector(corner / 3).unit() : normals.at(corner);
    }

    private static Vec3 smoothSagitta(CornerNormals normals, HalfEdges edges, int edge, double longest) {
        int end = HalfEdges.next(edge);
        if (normals.isTip(edge) || normals.isTip(end)) {
            return Vec3.ZERO;
        }
        Vec3 chord = edges.vector(edge);
        Vec3 first = normals.at(edge);
        Vec3 second = normals.at(end);
        return Sagitta.limited(first.times(-chord.dot(first) / 4), second.times(chord.dot(second) / 4), longest);
    }

    private static boolean[] curvedSheets(Surface surface, int[] sheets) {
        boolean[] curved = new boolean[sheets.length];
        for (int face = 0; face < sheets.length; face++) {
            int sheet = sheets[face];
            for (int k = 0; k < 3 && !curved[sheet]; k++) {
                Vec3 offset = surface.corner(face, k).minus(surface.corner(sheet, 0));
                curved[sheet] = Math.abs(offset.dot(surface.areaVector(sheet).unit())) > FLATNESS * offset.length();
            }
        }
        return curved;
    }
}
