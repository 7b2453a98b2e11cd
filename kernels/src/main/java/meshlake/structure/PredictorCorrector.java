package meshlake.structure;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import meshlake.api.Communicator;
import meshlake.api.Location;
import meshlake.api.Partition;
import meshlake.sparse.AndersonMixing;
import meshlake.sparse.RowLayout;
import org.jspecify.annotations.Nullable;

/**
 * Guesses the mesh's displacement at the end of a step, and corrects the guess until the solid agrees with it. Between passes the guesses and
 * their residuals are kept in a field on the nodes.
 *
 * @param relaxation the share of its residual by which the first guess is corrected; zero if that is not known yet
 */
record PredictorCorrector(StructureSettings settings, double duration, double relaxation) implements Serializable {
    /** The names of three fields on nodes. Only the last outlasts a step. */
    static final String GUESS = "displacement_guess";

    static final String HISTORY = "displacement_passes";
    static final String RATE = "displacement_rate";

    /** For the first step, if nothing tells how light the solid is beside the gas. */
    private static final double FIRST_RELAXATION = 0.1;

    private static final double LEAST_RELAXATION = 1e-4;

    /** A static solid's equations are solved only to about this share of the whole displacement, a dynamic one's to that of its change. */
    private static final double NOISE = 1e-5;

    /** Of the coordinates. */
    private static final double ROUND_OFF = 1e-14;

    /** The passes have stalled if this many have not lowered the least residual by a tenth. */
    private static final int PASSES_TO_STALL = 5;

    /** How a pass has ended. */
    enum Verdict {
        CONVERGED,
        /** Short of the tolerance, but within it as a share of the whole displacement. */
        STALLED,
        UNSETTLED
    }

    /**
     * The same in every worker.
     *
     * @param residual as a share of the step's change
     * @param relaxation for the next pass, or the next step
     */
    record Judgement(Verdict verdict, double residual, double relaxation) implements Serializable {}

    /** Goes on at the rate of the last step. */
    static double[] predict(Partition partition, double duration) {
        double[] guess = partition.positions(), reference = partition.referencePositions(), rates = rates(partition);
        Arrays.setAll(guess, i -> guess[i] - reference[i] + duration * rates[i]);
        return guess;
    }

    /**
     * Sets the next guess, or the rate if there is to be none.
     *
     * @param solved the displacement of the solid's nodes and the wet ones; not a number at any other
     * @param anticipated the same, if the gas were to answer as its impedance says; null if that is not known
     */
    Judgement correct(
            Partition partition, Communicator communicator, double[] solved, @Nullable Supplier<double[]> anticipated) {
        int[] own = IntStream.range(0, solved.length)
                .filter(i -> partition.owns(Location.NODE, i / 3))
                .toArray();
        List<double[]> guesses = new ArrayList<>(), residuals = new ArrayList<>();
        readHistory(partition, communicator, own, guesses, residuals);
        double[] guess = pick(partition.field(GUESS, Location.NODE), own), rates = pick(rates(partition), own);
        guesses.add(guess);
        double[] start = guesses.get(0).clone();
        Arrays.setAll(start, i -> start[i] - duration * rates[i]);
        UnaryOperator<double[]> onOwn = all -> IntStream.range(0, own.length)
                .mapToDouble(i -> Double.isNaN(all[own[i]]) ? start[i] : all[own[i]])
                .toArray();
        RowLayout rows = RowLayout.of(communicator, own.length / 3);
        ToDoubleFunction<double[]> norm = vector -> Math.sqrt(rows.dot(vector, vector));
        double[] wanted = onOwn.apply(solved);
        double residual = norm.applyAsDouble(difference(wanted, guess)),
                change = norm.applyAsDouble(difference(wanted, start));
        double whole = norm.applyAsDouble(pick(zeroingNaN(solved), own));
        double noise = (settings.isDynamic() ? 0 : NOISE * whole)
                + ROUND_OFF * norm.applyAsDouble(pick(partition.positions(), own));
        Verdict verdict = Verdict.UNSETTLED;
        if (residual <= settings.tolerance() * change + noise) {
            verdict = Verdict.CONVERGED;
        } else if (residual <= settings.tolerance() * whole
                && hasStalled(residuals.stream().mapToDouble(norm).toArray())) {
            verdict = Verdict.STALLED;
        }
        if (verdict != Verdict.UNSETTLED) {
            Arrays.setAll(
                    rates, i -> duration > 0 && !Double.isNaN(solved[own[i]]) ? (guess[i] - start[i]) / duration : 0);
            write(communicator, RATE, own, solved.length, List.of(rates));
            return new Judgement(verdict, residual / change, relaxation);
        }
        residuals.add(difference(anticipated == null ? wanted : onOwn.apply(anticipated.get()), guess));
        AndersonMixing mixing = new AndersonMixing(rows, guesses, residuals);
        double share = anticipated != null || duration == 0 ? 1 : aitkenRelaxation(mixing);
        write(communicator, GUESS, own, solved.length, List.of(mixing.next(share)));
        write(
                communicator,
                HISTORY,
                own,
                solved.length,
                Stream.concat(guesses.stream(), residuals.stream()).toList());
        return new Judgement(verdict, residual / change, share);
    }

