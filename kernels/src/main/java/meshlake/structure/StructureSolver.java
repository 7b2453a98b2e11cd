package meshlake.structure;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import meshlake.api.Location;
import meshlake.api.Solver;
import meshlake.api.Step;
import meshlake.api.View;
import meshlake.body.TimeTable;
import org.jspecify.annotations.Nullable;

/** The built-in solver of linear elasticity. This is its part in the driver, which keeps its columns in its state. */
public record StructureSolver(StructureSettings settings, SolidDomain domain) implements Solver {
    /** The names of its fields. The last two are for its own use. */
    public static final String DISPLACEMENT = StructureResults.DISPLACEMENT;

    public static final String STRESS = StructureResults.STRESS;
    public static final Set<String> CELL_FIELDS =
            Set.of(STRESS, StructureResults.VON_MISES, StructureResults.MAX_STRAIN);
    public static final String STATE = CellPolynomials.FIELD;
    public static final String RATE = PredictorCorrector.RATE;

    /** A column that every structure has. */
    public static final String ITERATIONS = "structure_iterations";

    private static final String PASSES = "passes";

    /** The other keys of the state: the chamber's last pressure, and two that are there or not. */
    private static final String CHAMBER = "chamber";

    private static final String DYNAMIC = "dynamic";
    private static final String FREE = "free";

    /** Above this strain or turn, the error of linear theory is about as large a share. */
    private static final double LINEAR = 0.1;

    /** The solver for these settings. */
    public static Solver of(StructureSettings settings, SolidDomain domain) {
        StructureSolver solver = new StructureSolver(settings, domain);
        return settings.deforms() ? new DeformingStructure(solver) : solver;
    }

    @Override
    public void solve(Step step) {
        solve(step, null);
    }

    @Override
    public Status status(View view) {
        return domain.isStill() ? Status.ACTIVE : Status.PASSIVE;
    }

    @Override
    public Map<String, Double> report(View view) {
        Map<String, Double> columns = new LinkedHashMap<>();
        Stream.concat(StructureResults.names(domain.patches()).stream(), Stream.of(ITERATIONS, PASSES))
                .forEach(name -> columns.computeIfAbsent(name, view.state()::get));
        return columns;
    }

    /** Changes the state only if the step needs no further pass. */
    StructureWorker.Outcome solve(Step step, @Nullable PredictorCorrector corrector) {
        Map<String, Double> state = step.state();
        boolean hasChamber = settings.conditions().containsValue(new SolidCondition.ChamberPressure());
        double chamber = hasChamber ? step.columnsOf("ballistics").getOrDefault("pressure", 0.0) : 0;
        StructureWorker.LastCall last = new StructureWorker.LastCall(
                state.containsKey(CHAMBER), state.containsKey(DYNAMIC), state.containsKey(FREE));
        StructureWorker.Outcome outcome = step.run(new StructureWorker(
                        settings, domain, pressures(step, chamber), step.time() - step.startTime(), last, corrector))
                .get(0);
        StructureResults.Summary summary = outcome.summary();
        if (summary == null) {
            return outcome;
        }
        state.clear();
        state.putAll(summary.columns());
        state.putAll(Map.of(CHAMBER, chamber, ITERATIONS, (double) outcome.iterations(), PASSES, (double) step.pass()));
        if (settings.isDynamic()) {
            state.put(DYNAMIC, 1.0);
        } else if (last.wasDynamic()) {
            step.removeField(CellPolynomials.FIELD, Location.CELL);
        }
        if (settings.isDynamic()
                && (last.exists() ? last.isFree() : !outcome.loose().isEmpty())) {
            state.put(FREE, 1.0);
        } else if (!outcome.loose().isEmpty()) {
            warn(step, "loose", outcome.loose() + ". Such pieces are left out, and have no stress.");
        }
        if (summary.largestGradient() > LINEAR) {
            warn(
                    step,
                    "linear",
                    "the solid is strained or turned by " + Math.round(100 * summary.largestGradient())
                            + "%. Linear elasticity holds only while that is small.");
        }
        return outcome;
    }

    static void warn(Step step, String kind, String what) {
        step.notice(kind, String.format(Locale.ROOT, "Warning: at time %.6g %s", step.time(), what));
    }

    private Map<String, Double> pressures(Step step, double chamber) {
        double duration = step.time() - step.startTime();
        Map<String, Double> pressures = new TreeMap<>();
        settings.conditions().forEach((patch, condition) -> {
            if (condition instanceof SolidCondition.Pressed pressed) {
                TimeTable table = pressed.pressure();
                pressures.put(
                        patch,
                        settings.isDynamic() && duration > 0
                                ? table.integral(step.startTime(), step.time()) / duration
                                : table.at(step.time()));
            } else if (condition instanceof SolidCondition.ChamberPressure) {
                pressures.put(
                        patch,
                        settings.isDynamic() ? (chamber + step.state().getOrDefault(CHAMBER, chamber)) / 2 : chamber);
            }
        });
        pressures.replaceAll((patch, pressure) -> pressure - settings.ambientPressure());
        return pressures;
    }
}
