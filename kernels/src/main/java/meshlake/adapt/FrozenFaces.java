package meshlake.adapt;

import java.io.Serializable;
import java.util.List;
import meshlake.geometry.Vec3;
import meshlake.mesh.Surface;

/** The sizes that frozen faces allow near them. Much smaller cells would gather at their nodes by the thousand, and much larger ones be needles. */
final class FrozenFaces implements Serializable {
    static final FrozenFaces NONE = new FrozenFaces(Surface.merge(List.of()));

    private static final long serialVersionUID = 1L;

    /** A direction counts as along a face from the first sine of its angle to the normal, and fully from the second. */
    private static final double FIRST_SINE = 0.4, FULL_SINE = 0.7;

    private final Surface surface;
    private final GradedSizeField ceilings;

    // Negated, so that they fall with the distance.
    private final GradedSizeField edges;
    private final GradedSizeField widths;
    private final double[] normals;

    private FrozenFaces(Surface surface) {
        this.surface = surface;
        ceilings = GradedSizeField.on(surface, face -> SizeLimits.meanEdge(surface, face));
        edges = GradedSizeField.on(surface, face -> -SizeLimits.meanEdge(surface, face) / SizeLimits.HEADROOM);
        widths = GradedSizeField.on(
                surface, face -> -surface.areaVector(face).length() / SizeLimits.meanEdge(surface, face));
        normals = new double[3 * surface.count()];
        for (int face = 0; face < surface.count(); face++) {
            surface.areaVector(face).unit().store(normals, face);
        }
    }

    FrozenFaces and(Surface more) {
        return more.count() == 0 ? this : new FrozenFaces(Surface.merge(List.of(surface, more)));
    }

    boolean hasNode(long id) {
        return surface.nodes().indexOf(id) >= 0;
    }

    boolean isEmpty() {
        return edges.isEmpty();
    }

    /** A size, brought to what the faces' edges allow. */
    double limited(Vec3 point, double size) {
        return -edges.at(point, -ceilings.at(point, size));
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
