package meshlake.run;

import java.util.Locale;
import java.util.Optional;
import meshlake.adapt.PointSizes;
import meshlake.api.InputException;
import meshlake.mesh.Faces;
import meshlake.spark.DistributedMesh;
import meshlake.stage.FlaggedNodes;
import meshlake.stage.FrontCutting;
import meshlake.stage.FrontMotion;
import meshlake.stage.FrontStep;
import meshlake.stage.Smoothing;

/** Takes the fronts through one substep: moves nodes where the cells allow it, and cuts the cells where they do not. */
record FrontPropagation(ResolvedCase plan, WaveMeasurer measurer, Adaptation adaptation) {

    /** A front that moves outward cannot be cut, so it is remeshed and moved again, at most this many times. */
    private static final int OUTWARD_RETRIES = 3;

    /** The most times that the nodes near a lagging front are smoothed to make room for it. */
    private static final int SMOOTHED_RETRIES = 3;

    /** The refined sizes are those that the fronts asked for before the substep. */
    MeshAndState propagate(DistributedMesh mesh, WaveAdvance given, Substep substep, PointSizes refined) {
        if (!plan.hasMeshedFronts(mesh) && measurer.measure(given.before()).area() == 0) {
            return new MeshAndState(mesh, given.before().after(substep));
        }
        // Distances are measured in straight lines, so a wave that has to go round a wall needs a later origin.
        boolean hasLeftOrigin = !given.before().fronts().wave().travels().isEmpty();
        WaveAdvance advance = given;
        FrontStep step = frontStep(given, substep, refined);
        if (hasLeftOrigin && FrontMotion.entersThroughWall(mesh, step)) {
            advance = given.withNewOrigin(mesh);
            step = frontStep(advance, substep, refined);
        }
        RunState after = advance.after(substep);
        if (!plan.hasMeshedFronts(mesh)) {
            return new MeshAndState(mesh, after);
        }
        DistributedMesh moved = FrontMotion.move(mesh, step, plan.remeshing().guardedAngles());
        return plan.cutsAfterSolving()
                ? new MeshAndState(plan.speedFields().resampled(mesh, smoothAndMoveAgain(moved, step.resumed())), after)
                : cut(plan.speedFields().resampled(mesh, moved), step, after, refined);
    }

    private FrontStep frontStep(WaveAdvance advance, Substep substep, PointSizes refined) {
        return plan.frontStep(advance.after(substep), advance.distances(substep), refined);
    }

    /** What the nodes cover, a solver of conservation laws follows exactly. What a cut covers, it does not. */
    private DistributedMesh smoothAndMoveAgain(DistributedMesh moved, FrontStep step) {
        DistributedMesh mesh = moved;
        for (int retry = 0; retry < SMOOTHED_RETRIES && lags(mesh, step); retry++) {
            mesh = FrontMotion.move(
                    Smoothing.once(mesh, plan.remeshing().guardedAngles()),
                    step,
                    plan.remeshing().guardedAngles());
        }
        return mesh;
    }

    private boolean lags(DistributedMesh mesh, FrontStep step) {
        return plan.fronts().regionsAhead().stream()
                .anyMatch(region -> FrontMotion.laggingNodes(mesh, step, region).isPresent());
    }

    /** Brings the fronts the rest of the way. If none lags, the mesh is returned as it is. */
    MeshAndState cut(DistributedMesh mesh, FrontStep step, RunState after, PointSizes refined) {
        DistributedMesh moved = mesh;
        FrontState fronts = after.fronts();
        for (int region : plan.fronts().regionsAhead()) {
            Optional<FlaggedNodes> lagging = FrontMotion.laggingNodes(moved, step, region);
            if (lagging.isPresent() && region == Faces.OUTSIDE) {
                moved = remeshAndMoveAgain(moved, lagging.get(), step.resumed(), after);
            } else if (lagging.isPresent()) {
                FrontCutting.Result cut = FrontCutting.run(
                        moved,
                        lagging.get().marks(),
                        step,
                        region,
                        plan.remeshing().goals(0, after, refined),
                        plan.remeshing().transfer());
                moved = cut.mesh();
                fronts = fronts.removing(cut.removedVolume());
            }
        }
        return new MeshAndState(moved, after.with(fronts));
    }

    private DistributedMesh remeshAndMoveAgain(
            DistributedMesh moved, FlaggedNodes first, FrontStep step, RunState state) {
        DistributedMesh mesh = moved;
        FlaggedNodes lagging = first;
        for (int retry = 0; retry < OUTWARD_RETRIES; retry++) {
            mesh = FrontMotion.move(
                    adaptation.remeshAround(mesh, lagging.marks(), state),
                    step,
                    plan.remeshing().guardedAngles());
            Optional<FlaggedNodes> left = FrontMotion.laggingNodes(mesh, step, Faces.OUTSIDE);
            if (left.isEmpty()) {
                return mesh;
            }
            lagging = left.get();
        }
        throw new InputException(String.format(
                Locale.ROOT,
                "By time %.6g the front meets a wall or another front near %s.%n"
                        + "With the gas meshed alone the run cannot pass that; its last checkpoint is good.%n"
                        + "Mesh the solid too, and name it as `into` for the front.",
                state.time(),
                lagging.place()));
    }
}
