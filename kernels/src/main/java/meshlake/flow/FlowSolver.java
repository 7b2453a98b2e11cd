package meshlake.flow;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import meshlake.api.ConservativeSolver;
import meshlake.api.Move;
import meshlake.api.Step;
import meshlake.api.View;
import meshlake.flow.BoundaryCondition.Burning;
import meshlake.flow.FlowSettings.March;
import meshlake.flow.FlowWorker.Origin;
import meshlake.flow.FlowWorker.Outcome;

/** The built-in solver of compressible flow. This is its part in the driver, which keeps its columns in its state. */
public record FlowSolver(FlowSettings settings, FlowDomain domain) implements ConservativeSolver {
    /** The fields on faces with the force of the gas for each unit of area: the mean over a move, and that at its end. */
    public static final String TRACTION = "traction";

    public static final String FINAL_TRACTION = "final_traction";

    /** The field on faces with the rise in pressure for each unit of a wall's speed in this move. Only a case in which a solver displaces a wall has it. */
    public static final String IMPEDANCE = "impedance";

    public static final String PRESSURE = FlowFields.PRESSURE;
    public static final String LAG = FrontSpeed.LAG;
    public static final String DENSITY = FlowFields.DENSITY;
    public static final Set<String> CELL_FIELDS = FlowFields.ALL;

    /** A column that every flow has. */
    public static final String MASS = FlowColumns.MASS;

    /** The keys of the state, apart from the columns. The last two are followed by a patch. */
    private static final String GAMMA = "gamma";

    private static final String ZOOMING = "zooming";
    private static final String CHAMBER_PRESSURE = "chamber";
    private static final String BURNING_AREA = "area";
    private static final String LONGEST_MOVE = "longest";
    private static final String AREA_RATIO = "ratio.";
    private static final String SPEED = "speed.";

    /** A true area far above the meshed one is a sliver's, whose few faces should not have to give off all its gas. */
    private static final double LARGEST_AREA_RATIO = 2;

    /** A move should change the chamber's pressure by no more than this share. One below the second number is noise. */
    private static final double PRESSURE_CHANGE = 0.3;

    private static final double PRESSURE_NOISE = 0.05;
    private static final double MOVE_GROWTH = 4;

    @Override
    public String region() {
        return domain.region();
    }

    @Override
    public Set<String> conservedFields() {
        return FlowFields.CONSERVED;
    }

    @Override
    public void plan(Move move) {
        Map<String, Double> state = move.state();
        for (String patch : domain.driven()) {
            state.put(SPEED + patch, FrontSpeed.set(move, patch, state.getOrDefault(SPEED + patch, 0.0)));
        }
        if (!domain.driven().isEmpty() && settings.march() != March.STEADY) {
            move.limitDuration(state.getOrDefault(LONGEST_MOVE, Double.MAX_VALUE));
        }
    }

    @Override
    public void prepare(Step step) {
        Outcome outcome = run(step, false);
        Map<String, Double> columns = new TreeMap<>(outcome.columns());
        Map<String, Double> state = step.state();
        // The load on a wall depends on its speed, which is known only in a move.
        for (String patch : domain.moving()) {
            if (!(settings.conditionOn(patch) instanceof Burning)) {
                FlowColumns.namesOf(patch).forEach(name -> columns.computeIfPresent(name, state::getOrDefault));
            }
        }
        columns.put(FlowColumns.STEPS, state.getOrDefault(FlowColumns.STEPS, 0.0));
        columns.put(
                FlowColumns.RESIDUAL,
                state.getOrDefault(FlowColumns.RESIDUAL, outcome.marched().residual()));
        replaceColumns(state, columns);
    }

    @Override
    public void solve(Step step) {
        Outcome outcome = run(step, true);
        MarchResult marched = outcome.marched();
        Map<String, Double> state = step.state();
        Map<String, Double> columns = new TreeMap<>(outcome.columns());
        columns.put(FlowColumns.STEPS, state.getOrDefault(FlowColumns.STEPS, 0.0) + (double) marched.steps());
        columns.put(FlowColumns.RESIDUAL, marched.residual());
        replaceColumns(state, columns);
        limitNextMove(state, outcome, step.time() - step.startTime());
        state.put(ZOOMING, marched.zooming() ? 1.0 : 0.0);
        state.put(CHAMBER_PRESSURE, outcome.chamber().pressure());
        if (marched.stalled()) {
            step.notice(
                    "stall",
                    String.format(
                            Locale.ROOT,
                            "Warning: at time %.6g the %s flow stalls at a residual of %.1e after %d iterations, short of %.0e.%n"
                                    + "It may have no steady state. The column flow_residual shows at which steps this happens.",
                            step.time(),
                            settings.march().name().toLowerCase(Locale.ROOT),
                            marched.residual(),
                            marched.steps(),
                            SteadyMarch.TOLERANCE));
        }
        if (!outcome.transparent().isEmpty()) {
            step.notice(
                    "transparent",
                    "The gas passes through the inner patches " + outcome.transparent()
                            + ". To make one a wall, give it a table in [solver.flow.patch].");
        }
    }

