package meshlake.run;

import meshlake.adapt.PointSizes;
import meshlake.spark.DistributedMesh;
import meshlake.stage.SizeDeviation;
import meshlake.stage.SurfaceDeviation;

/** Tells the user, once for each kind, where the remeshes of a run fall short of what the case asks. */
record RemeshWarnings(ResolvedCase plan, Notices notices) {
    private static final String SIZE = "size";
    private static final String SURFACE = "surface";

    /** A cell that is only a little beyond the size's drift gets another try after the next move. */
    private static final double SIZE_SLACK = 1.5;

    void ofRounds(String warning) {
        notices.once("rounds", "%s", warning);
    }

    /** Only cells that are too large count: those of a solid that tapers to nothing cannot help being small. */
    void ofSize(DistributedMesh remeshed, RunState state) {
        if (!notices.hasTold(SIZE)) {
            SizeDeviation.tooLarge(
                            remeshed,
                            plan.remeshing().sizeLimits(state),
                            SIZE_SLACK * plan.remeshing().criteria().sizeDrift())
                    .ifPresent(line -> notices.once(SIZE, "%s", line));
        }
    }

    /**
     * Comparing surfaces is slow, so without a tolerance it is done only for a remesh of the user's own mesh. Later remeshes
     * are corrected by the next substep, which fits the nodes to the wave and to the original walls.
     */
    void ofSurface(DistributedMesh old, DistributedMesh remeshed, RunState state) {
        if (!notices.hasTold(SURFACE)
                && (state.step() == 0 || plan.source().size().tolerance() != null)) {
            SurfaceDeviation.report(old.surface(), remeshed, plan.remeshing().goals(0, state, PointSizes.NONE))
                    .forEach(line -> notices.once(SURFACE, "%s", line));
        }
    }
}
