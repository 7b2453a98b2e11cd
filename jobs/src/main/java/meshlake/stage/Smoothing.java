package meshlake.stage;

import java.util.Locale;
import meshlake.mesh.InputException;
import meshlake.mesh.Mesh;
import meshlake.quality.CellMeasures;
import meshlake.smooth.Smoother;
import meshlake.smooth.StepLimit;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;

/** Smooths each part with its ghosts and averages the shared nodes, as Rocmop does. Patches do not move. */
public final class Smoothing {
    /** Exchanges cost more than sweeps, so each round makes several. */
    private static final int SWEEPS = 4;

    /** For a mesh that has far to go, and may be so large that each round reads it back from disk. */
    private static final int LONG_SWEEPS = 10;

    private static final int MOST_ROUNDS = 30;

    /** Converged once a round lowers the mean inverse mean ratio by less than this share. */
    private static final double CONVERGED = 4e-4;

    /** Untangling has failed once this many rounds in a row leave no fewer inverted cells. */
    private static final int PATIENCE = 12;

    private static final int ANGLE_ROUNDS = 3;

    /** Averaging may make a cell poor for a while, but never flat. */
    private static final StepLimit NEVER_FLAT = new StepLimit(0.01, 0.25);

    /** No poor cell gets worse. */
    private static final StepLimit NO_WORSE = new StepLimit(0.5, 1);

    private Smoothing() {}

    /** One round, for a valid mesh that was smooth a step ago. */
    public static DistributedMesh once(DistributedMesh mesh) {
        Motion motion = new Motion(mesh);
        motion.move(relax(SWEEPS, Double.POSITIVE_INFINITY), NEVER_FLAT);
        return motion.finish();
    }

    /** Untangles, smooths to convergence, and then eases the worst angles; no node moves more than given. */
    public static DistributedMesh toConvergence(DistributedMesh mesh, double mostMove) {
        Motion motion = new Motion(mesh);
        double mean = untangle(motion, mostMove).meanImr();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            motion.move(relax(LONG_SWEEPS, mostMove), NEVER_FLAT);
            double before = mean;
            mean = motion.meanImr();
            if (!(Math.abs(before - mean) > CONVERGED * mean)) {
                break;
            }
        }
        for (int round = 0; round < ANGLE_ROUNDS; round++) {
            motion.move(
                    (part, xyz) -> new Smoother(part.mesh(), xyz, part.ownNodes(), mostMove).easeWorstAngles(SWEEPS),
                    NO_WORSE);
        }
        return motion.finish();
    }

    private static Motion.Plan relax(int sweeps, double mostMove) {
        return (part, xyz) -> new Smoother(part.mesh(), xyz, part.ownNodes(), mostMove).relax(sweeps);
    }

    private static CellMeasures untangle(Motion motion, double mostMove) {
        CellMeasures now = Quality.measure(motion.parts());
        long fewest = now.invalid();
        int idle = 0;
        while (now.invalid() > 0) {
            if (idle == PATIENCE) {
                throw tangled(motion.parts(), now.invalid(), mostMove);
            }
            motion.moveFreely(relax(SWEEPS, mostMove));
            now = Quality.measure(motion.parts());
            idle = now.invalid() < fewest ? 0 : idle + 1;
            fewest = Math.min(fewest, now.invalid());
        }
        return now;
    }

    private static InputException tangled(Parts<Mesh> parts, long count, double mostMove) {
        String cells = Quality.invertedCells(parts);
        return new InputException(String.format(
                Locale.ROOT,
                "The mesh cannot be untangled by moving its inner nodes: %d cells stay inverted or flat, such as%n%s%s",
                count,
                cells,
                Double.isFinite(mostMove)
                        ? "Allow a larger --max-move."
                        : "Mend the boundary there, or mesh it again."));
    }
}
