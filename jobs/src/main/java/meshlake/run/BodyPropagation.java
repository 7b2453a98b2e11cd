package meshlake.run;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import meshlake.api.InputException;
import meshlake.cache.CacheScope;
import meshlake.motion.BodyClearance;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Replicated;
import meshlake.stage.BodyMotion;
import meshlake.stage.FlaggedNodes;

/** Takes the rigid bodies through the longest substep that leaves the cells around them fit to use. */
record BodyPropagation(ResolvedCase plan, Adaptation adaptation) {
    /** A substep that distorts cells too much is halved. After this many halvings, those cells are remeshed first. */
    private static final int HALVINGS = 2;

    private static final int MAX_TRIES = 12;

    record Moved(DistributedMesh mesh, Substep substep) {}

    /** The function gives the longest substep within some further limits. */
    Moved propagate(DistributedMesh start, RunState state, Function<List<Substep.Limit>, Substep> longestWithin) {
        if (plan.bodies().isEmpty()) {
            return new Moved(start, longestWithin.apply(List.of()));
        }
        DistributedMesh mesh = start;
        ClearanceCheck clearance = new ClearanceCheck(plan, mesh);
        Replicated<List<BodyClearance>> bodies = mesh.replicate(clearance.bodies());
        double longest = Double.POSITIVE_INFINITY;
        try (CacheScope scope = CacheScope.open()) {
            for (int tries = 1; ; tries++) {
                double allowed = longest;
                Substep substep = longestWithin.apply(List.of(
                        new Substep.Limit(
                                "a body may cross only a fifth of the room around it in one move", clearance::excess),
                        Substep.Limit.onDuration(
                                "a body would crush the cells around it", state.time(), any -> allowed)));
                clearance.requireOnWalls(substep, state.time());
                clearance.requireClear(substep, state.time());
                BodyMotion.Attempt attempt = BodyMotion.attempt(
                        mesh,
                        bodies,
                        clearance.motions(substep),
                        plan.remeshing().guardedAngles());
                if (attempt.distorted().isEmpty()) {
                    return new Moved(scope.export(plan.speedFields().resampled(mesh, attempt.mesh())), substep);
                }
                FlaggedNodes distorted = attempt.distorted().get();
                if (tries == MAX_TRIES) {
                    throw crushed(state, distorted);
                } else if (tries % (HALVINGS + 1) == 0) {
                    mesh = adaptation.remeshAround(mesh, distorted.marks(), state);
                    // A transfer gives a new node on a curved wall an old position off it.
                    mesh = plan.cutsAfterSolving() ? Propagator.withOldPositions(mesh) : mesh;
                } else {
                    longest = (substep.time() - state.time()) / 2;
                }
                scope.retainOnly(mesh);
            }
        }
    }

    private static InputException crushed(RunState state, FlaggedNodes distorted) {
        return new InputException(String.format(
                Locale.ROOT,
                "After time %.6g a body crushes the cells near %s, however short its step; the last checkpoint is good.%n"
                        + "If it is not about to hit something there, give it smaller triangles.",
                state.time(),
                distorted.place()));
    }
}
