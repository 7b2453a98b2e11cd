package meshlake.surface;

import com.carrotsearch.hppc.IntArrayList;
import java.util.function.IntFunction;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Incidence;

/**
 * The sagittas of the creases between CAD facets. A crease lies on all the sheets that meet in it. Where those are
 * tangent they do not fix it, and it follows the turns of its own polyline.
 */
final class CreaseArcs {
    /** The weight of the polyline beside that of a curved sheet. The sheets prevail where they meet at over 8°. */
    private static final double POLYLINE_WEIGHT = 0.01;

    /** Sheets that nearly touch magnify each other's errors, so a sagitta is at most this multiple of any estimate. */
    private static final double MAX_GAIN = 1.3;

    /** Flat sheets that meet at a smaller sine are one plane. */
    private static final double PARALLEL = 1e-3;

    private final FacetAngles angles;
    private final HalfEdges edges;
    private final FittedNormals normals;

    /** The normal of a facet's sheet if that is flat, and else zero. */
    private final IntFunction<Vec3> planeOf;

    /** The two nodes of each crease. */
    private final int[] ends;

    private final Incidence endsAt;

    CreaseArcs(FacetAngles angles, boolean[] creases, FittedNormals normals, IntFunction<Vec3> planeOf) {
        this.angles = angles;
        this.normals = normals;
        edges = angles.edges;
        this.planeOf = planeOf;
        IntArrayList nodes = new IntArrayList();
        for (int edge : FlatArrays.where(creases.length, half -> creases[half])) {
            if (edges.between(Math.min(edges.from(edge), edges.to(edge)), Math.max(edges.from(edge), edges.to(edge)))[0]
                    == edge) {
                nodes.add(edges.from(edge), edges.to(edge));
            }
        }
        ends = nodes.toArray();
        endsAt = Incidence.of(ends, edges.surface().nodes().count());
    }

    /** Sets the sagittas of the creases' half-edges. */
    void store(double[] sagittas) {
        for (int end = 0; end < ends.length; end += 2) {
            int[] halves = edges.between(ends[end], ends[end + 1]);
            Vec3 sagitta = onSheets(halves, ofPolyline(end));
            for (int half : halves) {
                sagitta.store(sagittas, half);
            }
        }
    }

    /** Least squares across the chord, exactly within a flat sheet if there is one. */
    private Vec3 onSheets(int[] halves, Vec3 estimate) {
        Vec3 plane = Vec3.ZERO;
        for (int half : halves) {
            Vec3 own = planeOf.apply(half / 3);
            if (plane.cross(own).length() > PARALLEL) {
                return Vec3.ZERO;
            }
            plane = own.equals(Vec3.ZERO) ? plane : own;
        }
        Vec3 along = edges.vector(halves[0]).unit();
        Vec3 u = along.cross(plane.equals(Vec3.ZERO) ? angles.normal(halves[0] / 3) : plane)
                .unit();
        Vec3 v = plane.equals(Vec3.ZERO) ? along.cross(u) : Vec3.ZERO;
        PlanarLeastSquares fit = new PlanarLeastSquares(u, v, POLYLINE_WEIGHT);
        Vec3 start = u.times(estimate.dot(u)).plus(estimate.dot(v), v);
        double longest = estimate.length();
        for (int half : halves) {
            Vec3 normal = planeOf.apply(half / 3).equals(Vec3.ZERO) ? normals.halfway(half) : Vec3.ZERO;
            double height = normals.sagitta(half).dot(normal);
            longest = Math.max(longest, Math.abs(height));
            fit.add(normal, height - start.dot(normal), 1);
        }
        Vec3 sagitta = fit.addedTo(start);
        return sagitta.length() > MAX_GAIN * longest ? sagitta.unit().times(MAX_GAIN * longest) : sagitta;
    }

    private Vec3 ofPolyline(int end) {
        Vec3 first = fromTurn(continuation(end) >= 0 ? end : end + 1);
        Vec3 second = fromTurn(continuation(end + 1) >= 0 ? end + 1 : end);
        return Sagitta.limited(first, second, Double.POSITIVE_INFINITY);
    }

    /** The longer of two segments takes the smaller share of the turn between them, as with the normals. */
    private Vec3 fromTurn(int end) {
        if (continuation(end) < 0) {
            return Vec3.ZERO;
        }
        Vec3 ahead = chord(end), back = chord(continuation(end));
        Vec3 tangent = ahead.times(ahead.length()).plus(-back.length(), back).unit();
        return tangent.across(ahead.unit()).times(ahead.length() / 4);
    }

    /** The adjoining end of the crease that smoothly continues this one, or -1. */
    private int continuation(int end) {
        int found = -1;
        for (int i = endsAt.start(ends[end]); i < endsAt.end(ends[end]); i++) {
            if (-chord(end).unit().dot(chord(endsAt.place(i)).unit()) > FacetCreases.SHARP_COSINE) {
                if (found >= 0) {
                    return -1;
                }
                found = endsAt.place(i);
            }
        }
        return found;
    }

    private Vec3 chord(int end) {
        return edges.surface()
                .nodes()
                .point(ends[end ^ 1])
                .minus(edges.surface().nodes().point(ends[end]));
    }
}
