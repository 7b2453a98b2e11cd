package meshlake.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import meshlake.adapt.BaselineQuality;
import meshlake.adapt.CourantCriterion;
import meshlake.adapt.FlaggedCells;
import meshlake.adapt.PointSizes;
import meshlake.adapt.RemeshCriteria;
import meshlake.adapt.RemeshGoals;
import meshlake.adapt.RemeshThresholds;
import meshlake.adapt.SizeLimits;
import meshlake.cache.CacheScope;
import meshlake.front.FrontRefinement;
import meshlake.metric.MetricField;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import meshlake.stage.Freezing;
import meshlake.stage.FrontMotion;
import meshlake.stage.FrontSizes;
import meshlake.stage.MetricSizing;
import meshlake.stage.NearbyFaces;
import meshlake.stage.Partitioning;
import meshlake.stage.Remeshing;
import meshlake.stage.Sizing;
import meshlake.stage.Smoothing;
import meshlake.stage.Transfer;
import meshlake.stage.TransferReport;
import meshlake.stage.TransferSettings;

/** Applies the remesh criteria after each substep, and remeshes and rebalances the mesh where they call for it. */
record Adaptation(
        ResolvedCase plan,
        DefaultSizes defaultSizes,
        WaveMeasurer measurer,
        Notices notices,
        OptionalInt partitions,
        long maxCells) {
    /** The largest feature of a front that may be removed, in target sizes: in a remesh, and in each of its retries. */
    private static final double[] SMALL_FEATURE_SHARES = {0.15, 0.3, 0.5, 0.7};

    /** Above this share of flagged cells the whole mesh is remeshed, which also lets it grow in stages. */
    private static final double MAX_LOCAL_SHARE = 0.6;

    private static final int COURANT_RETRIES = 3;

    /** In all retries together, this stays below the usual drift of the size, so the next step does not undo it. */
    private static final double FLOOR_RAISE = 1.15;

    record Remeshed(DistributedMesh mesh, String trigger, long cellsTouched, TransferReport report) {}

    /** The mesh with the sizes that it is to be judged by now. */
    DistributedMesh resized(DistributedMesh mesh, RunState state) {
        return CacheScope.exporting(() -> {
            DistributedMesh sized =
                    new StepSizing(plan, notices).refreshed(defaultSizes.onto(mesh, plan, state), state);
            if (mesh.cellCount() == 0
                    || (plan.source().size().metric().isEmpty()
                            && plan.source().size().field() == null)) {
                return sized;
            }
            Remeshing.requireAffordable(sized, plan.sizeLimits(state), maxCells);
            return MetricField.isOn(sized.template())
                    ? MetricSizing.within(sized, sizeLimits(sized, state, refinement(frontSizes(sized, state), state)))
                    : sized;
        });
    }

    Optional<Remeshed> remeshIfNeeded(DistributedMesh mesh, RunState state) {
        PointSizes refined = refinement(frontSizes(mesh, state), state);
        SizeLimits limits = sizeLimits(mesh, state, refined);
        Parts<FlaggedCells> flagged = flagged(mesh, limits, plan.remeshCriteria(), Set.of());
        List<FlaggedCells> counts = flagged.collect(FlaggedCells::countsOnly);
        List<String> triggers = new ArrayList<>();
        if (mesh.cellCount() > 0 && plan.isPeriodicRemeshDue(state)) {
            triggers.add("every");
        }
        if (mesh.cellCount() > 0 && state.solverStates().remeshRequested()) {
            triggers.add("solver");
        }
        boolean ordered = !triggers.isEmpty();
        long flaggedCount = 0;
        for (FlaggedCells.Cause cause : FlaggedCells.Cause.values()) {
            long cells = counts.stream()
                    .mapToLong(partition -> partition.count(cause))
                    .sum();
            flaggedCount += cells;
            if (cells > 0) {
                triggers.add(cause.name().toLowerCase(Locale.ROOT));
            }
        }
        if (triggers.isEmpty()) {
            return Optional.empty();
        }
        RemeshGoals goals = plan.goals(SMALL_FEATURE_SHARES[0], state, refined);
        // A body strains cells steadily, so each that is near a limit would soon call for a remesh of its own.
        Parts<double[]> pending = (plan.bodies().isEmpty()
                        ? flagged
                        : flagged(mesh, limits, plan.remeshCriteria().anticipated(), Set.of()))
                .map(FlaggedCells::pending);
        boolean whole =
                ordered || flaggedCount > MAX_LOCAL_SHARE * (double) mesh.cellCount() || Remeshing.needsStages(mesh);
        DistributedMesh remeshed = retryPoorCells(
                whole
                        ? Remeshing.everywhere(
                                mesh,
                                goals,
                                cells -> partitionsFor(cells, mesh.partitionCount()),
                                maxCells,
                                warnings()::ofRounds)
                        : around(mesh, pending, goals),
                state,
                refined);
        remeshed = enlargeFastCells(mesh, remeshed, goals, state);
        if (state.fronts().totalDistance() > 0 && plan.hasMeshedFronts(remeshed)) {

            remeshed = FrontMotion.refit(remeshed, mesh.highestCellId(), plan.frontStep(state, Map.of(), refined));
        }
        warnings().ofSize(remeshed, state);
        warnings().ofSurface(mesh, remeshed, state);
        Transfer.Result carried = Transfer.run(mesh, remeshed, plan.transfer());
        return Optional.of(new Remeshed(
                whole
                        ? withBaselineQuality(carried.mesh(), carried.mesh())
                        : withBaselineQuality(mesh, pending, carried.mesh()),
                String.join("+", triggers),
                Remeshing.cellsTouched(mesh, remeshed),
                carried.report()));
    }

    DistributedMesh remeshAround(DistributedMesh mesh, Parts<double[]> marks, RunState state) {
        RemeshGoals goals = plan.goals(SMALL_FEATURE_SHARES[0], state, refinement(frontSizes(mesh, state), state));
        DistributedMesh remeshed = around(mesh, marks, goals);
        return Transfer.run(mesh, remeshed, plan.transfer()).mesh();
    }

    DistributedMesh smoothed(DistributedMesh mesh) {
        return mesh.cellCount() == 0
                ? mesh
                : plan.speedFields().resampled(mesh, Smoothing.once(mesh, plan.guardedAngles()));
    }

    FrontSizes frontSizes(DistributedMesh mesh, RunState state) {
        return plan.hasMeshedFronts(mesh)
                ? FrontSizes.of(mesh, plan.fronts(), plan.sizeLimits(state))
                : FrontSizes.NONE;
    }

    /** The smaller cells that the fronts need. The user is told if they are not enough. */
    PointSizes refinement(FrontSizes sizes, RunState state) {
        FrontRefinement refinement = sizes.refinementFor(measurer.measure(state), plan.maxGrowth(), maxCells);

        refinement
                .shortfall()
                .filter(shortfall -> !plan.needsWaveAlone())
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
        DistributedMesh even = Partitioning.rebalanced(mesh, partitionsFor(mesh.cellCount(), mesh.partitionCount()));
        return even.hasTopologyOf(mesh) ? Optional.empty() : Optional.of(even);
    }

    /** Gives a mesh the baseline quality of an earlier one, if the case needs it and the mesh has lost it. */
    DistributedMesh withBaselineQuality(DistributedMesh earlier, DistributedMesh mesh) {
        return withBaselineQuality(
                earlier,
                earlier.parts().map(partition -> new double[partition.nodes().count()]),
                mesh);
    }

    private DistributedMesh withBaselineQuality(DistributedMesh earlier, Parts<double[]> tried, DistributedMesh mesh) {
        if (plan.remeshCriteria().decay() == 0 || BaselineQuality.isKnown(mesh.template())) {
            return mesh;
        }
        return mesh.withSameTopology(earlier.parts()
                .pairedWith(tried)
                .zip(mesh.parts(), (old, partition) -> BaselineQuality.updated(old._1(), old._2(), partition)));
    }

    private DistributedMesh retryPoorCells(DistributedMesh remeshed, RunState state, PointSizes refined) {
        try (CacheScope scope = CacheScope.open()) {
            scope.adopt(remeshed);
            DistributedMesh mesh = remeshed;
            // Only fronts may lose features, so without them a second retry would repeat the first.
            int attempts = plan.speeds().isEmpty() ? 2 : SMALL_FEATURE_SHARES.length;
            for (int attempt = 1; attempt < attempts; attempt++) {
                Parts<FlaggedCells> poor = flagged(
                        mesh, SizeLimits.of(List.of()), RemeshThresholds.DEFAULT.retry(), plan.expendableRegions());
                if (!poor.collect(partition -> partition.count(FlaggedCells.Cause.QUALITY) > 0)
                        .contains(true)) {
                    break;
                }
                mesh = around(
                        mesh,
                        poor.map(FlaggedCells::pending),
                        plan.goals(SMALL_FEATURE_SHARES[attempt], state, refined));
                scope.retainOnly(mesh);
            }
            return scope.export(mesh);
        }
    }

    /** A few new cells are too low for the Courant limit even at the least size, which is then raised around them. */
    private DistributedMesh enlargeFastCells(
            DistributedMesh old, DistributedMesh remeshed, RemeshGoals goals, RunState state) {
        CourantCriterion courant = plan.remeshCriteria().courant();
        if (courant.shortestTime() == 0) {
            return remeshed;
        }
        DistributedMesh mesh = remeshed;
        for (int attempt = 0; ; attempt++) {
            // The new cells have no fields yet, and a speed may be one.
            DistributedMesh judged = courant.field() == null
                    ? mesh
                    : Transfer.run(old, mesh, TransferSettings.afterRemesh(Set.of()))
                            .mesh();
            Parts<double[]> marks = flagged(
                            judged,
                            SizeLimits.of(List.of()),
                            new RemeshCriteria(0, 180, Double.POSITIVE_INFINITY, 0, courant),
                            plan.expendableRegions())
                    .map(FlaggedCells::pending);
            boolean cured = !marks.collect(all -> Arrays.stream(all).anyMatch(mark -> mark > 0))
                    .contains(true);
            if (cured) {
                return mesh;
            }
            if (attempt == COURANT_RETRIES) {
                notices.once(
                        "courant",
                        "Warning: at time %.6g some cells stay too small for crossing_time, as at a knife edge or a feature thinner than the signal's way.",
                        state.time());
                return mesh;
            }
            mesh = around(Sizing.withFloorsRaised(mesh, marks, FLOOR_RAISE), marks, goals);
        }
    }

    private DistributedMesh around(DistributedMesh mesh, Parts<double[]> pending, RemeshGoals goals) {
        return Remeshing.around(mesh, pending, plan.rings(), goals, warnings()::ofRounds);
    }

    private RemeshWarnings warnings() {
        return new RemeshWarnings(plan, notices);
    }

    /** Near a body or frozen cells the remesher follows the size of their triangles, so cells must be judged by that too. */
    private SizeLimits sizeLimits(DistributedMesh mesh, RunState state, PointSizes refined) {
        Set<Integer> rigid = plan.rigidPatches();
        SizeLimits limits = plan.sizeLimits(state, refined).beside(Freezing.skin(mesh));
        return rigid.isEmpty() ? limits : limits.beside(NearbyFaces.ofPatches(mesh, rigid));
    }

    private Parts<FlaggedCells> flagged(
            DistributedMesh mesh, SizeLimits sizes, RemeshCriteria limits, Set<Integer> exempt) {
        Set<Integer> rigid = plan.rigidPatches();
        return mesh.parts()
                .map(partition -> FlaggedCells.of(partition, sizes, rigid, limits, exempt))
                .keep();
    }

    /** Unless the user has fixed it, the number follows the cell count, but only once it is out by a factor of two or three. */
    private int partitionsFor(long cells, int now) {
        int fitting = Partitioning.defaultCount(cells);
        return partitions.orElse(fitting >= 2 * now || 3 * fitting <= now ? fitting : now);
    }
}
