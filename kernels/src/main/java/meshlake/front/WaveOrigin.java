package meshlake.front;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.io.Serializable;
import meshlake.geometry.BoxTree;
import meshlake.geometry.Vec3;
import meshlake.mesh.Surface;
import meshlake.surface.ClosestPoints;
import meshlake.surface.HalfEdges;
import meshlake.surface.ReferenceSurface;

/** The front from which a {@link Wave} set out, cut into facets fine enough to stand for its curved shape. */
public final class WaveOrigin implements Serializable {
    private static final long serialVersionUID = 1L;

    /** How far a facet may stand off the curved surface, as a share of the face's edge. */
    private static final double SAG = 0.006;

    private static final int MAX_DIVISIONS = 4;

    /** Only this near to a facet, as a share of its edge, can a point be behind it; further off, the wave wraps round. */
    private static final double NEAR = 0.1;

    /** Distances that differ by less than this share are equal but for rounding. */
    private static final double TIE = 1e-9;

    final Surface surface;
    final ReferenceSurface curved;
    final HalfEdges edges;
    final BoxTree tree;

    /** The face of the surface that each facet is partition of. */
    final int[] faces;

    private final double[] xyz;
    private final int[] facets;

    /** The barycentric weights of each vertex in its face. */
    private final double[] weightsInFace;

    /**
     * Where a point lies over the origin.
     *
     * @param distance negative behind the origin
     * @param direction in which the distance grows
     */
    record Height(double distance, Vec3 direction) {}

    /** The faces must be turned the way that they move, as by {@link Fronts#movingPart}. */
    public WaveOrigin(Surface moving) {
        surface = moving;
        curved = new ReferenceSurface(moving);
        edges = HalfEdges.of(moving);
        DoubleArrayList points = new DoubleArrayList();
        DoubleArrayList allWeights = new DoubleArrayList();
        IntArrayList corners = new IntArrayList();
        IntArrayList parents = new IntArrayList();
        for (int face = 0; face < moving.count(); face++) {
            int n = divisions(face);
            for (int row = 0; row <= n; row++) {
                for (int column = 0; column <= row; column++) {
                    Vec3 weights = new Vec3((double) (n - row) / n, (double) (row - column) / n, (double) column / n);
                    Vec3 point = curved.pointOnFace(face, weights);
                    int vertex = points.size() / 3;
                    points.add(point.x(), point.y(), point.z());
                    allWeights.add(weights.x(), weights.y(), weights.z());
                    if (column > 0) {
                        corners.add(vertex - row - 1, vertex - 1, vertex);
                    }
                    if (column > 0 && column < row) {
                        corners.add(vertex - row - 1, vertex, vertex - row);
                    }
                }
            }
            while (3 * parents.size() < corners.size()) {
                parents.add(face);
            }
        }
        xyz = points.toArray();
        facets = corners.toArray();
        faces = parents.toArray();
        weightsInFace = allWeights.toArray();
        tree = new BoxTree(xyz, facets, 3);
    }

    public Surface surface() {
        return surface;
    }

    int sheetOf(int face) {
        return curved.sheetOf(face);
    }

    double meanEdge(int face) {
        return (edges.vector(3 * face).length()
                        + edges.vector(3 * face + 1).length()
                        + edges.vector(3 * face + 2).length())
                / 3;
    }

    Vec3 normalOfFacet(int facet) {
        return Vec3.areaVector(corner(facet, 0), corner(facet, 1), corner(facet, 2))
                .unit();
    }

    double squaredDistance(int facet, Vec3 point) {
        return ClosestPoints.squaredDistanceToTriangle(
                point, xyz, facets[3 * facet], facets[3 * facet + 1], facets[3 * facet + 2]);
    }

    double heightOverPlane(int facet, Vec3 point) {
        return point.minus(corner(facet, 0)).dot(normalOfFacet(facet));
    }

    Vec3 weightsNearest(int facet, Vec3 point) {
        return ClosestPoints.weightsInTriangle(point, corner(facet, 0), corner(facet, 1), corner(facet, 2));
    }

    Vec3 pointOnFacet(int facet, Vec3 weights) {
        return ClosestPoints.blend(weights, corner(facet, 0), corner(facet, 1), corner(facet, 2));
    }

    /** Weights in a facet as weights in its face. */
    Vec3 inFace(int facet, Vec3 weights) {
        return ClosestPoints.blend(
                weights,
                Vec3.at(weightsInFace, facets[3 * facet]),
                Vec3.at(weightsInFace, facets[3 * facet + 1]),
                Vec3.at(weightsInFace, facets[3 * facet + 2]));
    }

    /** The signed distance of a point from one sheet. */
    double distanceFromSheet(int sheet, Vec3 point) {
        int facet = tree.nearest(
                point,
                Double.POSITIVE_INFINITY,
                other -> sheetOf(faces[other]) == sheet ? squaredDistance(other, point) : Double.POSITIVE_INFINITY);
        return height(facet, weightsNearest(facet, point), point).distance;
    }

    /** The height of a point over the place on a facet from which it is reached. */
    Height height(int facet, Vec3 weights, Vec3 point) {
        Vec3 ray = point.minus(pointOnFacet(facet, weights));
        Vec3 normal = normalOfFacet(facet);
        double length = ray.length();
        double edge = corner(facet, 0).distance(corner(facet, 1));
        double along = ray.dot(normal);
        if (length < TIE * edge) {
            return new Height(along, normal);
        }
        boolean overFacet = weights.x() > 0 && weights.y() > 0 && weights.z() > 0;
        boolean behind = along < 0 && (overFacet || (length < NEAR * edge && !isAheadOfAny(point, length)));
        double distance = behind ? -length : length;
        return new Height(distance, ray.times(1 / distance));
    }

    /** Beside a sharp ridge the two facets are equally near, and the point may be ahead of just one. */
    private boolean isAheadOfAny(Vec3 point, double distance) {
        return tree.nearest(
                        point,
                        (1 + TIE) * distance,
                        facet -> heightOverPlane(facet, point) > 0
                                ? squaredDistance(facet, point)
                                : Double.POSITIVE_INFINITY)
                >= 0;
    }

    private Vec3 corner(int facet, int k) {
        return Vec3.at(xyz, facets[3 * facet + k]);
    }

    private int divisions(int face) {
        double sag = 0;
        for (int edge = 3 * face; edge < 3 * face + 3; edge++) {
            sag = Math.max(sag, curved.bulge(edge).length() / edges.vector(edge).length());
        }
        return (int) Math.max(1, Math.min(MAX_DIVISIONS, Math.ceil(Math.sqrt(sag / SAG))));
    }
}
