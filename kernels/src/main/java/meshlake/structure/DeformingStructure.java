package meshlake.structure;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import meshlake.api.CoupledSolver;
import meshlake.api.InputException;
import meshlake.api.Location;
import meshlake.api.Move;
import meshlake.api.Step;
import meshlake.api.View;
import meshlake.structure.PredictorCorrector.Judgement;
import meshlake.structure.PredictorCorrector.Verdict;

/** A structure whose displacement the mesh follows. If another solver feels that, each step is solved in passes until the two agree. */
record DeformingStructure(StructureSolver structure) implements CoupledSolver {
    /** The keys of the state. The last two are there only while a move is taken again. */
    private static final String RELAXATION = "relaxation";

    private static final String LONGEST = "longest";
    private static final String HALVINGS = "halvings";

    /** After this many passes the move is halved, up to the second number of times. */
    private static final int MAX_PASSES = 40;

    private static final int MAX_HALVINGS = 4;

    /** Those that the gas may touch. The solid's region has the nodes of all others. */
    @Override
    public Set<String> displacedPatches() {
        return new TreeSet<>(structure.settings().wetPatches().values());
    }

    @Override
    public Set<String> displacedRegions() {
        return structure.settings().materials().keySet();
    }

    @Override
    public void plan(Move move) {
        move.limitDuration(move.state().getOrDefault(LONGEST, Double.POSITIVE_INFINITY));
    }

    @Override
    public void predict(Step step) {
        if (structure.domain().isTwoWay()) {
            double duration = step.time() - step.startTime();
            step.setField(
                    PredictorCorrector.GUESS,
                    Location.NODE,
                    3,
                    partition -> PredictorCorrector.predict(partition, duration));
            step.displace(PredictorCorrector.GUESS);
        }
    }

    @Override
    public void solve(Step step) {
        double relaxation = step.state().getOrDefault(RELAXATION, 0.0);
        double duration = step.time() - step.startTime();
        PredictorCorrector corrector = new PredictorCorrector(structure.settings(), duration, relaxation);
        Judgement judgement = structure
                .solve(step, structure.domain().isTwoWay() ? corrector : null)
                .judgement();
        if (judgement == null) {
            step.displace(PredictorCorrector.GUESS);
            step.removeField(PredictorCorrector.GUESS, Location.NODE);
            return;
        }
        step.state().put(RELAXATION, duration > 0 ? judgement.relaxation() : relaxation);
        if (judgement.verdict() == Verdict.UNSETTLED) {
            repeatOrRetake(step, judgement);
            return;
        }
        step.removeField(PredictorCorrector.HISTORY, Location.NODE);
        step.removeField(PredictorCorrector.GUESS, Location.NODE);
        if (judgement.verdict() == Verdict.STALLED) {
            StructureSolver.warn(
                    step,
                    "passes",
                    String.format(
                            Locale.ROOT,
                            "the passes stall at %.1e of the step's change. They meet the tolerance only as a share of the whole displacement.",
                            judgement.residual()));
        }
    }

    @Override
    public Map<String, Double> report(View view) {
        return structure.report(view);
    }

    @Override
    public Status status(View view) {
        return structure.status(view);
    }

    private static void repeatOrRetake(Step step, Judgement judgement) {
        double duration = step.time() - step.startTime(),
                halvings = step.state().getOrDefault(HALVINGS, 0.0);
        if (step.pass() < MAX_PASSES) {
            step.displace(PredictorCorrector.GUESS);
            step.repeat();
        } else if (duration > 0 && halvings < MAX_HALVINGS) {
            step.retake(Map.of(LONGEST, duration / 2, HALVINGS, halvings + 1));
        } else {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "The solid and the gas do not settle: after %d passes they differ by %.1e of the step's change.%nTry a shorter step, or a larger tolerance.",
                    step.pass(),
                    judgement.residual()));
        }
    }
}
