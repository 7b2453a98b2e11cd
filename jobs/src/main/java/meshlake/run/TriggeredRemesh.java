package meshlake.run;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import meshlake.adapt.CourantCriterion;
import meshlake.adapt.FlaggedCells;
import meshlake.adapt.PointSizes;
import meshlake.adapt.RemeshCriteria;
import meshlake.adapt.RemeshGoals;
import meshlake.adapt.RemeshThresholds;
import meshlake.adapt.SizeLimits;
import meshlake.cache.CacheScope;
import meshlake.geometry.Box;
import meshlake.mesh.Mesh;
import meshlake.mesh.Surface;
import meshlake.motion.BodyClearance;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import meshlake.spark.Subdomain;
import meshlake.stage.FlaggedNodes;
import meshlake.stage.FrontMotion;
import meshlake.stage.NearbyFaces;
import meshlake.stage.Remeshing;
import meshlake.stage.Sizing;
import meshlake.stage.Transfer;
import meshlake.stage.TransferReport;
import meshlake.stage.TransferSettings;

/** The remesh stage of one substep: applies the criteria, remeshes where they call for it, and transfers the fields. */
final class TriggeredRemesh {
    /** The largest feature of a front that may be removed, in target sizes: in a remesh, and in each of its retries. */
    static final double[] SMALL_FEATURE_SHARES = {0.15, 0.3, 0.5, 0.7};

    /** Above this share of flagged cells the whole mesh is remeshed, which also lets it grow in stages. */
    private static final double MAX_LOCAL_SHARE = 0.6;

    private static final int COURANT_RETRIES = 3;

    /** In all retries together, this stays below the usual drift of the size, so the next step does not undo it. */
    private static final double FLOOR_RAISE = 1.15;

    /** The rings of cells that a remesh may need beyond those that it is asked for. */
    private static final int SPARE_RINGS = 2;

    private final Adaptation adaptation;
    private final ResolvedCase plan;
    private final RunState state;
    private final PointSizes refined;
    private final RemeshGoals goals;

    record Result(DistributedMesh mesh, String trigger, long cellsTouched, TransferReport report) {}

    /** What the driver learns of one partition: the cells that break the criteria, and where all that are to be remeshed lie. */
    private record Finding(FlaggedCells counts, Box bounds, double longestEdge) implements Serializable {}

    /** The cells that break the criteria, and those to remesh with them. */
    private record Flags(FlaggedCells breaking, double[] pending) implements Serializable {
        Finding findingIn(Mesh partition) {
            Box bounds = FlaggedCells.bounds(partition, pending);
            return new Finding(
                    breaking.countsOnly(), bounds, bounds.equals(Box.EMPTY) ? 0 : FlaggedCells.longestEdge(partition));
        }
    }

    private TriggeredRemesh(Adaptation adaptation, RunState state, PointSizes refined) {
        this.adaptation = adaptation;
        this.state = state;
        this.refined = refined;
        plan = adaptation.plan();
        goals = plan.remeshing().goals(SMALL_FEATURE_SHARES[0], state, refined);
    }

    /** Empty if nothing calls for a remesh. */
    static Optional<Result> of(Adaptation adaptation, DistributedMesh mesh, RunState state) {
        return new TriggeredRemesh(adaptation, state, adaptation.refinement(adaptation.frontSizes(mesh, state), state))
                .run(mesh);
    }

    private Optional<Result> run(DistributedMesh mesh) {
        Parts<Flags> flags = flags(mesh);
        List<Finding> findings = flags.zip(mesh.parts(), Flags::findingIn).collect(finding -> finding);
        List<String> triggers = new ArrayList<>();
        if (mesh.cellCount() > 0 && plan.remeshing().isPeriodicDue(state)) {
            triggers.add("every");
        }
        if (mesh.cellCount() > 0 && state.solverStates().remeshRequested()) {
            triggers.add("solver");
        }
        boolean ordered = !triggers.isEmpty();
        long flaggedCount = 0;
        for (FlaggedCells.Cause cause : FlaggedCells.Cause.values()) {
            long cells = findings.stream()
                    .mapToLong(finding -> finding.counts.count(cause))
                    .sum();
            flaggedCount += cells;
            if (cells > 0) {
                triggers.add(cause.name().toLowerCase(Locale.ROOT));
            }
        }
        if (triggers.isEmpty()) {
            return Optional.empty();
        }
        String trigger = String.join("+", triggers);
        boolean whole =
                ordered || flaggedCount > MAX_LOCAL_SHARE * (double) mesh.cellCount() || Remeshing.needsStages(mesh);
        return Optional.of(
                whole ? everywhere(mesh, trigger) : locally(mesh, flags.map(Flags::pending), findings, trigger));
    }

    /**
     * A body strains the cells in its reach steadily, so each that is near a limit would soon call for a remesh of its own, and
     * goes with the others.
     */
    private Parts<Flags> flags(DistributedMesh mesh) {
        Set<Integer> rigid = plan.rigidPatches();
        Surface rigidFaces = NearbyFaces.ofPatches(mesh, rigid);
        SizeLimits limits = adaptation.sizeLimits(mesh, rigidFaces, state, refined);
        RemeshCriteria criteria = plan.remeshing().criteria();
        List<Box> strained = plan.bodies().values().stream()
                .map(body -> BodyClearance.reach(body, rigidFaces))
                .toList();
        return mesh.parts()
                .map(partition -> {
                    FlaggedCells breaking = FlaggedCells.of(partition, limits, rigid, criteria, Set.of());
                    if (strained.stream().noneMatch(Box.around(partition.nodes().xyz())::meets)) {
                        return new Flags(breaking, breaking.pending());
                    }
                    double[] pending = FlaggedCells.of(partition, limits, rigid, criteria.anticipated(), Set.of())
                            .pendingWithin(partition, strained);
                    Arrays.setAll(pending, node -> Math.max(pending[node], breaking.pending()[node]));
                    return new Flags(breaking, pending);
                })
                .keep();
    }

