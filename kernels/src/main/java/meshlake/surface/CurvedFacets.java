package meshlake.surface;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Surface;

/**
 * The curved surface that the facets of a CAD export stand for. Every node is taken to lie on it, and each facet becomes
 * a {@link QuadraticTriangle}. {@link FacetCreases} divides the facets into smooth sheets, {@link FittedNormals} curves
 * those, and {@link CreaseArcs} the creases between them. Flat sheets stay exactly flat.
 */
public final class CurvedFacets {
    /** Distances that differ by this factor are equal, as they are to all the facets around a node. */
    private static final double TIE = 1 + 1e-9;

    /** Of its facets' area: the least that a sheet keeps when it is curved. */
    private static final double LEAST_AREA = 0.25;

    final HalfEdges edges;

    private final boolean[] creases;
    private final int[] sheets;

    /** For each sheet, the unit normal of its plane; zero if it is curved. */
    private final Vec3[] planes;

    private final double[] sagittas;
    private final int[] tips;

    private CurvedFacets(Surface facets, boolean curved) {
        edges = HalfEdges.of(HalfEdges.of(facets).oriented());
        FacetAngles angles = new FacetAngles(edges);
        creases = FacetCreases.of(angles);
        for (int edge = 0; edge < edges.count() && !curved; edge++) {
            creases[edge] = creases[edge] || !angles.isCoplanar(edge);
        }
        sheets = edges.sheets(edge -> !creases[edge]);
        planes = angles.planes(sheets);
        sagittas = new double[3 * edges.count()];
        tips = FlatArrays.filled(facets.count(), -1);
        if (curved) {
            FittedNormals normals = new FittedNormals(angles, creases);
            normals.refine();
            normals.fitCylinders(angles, sheets);
            for (int edge = 0; edge < edges.count(); edge++) {
                (isFlat(edge / 3) ? Vec3.ZERO : normals.sagitta(edge)).store(sagittas, edge);
                tips[edge / 3] = normals.isTip(edge) && !isFlat(edge / 3) ? edge % 3 : tips[edge / 3];
            }
            new CreaseArcs(angles, creases, normals, facet -> planes[sheets[facet]]).store(sagittas);
            straightenFoldedSheets();
        }
    }

    public static CurvedFacets of(Surface facets) {
        return new CurvedFacets(facets, true);
    }

    /** The facets as they are, with a crease at every bend. */
    public static CurvedFacets flat(Surface facets) {
        return new CurvedFacets(facets, false);
    }

    /** The facets in the given order, with each sheet oriented consistently. */
    public Surface facets() {
        return edges.surface();
    }

    /** The first facet of a facet's sheet. */
    public int sheetOf(int facet) {
        return sheets[facet];
    }

    /** Whether the facet's sheet is a plane. Its border may still be curved. */
    public boolean isFlat(int facet) {
        return !planes[sheets[facet]].equals(Vec3.ZERO);
    }

    /** Whether half-edge {@code 3 * facet + k} is a crease, a patch border or a junction. */
    public boolean isCrease(int edge) {
        return creases[edge];
    }

    /** The vector from the middle of a half-edge to that of its arc. */
    public Vec3 sagitta(int edge) {
        return Vec3.at(sagittas, edge);
    }

    public QuadraticTriangle triangle(int facet) {
        return new QuadraticTriangle(
                facets().corner(facet, 0),
                facets().corner(facet, 1),
                facets().corner(facet, 2),
                sagitta(3 * facet),
                sagitta(3 * facet + 1),
                sagitta(3 * facet + 2),
                tips[facet]);
    }

    /** The largest normal curvature along the facet's edges. */
    public double curvature(int facet) {
        Vec3 normal = facets().areaVector(facet).unit();
        double largest = 0;
        for (int edge = 3 * facet; edge < 3 * facet + 3 && !isFlat(facet); edge++) {
            Vec3 chord = edges.vector(edge);
            largest = Math.max(largest, 8 * Math.abs(sagitta(edge).dot(normal)) / chord.dot(chord));
        }
        return largest;
    }

    /**
     * Moves a point along the normal onto a sheet. The search walks from a facet nearby, so it never jumps across a wall
     * that is thinner than the sagitta.
     */
    public FootPoint project(Vec3 point, int nearFacet) {
        if (isFlat(nearFacet)) {
            return new FootPoint(point, planes[sheets[nearFacet]]);
        }
        int facet = facetNear(point, nearFacet);
        QuadraticTriangle triangle = triangle(facet);
        Vec3 weights = triangle.weightsNear(point);
        // The facet's nearest point is not quite the one that the arcs carry nearest, so correct it once.
        Vec3 corrected = triangle.onFacet(weights).plus(point.minus(triangle.at(weights)));
        facet = facetNear(corrected, facet);
        triangle = triangle(facet);
        weights = triangle.weightsNear(corrected);
        Vec3 normal = triangle.normal(weights);
        return new FootPoint(point.plus(triangle.at(weights).minus(point).dot(normal), normal), normal);
    }

    /** The nearest facet that a descent from one nearby finds. In a flat sheet, all facets are as good. */
    public int facetNear(Vec3 point, int start) {
        if (isFlat(start)) {
            return start;
        }
        int nearest = start;
        double least = squaredDistance(start, point);
        IntArrayList tied = IntArrayList.from(start);
        for (int head = 0; head < tied.size(); head++) {
            int from = tied.get(head);
            for (int edge = 3 * from; edge < 3 * from + 3; edge++) {
                int next = edges.mates()[edge] / 3;
                double distance =
                        creases[edge] || tied.contains(next) ? Double.POSITIVE_INFINITY : squaredDistance(next, point);
                if (distance * TIE < least) {
                    nearest = next;
                    least = distance;
                    tied.clear();
                    head = -1;
                }
                if (distance <= TIE * least) {
                    tied.add(next);
                }
            }
        }
        return nearest;
    }

    /** A sliver that is a sheet by itself has no room for the arcs of its neighbours. */
    private void straightenFoldedSheets() {
        double[] spareAreas = new double[sheets.length];
        for (int facet = 0; facet < sheets.length; facet++) {
            spareAreas[sheets[facet]] += triangle(facet).area()
                    - LEAST_AREA * facets().areaVector(facet).length();
        }
        for (int edge = 0; edge < edges.count(); edge++) {
            if (spareAreas[sheets[edge / 3]] < 0) {
                Arrays.stream(edges.between(edges.from(edge), edges.to(edge)))
                        .forEach(half -> Vec3.ZERO.store(sagittas, half));
            }
        }
    }

    private double squaredDistance(int facet, Vec3 point) {
        Surface facets = facets();
        return facets.squaredDistance(point, facet);
    }

    /** Whether any edge is curved. */
    public boolean isCurved() {
        return Arrays.stream(sagittas).anyMatch(component -> component != 0);
    }
}