    private double aitkenRelaxation(AndersonMixing mixing) {
        double best = mixing.guesses().size() > 1 ? mixing.aitken() : 0;
        return best > 0
                ? Math.max(LEAST_RELAXATION, Math.min(1, best))
                : relaxation > 0 ? relaxation : FIRST_RELAXATION;
    }

    static double[] zeroingNaN(double[] solved) {
        return Arrays.stream(solved)
                .map(value -> Double.isNaN(value) ? 0 : value)
                .toArray();
    }

    private static boolean hasStalled(double[] norms) {
        int recent = norms.length - PASSES_TO_STALL;
        return recent > 0
                && Arrays.stream(norms, recent, norms.length).min().orElse(0)
                        > 0.9 * Arrays.stream(norms, 0, recent).min().orElse(0);
    }

    /** Its width tells how many guesses there have been. The passes do not, since other solvers may ask for some. */
    private static void readHistory(
            Partition partition,
            Communicator communicator,
            int[] own,
            List<double[]> guesses,
            List<double[]> residuals) {
        double[] history =
                partition.hasField(HISTORY, Location.NODE) ? partition.field(HISTORY, Location.NODE) : new double[0];
        int width = history.length / Math.max(1, 3 * partition.count(Location.NODE));
        int count = (int) communicator.allReduce(new double[] {width}, Math::max)[0];
        IntStream.range(0, count)
                .forEach(k -> (2 * k < count ? guesses : residuals)
                        .add(Arrays.stream(own)
                                .mapToDouble(i -> history[count * i + k])
                                .toArray()));
    }

    /** The vectors' values for one coordinate of one node lie together. */
    private static void write(Communicator communicator, String name, int[] own, int length, List<double[]> vectors) {
        int count = vectors.size();
        double[] field = new double[count * length];
        for (int at = 0; at < count * own.length; at++) {
            field[count * own[at / count] + at % count] = vectors.get(at % count)[at / count];
        }
        communicator.setField(name, Location.NODE, 3 * count, field);
    }

    private static double[] rates(Partition partition) {
        double[] none = new double[3 * partition.count(Location.NODE)];
        double[] rates = partition.hasField(RATE, Location.NODE) ? partition.field(RATE, Location.NODE) : none;
        return rates.length == none.length ? rates : none;
    }

    private static double[] pick(double[] values, int[] places) {
        return Arrays.stream(places).mapToDouble(i -> values[i]).toArray();
    }

    private static double[] difference(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] - b[i]).toArray();
    }
}
