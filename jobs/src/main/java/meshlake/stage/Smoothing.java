package meshlake.stage;

import java.util.Locale;
import java.util.function.Consumer;
import meshlake.adapt.RemeshThresholds;
import meshlake.api.InputException;
import meshlake.cache.CacheScope;
import meshlake.halo.GhostedMesh;
import meshlake.mesh.Mesh;
import meshlake.metric.MetricField;
import meshlake.quality.AngleRange;
import meshlake.quality.CellMeasures;
import meshlake.smooth.MotionLimiter;
import meshlake.smooth.RegionAngles;
import meshlake.smooth.Smoother;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;

/** Smooths each partition with its ghosts and averages the shared nodes, as Rocmop does. Patches, frozen cells and stretched layers do not move. */
public final class Smoothing {
    /** Exchanges cost more than sweeps, so each round makes several. */
    private static final int SWEEPS = 4;

    /** For a mesh that has far to go, and may be so large that each round reads it back from disk. */
    private static final int LONG_SWEEPS = 10;

    private static final int MAX_ROUNDS = 30;

    /** Converged once a round lowers the mean inverse mean ratio by less than this share. */
    private static final double CONVERGED = 4e-4;

    /** Untangling has failed once this many rounds in a row leave no fewer inverted cells. */
    private static final int PATIENCE = 12;

    private static final int ANGLE_ROUNDS = 3;

    /** Averaging at shared nodes may make a cell poor for a while, but never flat. */
    private static final MotionLimiter NEVER_FLAT = new MotionLimiter(0.01, 0.25);

    /** No poor cell gets worse. */
    private static final MotionLimiter NO_WORSE = new MotionLimiter(0.5, 1);

    private Smoothing() {}

    /** One round, for a valid mesh that was smooth a step ago. */
    public static DistributedMesh once(DistributedMesh mesh, RegionAngles guarded) {
        return NodeMotion.apply(
                mesh,
                motion -> motion.move(
                        (partition, xyz) -> smoother(partition, xyz, Double.POSITIVE_INFINITY, true)
                                .relaxRoughly(SWEEPS),
                        NEVER_FLAT
                                .within(RemeshThresholds.DEFAULT.smoothingAngles())
                                .guarding(guarded)));
    }

    /**
     * Untangles, smooths to convergence, and then eases the worst angles; no node moves more than given. No angle ends
     * outside the range that the mesh had once it was valid.
     */
    public static DistributedMesh toConvergence(DistributedMesh mesh, double maxMove) {
        return NodeMotion.apply(mesh, motion -> converge(motion, maxMove));
    }

    /** Smooths to convergence, unless the mesh is valid and has no dihedral angle above the threshold. Reports on both. */
    public static DistributedMesh ifWorseThan(
            DistributedMesh mesh, double threshold, double maxMove, boolean keepStretch, Consumer<String> notices) {
        CellMeasures before = QualityReport.measure(mesh.parts());
        notices.accept("Before: " + QualityReport.describe(before));
        if (before.invalid() == 0 && before.judged() == 0) {
            return mesh;
        }
        if (before.invalid() == 0 && !(before.maxDihedral() > threshold)) {
            notices.accept(String.format(Locale.ROOT, "No angle is above %.1f°, so no node moves.", threshold));
            return mesh;
        }
        QualityReport.layers(mesh).ifPresent(layers -> notices.accept(layers + ". Their nodes stay where they are."));
        DistributedMesh smooth = keepStretch ? keepingStretch(mesh, maxMove) : toConvergence(mesh, maxMove);
        notices.accept("After:  " + QualityReport.describe(QualityReport.measure(smooth.parts())));
        return smooth;
    }

    /** Smooths in the metric that the mesh implies. A metric that it had is put back. */
    private static DistributedMesh keepingStretch(DistributedMesh mesh, double maxMove) {
        return CacheScope.exporting(() -> {
            DistributedMesh measured = mesh.withSameTopology(mesh.parts()
                    .zip(
                            MetricSizing.implied(mesh),
                            (partition, metric) -> partition.withField(MetricField.of(metric))));
            return mesh.withSameTopology(mesh.parts()
                    .zip(
                            toConvergence(measured, maxMove).parts(),
                            (partition, moved) ->
                                    partition.withCoordinates(moved.nodes().xyz())));
        });
    }

    private static void converge(NodeMotion motion, double maxMove) {
        CellMeasures valid = untangle(motion, maxMove);
        // The limiter widens any range to the extremes that a partition has, so in a metric it needs none of its own.
        AngleRange angles = motion.hasMetric()
                ? RemeshThresholds.DEFAULT.smoothingAngles()
                : AngleRange.ofDegrees(valid.minDihedral(), valid.maxDihedral());
        double mean = motion.hasMetric() || valid.judged() < valid.cells() ? motion.meanImr() : valid.meanImr();
        for (int round = 0; round < MAX_ROUNDS; round++) {
            motion.move(relax(LONG_SWEEPS, maxMove, true), NEVER_FLAT.within(angles));
            double before = mean;
            mean = motion.meanImr();
            if (!(Math.abs(before - mean) > CONVERGED * mean)) {
                break;
            }
        }
        for (int round = 0; round < ANGLE_ROUNDS; round++) {
            motion.move(
                    (partition, xyz) -> smoother(partition, xyz, maxMove, true).improveWorstAngles(SWEEPS),
                    NO_WORSE.within(angles));
        }
    }

    private static NodeMotion.Proposal relax(int sweeps, double maxMove, boolean keepLayers) {
        return (partition, xyz) -> smoother(partition, xyz, maxMove, keepLayers).relax(sweeps);
    }

    private static Smoother smoother(GhostedMesh partition, double[] xyz, double maxMove, boolean keepLayers) {
        Smoother smoother = new Smoother(partition.mesh(), xyz, partition.ownNodes(), maxMove);
        return keepLayers ? smoother.keepingLayers() : smoother;
    }

    private static CellMeasures untangle(NodeMotion motion, double maxMove) {
        CellMeasures now = QualityReport.measure(motion.parts());
        long fewest = now.invalid();
        int idle = 0;
        boolean keepLayers = true;
        while (now.invalid() > 0) {
            if (idle == PATIENCE) {
                throw tangled(motion.parts(), now.invalid(), maxMove);
            }
            // A tangle inside layers may need the nodes round it to make room.
            keepLayers &= idle < PATIENCE / 4;
            motion.moveFreely(relax(SWEEPS, maxMove, keepLayers));
            now = QualityReport.measure(motion.parts());
            idle = now.invalid() < fewest ? 0 : idle + 1;
            fewest = Math.min(fewest, now.invalid());
        }
        return now;
    }

    private static InputException tangled(Parts<Mesh> parts, long count, double maxMove) {
        String cells = QualityReport.invertedCells(parts);
        return new InputException(String.format(
                Locale.ROOT,
                "The mesh cannot be untangled by moving its inner nodes: %d cells stay inverted or flat, such as%n%s%s",
                count,
                cells,
                Double.isFinite(maxMove)
                        ? "Allow a larger --max-move."
                        : "Mend the boundary there, or mesh it again."));
    }
}
