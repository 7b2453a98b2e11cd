package meshlake.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import meshlake.adapt.Aging;
import meshlake.adapt.Goals;
import meshlake.adapt.Signal;
import meshlake.adapt.SizeLimits;
import meshlake.adapt.SpotSizes;
import meshlake.adapt.Wear;
import meshlake.front.FrontRefinement;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import meshlake.stage.FrontSizes;
import meshlake.stage.FrontStep;
import meshlake.stage.Partitioning;
import meshlake.stage.Propagation;
import meshlake.stage.Remeshing;
import meshlake.stage.Transfer;
import meshlake.stage.TransferOptions;
import meshlake.stage.TransferReport;

/** Judges the mesh after each move, and remeshes and rebalances it when it needs that. */
record Upkeep(Plan plan, Wavefront wavefront, Notices notices, OptionalInt partitions, long mostCells) {
    /** The shares of the size up to which features of a front give way, in the first remesh and in further tries. */
    private static final double[] DEBRIS = {0.15, 0.3, 0.5, 0.7};

    /** Cells outside these angles are tried again at once, since a solver would stall on them. */
    private static final Wear.Limits UNFIT = new Wear.Limits(10.5, 161.5, Double.POSITIVE_INFINITY, 0, Signal.NONE);

    /** Above this share of worn cells the whole mesh is remeshed, which also lets it grow in stages. */
    private static final double MOSTLY_WORN = 0.6;

    record Remeshed(DistributedMesh mesh, String trigger, long cellsTouched, TransferReport report) {}

    Optional<Remeshed> remeshIfNeeded(DistributedMesh mesh, RunState state) {
        SpotSizes refined = refinement(frontSizes(mesh, state), state);
        Parts<Wear> wear = wear(mesh, sizeLimits(mesh, state, refined), plan.wearLimits(), Set.of());
        List<Wear> counts = wear.collect(Wear::withoutMarks);
        List<String> triggers = new ArrayList<>();
        if (mesh.cellCount() > 0 && plan.isPeriodicRemeshDue(state)) {
            triggers.add("every");
        }
        if (mesh.cellCount() > 0 && state.memory().remeshRequested()) {
            triggers.add("solver");
        }
        boolean ordered = !triggers.isEmpty();
        long worn = 0;
        for (Wear.Cause cause : Wear.Cause.values()) {
            long cells = counts.stream().mapToLong(part -> part.count(cause)).sum();
            worn += cells;
            if (cells > 0) {
                triggers.add(cause.name().toLowerCase(Locale.ROOT));
            }
        }
        if (triggers.isEmpty()) {
            return Optional.empty();
        }
        Goals goals = plan.goals(DEBRIS[0], state, refined);
        Parts<double[]> pending = wear.map(Wear::pending);
        boolean whole = ordered || worn > MOSTLY_WORN * (double) mesh.cellCount();
        DistributedMesh fresh = mendUnfit(
                whole
                        ? Remeshing.everywhere(
                                mesh,
                                goals,
                                cells -> partsFor(cells, mesh.partCount()),
                                mostCells,
                                warnings()::ofRounds)
                        : around(mesh, pending, goals),
                state,
                refined);
        if (state.way() > 0 && plan.isMeshed(fresh)) {
            FrontStep still = new FrontStep(
                    plan.fronts(), wavefront.now(state), Map.of(), state.way(), plan.sizeLimits(state, refined));
            fresh = Propagation.refit(fresh, mesh.highestCellId(), still);
        }
        warnings().ofSize(fresh, state);
        warnings().ofSurface(mesh, fresh, state);
        Transfer.Result carried = Transfer.run(mesh, fresh, TransferOptions.afterRemesh(plan.keepTotals()));
        return Optional.of(new Remeshed(
                whole ? aged(carried.mesh(), carried.mesh()) : aged(mesh, pending, carried.mesh()),
                String.join("+", triggers),
                Remeshing.cellsTouched(mesh, fresh),
                carried.report()));
    }

    DistributedMesh remeshAround(DistributedMesh mesh, Parts<double[]> marks, RunState state) {
        Goals goals = plan.goals(DEBRIS[0], state, refinement(frontSizes(mesh, state), state));
        DistributedMesh fresh = around(mesh, marks, goals);
        return Transfer.run(mesh, fresh, TransferOptions.afterRemesh(plan.keepTotals()))
                .mesh();
    }

