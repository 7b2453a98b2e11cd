package meshlake.run;

import java.util.Optional;
import java.util.OptionalInt;
import meshlake.adapt.BaselineQuality;
import meshlake.adapt.PointSizes;
import meshlake.adapt.RemeshGoals;
import meshlake.adapt.SizeLimits;
import meshlake.cache.CacheScope;
import meshlake.front.FrontRefinement;
import meshlake.mesh.Surface;
import meshlake.metric.MetricField;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import meshlake.stage.Freezing;
import meshlake.stage.FrontSizes;
import meshlake.stage.MetricSizing;
import meshlake.stage.NearbyFaces;
import meshlake.stage.Partitioning;
import meshlake.stage.Remeshing;
import meshlake.stage.Smoothing;
import meshlake.stage.Transfer;

/** The sizes that a run asks for, and the smoothing, remeshing and rebalancing that its stages share. */
record Adaptation(
        ResolvedCase plan,
        DefaultSizes defaultSizes,
        WaveMeasurer measurer,
        Notices notices,
        OptionalInt partitions,
        long maxCells) {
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
            Remeshing.requireAffordable(sized, plan.remeshing().sizeLimits(state), maxCells);
            return MetricField.isOn(sized.template())
                    ? MetricSizing.within(
                            sized,
                            sizeLimits(
                                    sized,
                                    NearbyFaces.ofPatches(sized, plan.rigidPatches()),
                                    state,
                                    refinement(frontSizes(sized, state), state)))
                    : sized;
        });
    }

    DistributedMesh remeshAround(DistributedMesh mesh, Parts<double[]> marks, RunState state) {
        RemeshGoals goals = plan.remeshing()
                .goals(TriggeredRemesh.SMALL_FEATURE_SHARES[0], state, refinement(frontSizes(mesh, state), state));
        DistributedMesh remeshed = around(mesh, marks, goals);
        return Transfer.run(mesh, remeshed, plan.remeshing().transfer()).mesh();
    }

    DistributedMesh smoothed(DistributedMesh mesh) {
        return mesh.cellCount() == 0
                ? mesh
                : plan.speedFields()
                        .resampled(mesh, Smoothing.once(mesh, plan.remeshing().guardedAngles()));
    }

    FrontSizes frontSizes(DistributedMesh mesh, RunState state) {
        return plan.hasMeshedFronts(mesh)
                ? FrontSizes.of(mesh, plan.fronts(), plan.remeshing().sizeLimits(state))
                : FrontSizes.NONE;
    }

    /** The smaller cells that the fronts need. The user is told if they are not enough. */
    PointSizes refinement(FrontSizes sizes, RunState state) {
        FrontRefinement refinement =
                sizes.refinementFor(measurer.measure(state), plan.remeshing().maxGrowth(), maxCells);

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

    boolean lacksBaselineQuality(DistributedMesh mesh) {
        return plan.remeshing().criteria().decay() > 0 && !BaselineQuality.isKnown(mesh.template());
    }

    /** Gives a mesh the baseline quality of an earlier one, if the case needs it and the mesh has lost it. */
    DistributedMesh withBaselineQuality(DistributedMesh earlier, DistributedMesh mesh) {
        return withBaselineQuality(
                earlier,
                earlier.parts().map(partition -> new double[partition.nodes().count()]),
                mesh);
    }

    DistributedMesh withBaselineQuality(DistributedMesh earlier, Parts<double[]> tried, DistributedMesh mesh) {
        if (!lacksBaselineQuality(mesh)) {
            return mesh;
        }
        return mesh.withSameTopology(earlier.parts()
                .pairedWith(tried)
                .zip(mesh.parts(), (old, partition) -> BaselineQuality.updated(old._1(), old._2(), partition)));
    }

    DistributedMesh around(DistributedMesh mesh, Parts<double[]> pending, RemeshGoals goals) {
        return Remeshing.around(mesh, pending, plan.remeshing().rings(), goals, warnings()::ofRounds);
    }

    RemeshWarnings warnings() {
        return new RemeshWarnings(plan, notices);
    }

    /** Near a body or frozen cells the remesher follows the size of their triangles, so cells must be judged by that too. */
    SizeLimits sizeLimits(DistributedMesh mesh, Surface rigidFaces, RunState state, PointSizes refined) {
        return plan.remeshing()
                .sizeLimits(state, refined)
                .beside(Freezing.skin(mesh))
                .beside(rigidFaces);
    }

    /** Unless the user has fixed it, the number follows the cell count, but only once it is out by a factor of two or three. */
    int partitionsFor(long cells, int now) {
        int fitting = Partitioning.defaultCount(cells);
        return partitions.orElse(fitting >= 2 * now || 3 * fitting <= now ? fitting : now);
    }
}
