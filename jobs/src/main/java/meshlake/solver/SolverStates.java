package meshlake.solver;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The numbers that solvers keep between calls and in checkpoints.
 *
 * @param states by the heading of each solver's table, such as {@code solver.ballistics} or {@code patch.store}
 * @param solvedUntil the time that the fields belong to
 */
public record SolverStates(
        SortedMap<String, SortedMap<String, Double>> states, double solvedUntil, boolean remeshRequested) {
    public static final SolverStates BLANK = new SolverStates(new TreeMap<>(), 0, false);

    /** Joins a heading to a key; no name in a case can hold it. */
    private static final String JOINT = "\t";

    public SolverStates solvedUntil(double time) {
        return new SolverStates(states, time, remeshRequested);
    }

    public SolverStates with(String solver, Map<String, Double> entries) {
        SortedMap<String, Double> state = new TreeMap<>(of(solver));
        state.putAll(entries);
        SortedMap<String, SortedMap<String, Double>> all = new TreeMap<>(states);
        all.put(solver, state);
        return new SolverStates(all, solvedUntil, remeshRequested);
    }

    public SolverStates withoutRequest() {
        return new SolverStates(states, solvedUntil, false);
    }

    /** Entries for a checkpoint's state, with every bit. */
    public Map<String, String> toText() {
        Map<String, String> text = new TreeMap<>(Map.of(
                "solved_until", Double.toString(solvedUntil), "remesh_requested", Boolean.toString(remeshRequested)));
        states.forEach((solver, state) -> {
            // Notes that the solver has started, even if it keeps no numbers.
            text.put(solver + JOINT, "");
            state.forEach((key, value) -> text.put(solver + JOINT + key, value.toString()));
        });
        return text;
    }

    public static SolverStates fromText(Map<String, String> text) {
        SortedMap<String, SortedMap<String, Double>> states = new TreeMap<>();
        text.forEach((key, value) -> {
            String[] halves = key.split(JOINT, 2);
            if (halves.length == 2) {
                Map<String, Double> state = states.computeIfAbsent(halves[0], solver -> new TreeMap<>());
                if (!value.isEmpty()) {
                    state.put(halves[1], Double.valueOf(value));
                }
            }
        });
        return new SolverStates(
                states,
                Double.parseDouble(text.getOrDefault("solved_until", "0")),
                Boolean.parseBoolean(text.get("remesh_requested")));
    }

    Map<String, Double> of(String solver) {
        return states.getOrDefault(solver, new TreeMap<>());
    }
}