    FrontSizes frontSizes(DistributedMesh mesh, RunState state) {
        return plan.isMeshed(mesh) ? FrontSizes.of(mesh, plan.fronts(), plan.sizeLimits(state)) : FrontSizes.NONE;
    }

    /** The smaller cells that the fronts need. The user is told if they are not enough. */
    SpotSizes refinement(FrontSizes sizes, RunState state) {
        FrontRefinement refinement =
                sizes.refinementFor(wavefront.survey(wavefront.now(state)), plan.mostGrowth(), mostCells);
        refinement
                .shortfall()
                .ifPresent(shortfall -> notices.once(
                        "refinement",
                        "Warning: at time %.6g the cells are too large for the front near %s, and its meshed area may be out by %.1f%%;"
                                + " burning_area is not affected.%nAsk for a size of %.2g, or raise max_growth in [size].",
                        state.time(),
                        shortfall.place(),
                        100 * shortfall.areaError(),
                        shortfall.size()));
        return refinement.sizes();
    }

    Optional<DistributedMesh> rebalanceIfNeeded(DistributedMesh mesh) {
        DistributedMesh even = Partitioning.balanced(mesh, partsFor(mesh.cellCount(), mesh.partCount()));
        return even.hasTopologyOf(mesh) ? Optional.empty() : Optional.of(even);
    }

    /** The mesh with the shapes that its cells were made in, if the case needs them and it has lost them. */
    DistributedMesh aged(DistributedMesh earlier, DistributedMesh mesh) {
        return aged(earlier, earlier.parts().map(part -> new double[part.nodes().count()]), mesh);
    }

    private DistributedMesh aged(DistributedMesh earlier, Parts<double[]> tried, DistributedMesh mesh) {
        if (plan.wearLimits().decay() == 0 || Aging.isKnown(mesh.template())) {
            return mesh;
        }
        return mesh.withSameTopology(earlier.parts()
                .pairedWith(tried)
                .zip(mesh.parts(), (old, part) -> Aging.carried(old._1(), old._2(), part)));
    }

    private DistributedMesh mendUnfit(DistributedMesh remeshed, RunState state, SpotSizes refined) {
        DistributedMesh mesh = remeshed;
        // Only fronts have features that may give way, so without them a further try is no different from the first.
        int attempts = plan.speeds().isEmpty() ? 2 : DEBRIS.length;
        for (int attempt = 1; attempt < attempts; attempt++) {
            Parts<Wear> unfit =
                    wear(mesh, SizeLimits.of(List.of()), UNFIT, plan.fronts().consumedRegions());
            if (!unfit.collect(part -> part.count(Wear.Cause.QUALITY) > 0).contains(true)) {
                break;
            }
            mesh = around(mesh, unfit.map(Wear::pending), plan.goals(DEBRIS[attempt], state, refined));
        }
        return mesh;
    }

    private DistributedMesh around(DistributedMesh mesh, Parts<double[]> pending, Goals goals) {
        return Remeshing.around(mesh, pending, plan.rings(), goals, warnings()::ofRounds);
    }

    private RemeshWarnings warnings() {
        return new RemeshWarnings(plan, notices);
    }

    /** Near a body the remesher follows the size of its triangles, so cells must be judged by that too. */
    private SizeLimits sizeLimits(DistributedMesh mesh, RunState state, SpotSizes refined) {
        Set<Integer> rigid = plan.rigidPatches();
        SizeLimits limits = plan.sizeLimits(state, refined);
        return rigid.isEmpty() ? limits : limits.beside(mesh.surface(), rigid);
    }

    private Parts<Wear> wear(DistributedMesh mesh, SizeLimits sizes, Wear.Limits limits, Set<Integer> exempt) {
        Set<Integer> rigid = plan.rigidPatches();
        return mesh.parts()
                .map(part -> Wear.of(part, sizes, rigid, limits, exempt))
                .keep();
    }

    /** Unless the user has named a number, it follows the cells, but only by large steps. */
    private int partsFor(long cells, int now) {
        int fitting = Partitioning.defaultCount(cells);
        return partitions.orElse(fitting >= 2 * now || 3 * fitting <= now ? fitting : now);
    }
}
