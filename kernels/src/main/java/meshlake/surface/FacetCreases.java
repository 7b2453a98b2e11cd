package meshlake.surface;

import java.util.Arrays;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Incidence;

/**
 * Tells the edges of a CAD model from those that only divide its curved faces into facets. {@link FeatureEdges} does
 * that for a mesh of even triangles; facets may be a thousand times longer than wide, so this looks along the {@link
 * CrossSection} of each edge instead.
 *
 * <p>In doubt it says crease. A false crease costs at most the sagitta of the facets beside it, since each side is still
 * curved by itself, but a missed one would round a true edge.
 */
final class FacetCreases {
    /** Between the bends of a circle in nine steps and one in ten. */
    private static final double SHARP = Math.toRadians(38);

    static final double SHARP_COSINE = StrictMath.cos(SHARP);

    /** The bends near a smooth one add up to this multiple of it at least, so two alike do not make a curve. */
    private static final double SUPPORT = 1.2;

    /** In widths of the wider facet: how far those bends are looked for. */
    private static final double REACH = 2.5;

    /** A plane so many times wider than the facet beside it is a face of its own, as beside a fillet or a chamfer. */
    private static final double WIDER = 2.5;

    /** An even arc ends at a bend that differs from its own by this fraction. */
    private static final double UNEVEN = 0.1;

    /** A margin on the bend that curvature along an edge explains. */
    private static final double LANTERN_MARGIN = 1.5;

    /** The second pass finds the bends whose only support was a crease. */
    private static final int PASSES = 2;

    /** In radians: a polygon's outline that turns by less runs straight on. */
    private static final double STRAIGHT = 1e-3;

    private final FacetAngles angles;
    private final HalfEdges edges;
    private final boolean[] creases;
    private final boolean[] coplanar;

    private FacetCreases(FacetAngles angles) {
        this.angles = angles;
        edges = angles.edges;
        creases = new boolean[edges.count()];
        coplanar = new boolean[edges.count()];
        for (int edge = 0; edge < creases.length; edge++) {
            int mate = edges.mates()[edge];
            creases[edge] = !edges.isInsidePatch(edge) || Math.abs(angles.bend(Math.min(edge, mate))) > SHARP;
            coplanar[edge] = !creases[edge] && angles.isCoplanar(edge);
        }
    }

    /** For each half-edge, whether it is a crease, a patch border or a junction. */
    static boolean[] of(FacetAngles angles) {
        FacetCreases search = new FacetCreases(angles);
        boolean[] sharp = search.creases.clone();
        search.outlineFlatFaces();
        boolean[] certain = search.creases.clone();
        search.addShallowCreases(sharp);
        search.dropStrayCreases(certain);
        return search.creases;
    }

    /** A facet of a curved face has three or four corners, so a flat polygon with more is a face of its own. */
    private void outlineFlatFaces() {
        int[] polygons = edges.sheets(edge -> coplanar[edge]);
        int[] sectors = edges.sectors(edge -> coplanar[edge]);
        double[] sums = new double[sectors.length];
        for (int corner = 0; corner < sectors.length; corner++) {
            sums[sectors[corner]] += angles.at(corner);
        }
        int[] corners = new int[polygons.length];
        for (int corner = 0; corner < sectors.length; corner++) {
            corners[polygons[corner / 3]] +=
                    sectors[corner] == corner && Math.abs(sums[corner] - Math.PI) > STRAIGHT ? 1 : 0;
        }
        for (int edge = 0; edge < creases.length; edge++) {
            if (!creases[edge] && !coplanar[edge] && corners[polygons[edge / 3]] > 4) {
                set(edge, true);
            }
        }
    }

    /** Cross-sections end at sharp and unsupported bends, but not where a fillet runs into a face. */
    private void addShallowCreases(boolean[] sharp) {
        FittedNormals rough = new FittedNormals(angles, creases);
        int[] doubtful = FlatArrays.where(
                creases.length,
                edge -> edge < edges.mates()[edge]
                        && !sharp[edge]
                        && !coplanar[edge]
                        && Math.abs(angles.bend(edge)) > LANTERN_MARGIN * lanternBend(rough, edge));
        boolean[] unsupported = sharp.clone();
        for (int pass = 0; pass < PASSES; pass++) {
            boolean[] ends = unsupported.clone();
            for (int edge : doubtful) {
                int mate = edges.mates()[edge];
                double bend = angles.bend(edge);
                CrossSection left = new CrossSection(angles, ends, coplanar, edge);
                CrossSection right = new CrossSection(angles, ends, coplanar, mate);
                unsupported[edge] |= support(bend, left, right) < SUPPORT;
                unsupported[mate] = unsupported[edge];
                set(
                        edge,
                        creases[edge]
                                || unsupported[edge]
                                || endsFace(bend, left, right)
                                || endsFace(bend, right, left));
            }
        }
    }

    /** Drops the shallow creases that end in the midst of a sheet, or that cut a single facet off a curved one. */
    private void dropStrayCreases(boolean[] certain) {
        int[] sheets = edges.sheets(edge -> !creases[edge]);
        Vec3[] planes = angles.planes(sheets);
        int[] shallow = FlatArrays.where(creases.length, edge -> creases[edge] && !certain[edge]);
        boolean[] known = creases.clone();
        for (int edge : shallow) {
            boolean single = known[HalfEdges.next(edge)] && known[HalfEdges.previous(edge)];
            if (single && planes[sheets[edges.mates()[edge] / 3]].equals(Vec3.ZERO)) {
                set(edge, false);
            }
        }
        for (boolean dropped = true; dropped; ) {
            dropped = false;
            for (int edge : shallow) {
                if (creases[edge] && endsAlone(edge)) {
                    set(edge, false);
                    dropped = true;
                }
            }
        }
    }

    private boolean endsAlone(int edge) {
        Incidence corners = edges.corners();
        int node = edges.from(edge);
        return Arrays.stream(corners.places(), corners.start(node), corners.end(node))
                .noneMatch(other -> other != edge && creases[other]);
    }

    private void set(int edge, boolean crease) {
        creases[edge] = crease;
        creases[edges.mates()[edge]] = crease;
    }

    private static double support(double bend, CrossSection left, CrossSection right) {
        double reach = REACH * Math.max(left.width(), right.width());
        return Math.max(0, left.turning(reach) / bend) + Math.max(0, right.turning(reach) / bend);
    }

    private static boolean endsFace(double bend, CrossSection side, CrossSection other) {
        double otherWidth = other.startsWithPolygon() ? other.width() : other.typicalWidth();
        return (side.startsWithPolygon() && side.width() > WIDER * otherWidth)
                || Math.abs(bend / side.evenBend() - 1) > UNEVEN;
    }

    /**
     * The bend that an edge has because the surface curves along it, as in Schwarz's lantern: it is a chord, and the
     * third corners of its facets are on the arc.
     */
    private double lanternBend(FittedNormals normals, int edge) {
        double sum = 0;
        for (int half : new int[] {edge, edges.mates()[edge]}) {
            Vec3 chord = edges.vector(half);
            double along = -edges.vector(HalfEdges.previous(half)).dot(chord) / chord.dot(chord);
            sum += Math.abs(4 * along * (1 - along)) / angles.height(half);
        }
        return sum * normals.sagitta(edge).length();
    }
}
