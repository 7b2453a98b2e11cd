package meshlake.run;

import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import meshlake.geometry.Vec3;
import meshlake.motion.RigidMotion;
import meshlake.motion.Rotation;
import meshlake.solver.SolverStates;

/**
 * All that a run needs besides its mesh and surfaces to go on from a checkpoint. Numbers are stored with every bit.
 *
 * @param travels how far each front, by tag, has gone from the wave's origin
 * @param way how far the fastest front has gone since the run began
 * @param crumbs the volume removed so far for being too thin to keep
 * @param poses how each body, by name, has moved since the start
 */
record RunState(
        int step,
        double time,
        Phase next,
        SortedMap<Integer, Double> travels,
        double way,
        double crumbs,
        SortedMap<String, RigidMotion> poses,
        SolverStates solverStates) {
    static final RunState START =
            new RunState(0, 0, Phase.JUDGE, new TreeMap<>(), 0, 0, new TreeMap<>(), SolverStates.BLANK);

    private static final String TRAVEL = "travel.";
    private static final String POSE = "pose.";

    /** The stages of the loop, in order. */
    enum Phase {
        PROPAGATE,
        SMOOTH,
        SOLVE,
        JUDGE,
        BALANCE
    }

    RunState then(Phase phase) {
        return new RunState(step, time, phase, travels, way, crumbs, poses, solverStates);
    }

    RunState with(SolverStates next) {
        return new RunState(step, time, this.next, travels, way, crumbs, poses, next);
    }

    RunState withFronts(SortedMap<Integer, Double> newTravels, double newWay) {
        return new RunState(step, time, next, newTravels, newWay, crumbs, poses, solverStates);
    }

    RunState withCrumbs(double newCrumbs) {
        return new RunState(step, time, next, travels, way, newCrumbs, poses, solverStates);
    }

    RunState atNewOrigin() {
        return withFronts(new TreeMap<>(), way);
    }

    /** The state at the end of a substep, but for the fronts. */
    RunState after(Substep substep) {
        SortedMap<String, RigidMotion> moved = new TreeMap<>(poses);
        substep.motions().forEach((body, motion) -> moved.merge(body, motion, RigidMotion::then));
        return new RunState(
                substep.step(), substep.time(), Phase.SMOOTH, travels, way, crumbs, moved, substep.solverStates());
    }

    Map<String, String> toText() {
        Map<String, String> text = new TreeMap<>(solverStates.toText());
        Map.of("step", step, "time", time, "next", next, "way", way, "crumbs", crumbs)
                .forEach((key, value) -> text.put(key, value.toString()));
        travels.forEach((patch, travel) -> text.put(TRAVEL + patch, travel.toString()));
        poses.forEach((body, pose) -> text.put(POSE + body, toText(pose)));
        return text;
    }

    static RunState fromText(Map<String, String> text) {
        SortedMap<Integer, Double> travels = new TreeMap<>();
        SortedMap<String, RigidMotion> poses = new TreeMap<>();
        text.forEach((key, value) -> {
            if (key.startsWith(TRAVEL)) {
                travels.put(Integer.valueOf(key.substring(TRAVEL.length())), Double.valueOf(value));
            } else if (key.startsWith(POSE)) {
                poses.put(key.substring(POSE.length()), pose(value));
            }
        });
        return new RunState(
                (int) number(text, "step"),
                number(text, "time"),
                Phase.valueOf(text.getOrDefault("next", "")),
                travels,
                // The first release kept no way.
                text.containsKey("way")
                        ? number(text, "way")
                        : travels.values().stream().reduce(0.0, Math::max),
                number(text, "crumbs"),
                poses,
                SolverStates.fromText(text));
    }

    private static String toText(RigidMotion pose) {
        return Stream.of(pose.centre(), pose.shift(), pose.rotation().v())
                        .map(vector -> vector.x() + " " + vector.y() + " " + vector.z() + " ")
                        .collect(Collectors.joining())
                + pose.rotation().w();
    }

    private static RigidMotion pose(String text) {
        double[] numbers = Arrays.stream(text.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new RigidMotion(Vec3.at(numbers, 0), new Rotation(numbers[9], Vec3.at(numbers, 2)), Vec3.at(numbers, 1));
    }

    private static double number(Map<String, String> text, String key) {
        return Double.parseDouble(text.getOrDefault(key, "0"));
    }
}
