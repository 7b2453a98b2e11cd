package meshlake.adapt;

import java.io.Serializable;
import java.util.Set;
import java.util.function.IntPredicate;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Surface;

/** The least sizes that the faces of frozen patches allow near them. Much smaller cells would gather at their nodes by the thousand. */
final class FrozenFaces implements Serializable {
    static final FrozenFaces NONE = new FrozenFaces(GradedSizeField.NONE, GradedSizeField.NONE, new double[0]);

    private static final long serialVersionUID = 1L;

    /** A direction counts as along a face from the first sine of its angle to the normal, and fully from the second. */
    private static final double FIRST_SINE = 0.4, FULL_SINE = 0.7;

    // Negated, so that they fall with the distance.
    private final GradedSizeField edges;
    private final GradedSizeField widths;
    private final double[] normals;

    private FrozenFaces(GradedSizeField edges, GradedSizeField widths, double[] normals) {
        this.edges = edges;
        this.widths = widths;
        this.normals = normals;
    }

    static FrozenFaces of(Surface surface, Set<Integer> patches) {
        IntPredicate frozen = face -> patches.contains(surface.patches()[face]);
        int[] faces = FlatArrays.where(surface.count(), frozen);
        double[] normals = new double[3 * faces.length];
        for (int i = 0; i < faces.length; i++) {
            surface.areaVector(faces[i]).unit().store(normals, i);
        }
        return new FrozenFaces(
                GradedSizeField.on(
                        surface,
                        face -> frozen.test(face)
                                ? -SizeLimits.meanEdge(surface, face) / SizeLimits.HEADROOM
                                : Double.NaN),
                GradedSizeField.on(
                        surface,
                        face -> frozen.test(face)
                                ? -surface.areaVector(face).length() / SizeLimits.meanEdge(surface, face)
                                : Double.NaN),
                normals);
    }

    boolean isEmpty() {
        return edges.isEmpty();
    }

    /** A size, raised if need be to what the faces' edges allow. */
    double raised(Vec3 point, double size) {
        return -edges.at(point, -size);
    }

    /** A size in one direction. Along a face it is raised to about half that face's width, and across it may be any. */
    double raised(Vec3 point, double size, Vec3 direction) {
        int face = widths.governing(point, -size);
        if (face < 0) {
            return size;
        }
        double share = (direction.cross(Vec3.at(normals, face)).length() - FIRST_SINE) / (FULL_SINE - FIRST_SINE);
        return Math.max(size, -Math.min(1, share) * widths.valueFrom(face, point));
    }
}
