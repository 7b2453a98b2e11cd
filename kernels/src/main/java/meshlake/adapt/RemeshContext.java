package meshlake.adapt;

import java.io.Serializable;
import meshlake.geometry.Box;
import meshlake.mesh.Surface;
import meshlake.surface.ReferenceSurface;

/** What the remesh of a submesh aims at, with the surface that it must keep.  */
public record RemeshContext(RemeshGoals goals, ReferenceSurface reference, SizeLimits limits) implements Serializable {
    /**
     * Where no tolerance is given, how far the reconstructed surface may be from the old faces, as a fraction of the
     * mesh's diagonal. More would extrapolate a shape that is barely resolved.
     */
    private static final double MAX_SAGITTA = 0.004;

    public static RemeshContext of(RemeshGoals goals, Surface surface) {
        return of(goals, surface, false);
    }

    /** For a mesh whose faces may be {@code stretched}, as those of one with a metric are. */
    public static RemeshContext of(RemeshGoals goals, Surface surface, boolean stretched) {
        SizeLimits given = goals.sizeLimits().beside(surface, goals.frozenPatches());
        return of(goals, surface, Box.around(surface.nodes().xyz()), stretched, given);
    }

    /** From a part of the surface of a mesh that has these bounds, and from all limits but those of the tolerance. */
    public static RemeshContext of(
            RemeshGoals goals, Surface surface, Box bounds, boolean stretched, SizeLimits given) {
        double extent = bounds.extent().length();
        ReferenceSurface reference = new ReferenceSurface(
                surface, Double.isFinite(goals.tolerance()) ? goals.tolerance() : MAX_SAGITTA * extent, stretched);
        return new RemeshContext(
                goals, reference, given.resolving(reference, goals.tolerance(), goals.frozenPatches()));
    }

    /** With the limits that the skin of the frozen cells sets. */
    public RemeshContext beside(Surface skin) {
        return new RemeshContext(goals, reference, limits.beside(skin));
    }
}