    private Result everywhere(DistributedMesh mesh, String trigger) {
        DistributedMesh remeshed = Remeshing.everywhere(
                mesh,
                goals,
                cells -> adaptation.partitionsFor(cells, mesh.partitionCount()),
                adaptation.maxCells(),
                adaptation.warnings()::ofRounds);
        Result done = finish(mesh, remeshed, List.of(), trigger);
        return new Result(
                adaptation.withBaselineQuality(done.mesh, done.mesh), trigger, done.cellsTouched, done.report);
    }

    private Result locally(DistributedMesh whole, Parts<double[]> marks, List<Finding> findings, String trigger) {
        int rings = plan.remeshing().rings() + SPARE_RINGS;
        // Only a mesh that has its baseline already can keep it outside a subdomain.
        Subdomain near = adaptation.lacksBaselineQuality(whole)
                ? Subdomain.all(whole)
                : Subdomain.meeting(whole, grown(findings, 2 * rings));
        DistributedMesh mesh = near.mesh();
        Parts<double[]> pending = near.select(marks);
        Result done = finish(
                mesh,
                adaptation.around(mesh, pending, plan.remeshing().isSparing() ? goals.sparing() : goals),
                near.isWhole() ? List.of() : grown(findings, rings),
                trigger);
        return new Result(
                near.putBack(adaptation.withBaselineQuality(mesh, pending, done.mesh)),
                trigger,
                done.cellsTouched,
                done.report);
    }

    private static List<Box> grown(List<Finding> findings, int rings) {
        return findings.stream()
                .filter(finding -> finding.longestEdge > 0)
                .map(finding -> finding.bounds.grown(rings * finding.longestEdge))
                .toList();
    }

    /** Retries are made within the bounds, which keep them from the edge of a subdomain; with none, anywhere. */
    private Result finish(DistributedMesh old, DistributedMesh first, List<Box> bounds, String trigger) {
        DistributedMesh remeshed = enlargeFastCells(old, retryPoorCells(first, bounds), bounds);
        if (state.fronts().totalDistance() > 0 && plan.hasMeshedFronts(remeshed)) {
            remeshed = FrontMotion.refit(remeshed, old.highestCellId(), plan.frontStep(state, Map.of(), refined));
        }
        adaptation.warnings().ofSize(remeshed, state);
        adaptation.warnings().ofSurface(old, remeshed, state);
        Transfer.Result carried = Transfer.run(old, remeshed, plan.remeshing().transfer());
        return new Result(carried.mesh(), trigger, Remeshing.cellsTouched(old, remeshed), carried.report());
    }

    private DistributedMesh retryPoorCells(DistributedMesh remeshed, List<Box> bounds) {
        try (CacheScope scope = CacheScope.open()) {
            scope.adopt(remeshed);
            DistributedMesh mesh = remeshed;
            // Only fronts may lose features, so without them a second retry would repeat the first.
            int attempts = plan.speeds().isEmpty() ? 2 : SMALL_FEATURE_SHARES.length;
            for (int attempt = 1; attempt < attempts; attempt++) {
                Optional<Parts<double[]>> poor = toRetry(mesh, RemeshThresholds.DEFAULT.retry(), bounds);
                if (poor.isEmpty()) {
                    break;
                }
                mesh = adaptation.around(
                        mesh, poor.get(), plan.remeshing().goals(SMALL_FEATURE_SHARES[attempt], state, refined));
                scope.retainOnly(mesh);
            }
            return scope.export(mesh);
        }
    }

    /** A few new cells are too low for the Courant limit even at the least size, which is then raised around them. */
    private DistributedMesh enlargeFastCells(DistributedMesh old, DistributedMesh remeshed, List<Box> bounds) {
        CourantCriterion courant = plan.remeshing().criteria().courant();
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
            Optional<Parts<double[]>> marks =
                    toRetry(judged, new RemeshCriteria(0, 180, Double.POSITIVE_INFINITY, 0, courant), bounds);
            if (marks.isEmpty()) {
                return mesh;
            }
            if (attempt == COURANT_RETRIES) {
                adaptation
                        .notices()
                        .once(
                                "courant",
                                "Warning: at time %.6g some cells stay too small for crossing_time, as at a knife edge or a feature thinner than the signal's way.",
                                state.time());
                return mesh;
            }
            mesh = adaptation.around(Sizing.withFloorsRaised(mesh, marks.get(), FLOOR_RAISE), marks.get(), goals);
        }
    }

    /** Marks at the nodes of the cells that break the criteria; empty if there are none. */
    private Optional<Parts<double[]>> toRetry(DistributedMesh mesh, RemeshCriteria criteria, List<Box> bounds) {
        Set<Integer> rigid = plan.rigidPatches(), exempt = plan.expendableRegions();
        Parts<double[]> marks = mesh.parts().map(partition -> {
            FlaggedCells flagged = FlaggedCells.of(partition, SizeLimits.of(List.of()), rigid, criteria, exempt);
            return bounds.isEmpty() ? flagged.pending() : flagged.pendingWithin(partition, bounds);
        });
        return FlaggedNodes.at(mesh, marks).map(FlaggedNodes::marks);
    }
}
