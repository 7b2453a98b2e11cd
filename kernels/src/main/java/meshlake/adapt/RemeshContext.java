package meshlake.adapt;

import java.io.Serializable;
import meshlake.geometry.Box;
import meshlake.mesh.Surface;
import meshlake.surface.ReferenceSurface;

/** All that the pieces of one remesh have in common: made once from the whole surface, and sent to each. */
public record RemeshContext(RemeshGoals goals, ReferenceSurface reference, SizeLimits limits) implements Serializable {
    /** With no tolerance, as a share of the mesh's extent: more would be guessing at a shape that is barely resolved. */
    private static final double LONGEST_BULGE = 0.004;

    public static RemeshContext of(RemeshGoals goals, Surface surface) {
        double extent = Box.around(surface.nodes().xyz()).extent().length();
        ReferenceSurface reference = new ReferenceSurface(
                surface, Double.isFinite(goals.tolerance()) ? goals.tolerance() : LONGEST_BULGE * extent);
        return new RemeshContext(
                goals,
                reference,
                SizeLimits.of(goals.sources(), reference, goals.tolerance(), goals.frozenPatches())
                        .with(goals.spots()));
    }
}