    @Override
    public Map<String, Double> report(View view) {
        Map<String, Double> columns = new LinkedHashMap<>();
        for (String name : FlowColumns.names(domain)) {
            columns.computeIfAbsent(name, view.state()::get);
        }
        return columns;
    }

    /** A motor's run ends once its propellant has gone and its chamber has blown down. */
    @Override
    public Status status(View view) {
        boolean active = domain.moving().isEmpty()
                || (settings.march() != March.STEADY
                        && (domain.driven().isEmpty()
                                || settings.isPressurised(view.state().getOrDefault(CHAMBER_PRESSURE, 0.0))));
        return active ? Status.ACTIVE : Status.PASSIVE;
    }

    private Outcome run(Step step, boolean marches) {
        Map<String, Double> state = step.state();
        MarchResult last = state.containsKey(ZOOMING)
                ? new MarchResult(
                        state.getOrDefault(FlowColumns.STEPS, 0.0).longValue(),
                        state.getOrDefault(FlowColumns.RESIDUAL, 0.0),
                        false,
                        state.getOrDefault(ZOOMING, 0.0) > 0)
                : null;
        List<Outcome> outcomes =
                step.run(new FlowWorker(settings, domain, interval(step), origin(state), marches, last));
        state.put(GAMMA, settings.gas().gamma());
        return outcomes.get(0);
    }

    /** A branch with another gas keeps the pressure, and not the energy. */
    private Origin origin(Map<String, Double> state) {
        Double gamma = state.get(GAMMA);
        if (gamma == null) {
            return settings.start() == null ? Origin.PRIMITIVE_FIELDS : Origin.START;
        }
        return gamma == settings.gas().gamma() ? Origin.CONSERVED_FIELDS : Origin.PRIMITIVE_FIELDS;
    }

    /** Also stores the areas at its end, for the next one. */
    private FlowInterval interval(Step step) {
        Map<String, Double> state = step.state(), startRatios = new TreeMap<>(), endRatios = new TreeMap<>();
        double duration = step.time() - step.startTime(), area = 0;
        for (String patch : domain.patches()) {
            if (settings.conditionOn(patch) instanceof Burning) {
                double meshed = step.area(patch);
                double ratio = meshed > 0 ? Math.min(LARGEST_AREA_RATIO, step.burningArea(patch) / meshed) : 0;
                startRatios.put(patch, duration > 0 ? state.getOrDefault(AREA_RATIO + patch, ratio) : ratio);
                endRatios.put(patch, ratio);
                state.put(AREA_RATIO + patch, ratio);
                area += ratio * meshed;
            }
        }
        double before = state.getOrDefault(BURNING_AREA, area);
        state.put(BURNING_AREA, area);
        double growth = duration > 0 && area > 0 && before > 0 ? StrictMath.log(area / before) / duration : 0;
        return new FlowInterval(duration, startRatios, endRatios, growth);
    }

    /** The first move lasts as long as the walls take to give off the gas that is there. Later ones follow the pressure's change. */
    private static void limitNextMove(Map<String, Double> state, Outcome outcome, double duration) {
        ChamberBalance chamber = outcome.chamber();
        double change = Math.abs(chamber.pressure() / state.getOrDefault(CHAMBER_PRESSURE, chamber.pressure()) - 1);
        double longest = MOVE_GROWTH * state.getOrDefault(LONGEST_MOVE, Double.MAX_VALUE);
        if (chamber.supply() <= 0) {
            longest = Double.MAX_VALUE;
        } else if (duration == 0) {
            longest = state.getOrDefault(FlowColumns.MASS, 0.0) / Math.abs(chamber.supply() - chamber.discharge());
        } else if (change > PRESSURE_NOISE) {
            longest = Math.min(longest, duration * Math.max(0.5, PRESSURE_CHANGE / change));
        }
        state.put(LONGEST_MOVE, Math.min(longest, Double.MAX_VALUE));
    }

    private void replaceColumns(Map<String, Double> state, Map<String, Double> columns) {
        FlowColumns.names(domain).forEach(state::remove);
        state.putAll(columns);
    }
}
