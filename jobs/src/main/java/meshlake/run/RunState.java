package meshlake.run;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import meshlake.cache.CacheEntry;
import meshlake.cache.Cached;
import meshlake.geometry.Vec3;
import meshlake.motion.RigidMotion;
import meshlake.motion.Rotation;
import meshlake.solver.SolverStates;

/**
 * All that a run needs besides its mesh to go on from a checkpoint. It is immutable, and is stored with every bit.
 *
 * @param burnOutStep the step that burn-out cut short, so that the next one ends when it would have; zero if none
 * @param next the stage that comes next
 * @param poses how each body, by name, has moved since the start
 * @param travel how far the features of the adapted fields moved in the last solve; not a number until that is known
 */
record RunState(
        int step,
        int burnOutStep,
        double time,
        Phase next,
        FrontState fronts,
        SortedMap<String, RigidMotion> poses,
        SolverStates solverStates,
        double travel)
        implements Cached {
    private static final String TRAVEL = "travel";
    private static final String POSE = "pose.";
    private static final String BURN_OUT_STEP = "burn_out_step";

    /** The stages of the loop, in order. Their names are stored in checkpoints. */
    enum Phase {
        /** The remesh before the first call of a solver of conservation laws. */
        PREPARE,
        PROPAGATE,
        SMOOTH,
        SOLVE,
        /** Only with such a solver; otherwise the cut is a part of the move. */
        CUT,
        JUDGE,
        BALANCE
    }

    /** A run begins by checking whether its mesh needs a remesh. */
    static RunState atStart(FrontState fronts) {
        return new RunState(0, 0, 0, Phase.JUDGE, fronts, new TreeMap<>(), SolverStates.BLANK, Double.NaN);
    }

    RigidMotion pose(String body) {
        return poses.getOrDefault(body, RigidMotion.NONE);
    }

    RunState then(Phase phase) {
        return new RunState(step, burnOutStep, time, phase, fronts, poses, solverStates, travel);
    }

    RunState with(SolverStates newStates) {
        return new RunState(step, burnOutStep, time, next, fronts, poses, newStates, travel);
    }

    RunState with(FrontState newFronts) {
        return new RunState(step, burnOutStep, time, next, newFronts, poses, solverStates, travel);
    }

    RunState withTravel(double distance) {
        return new RunState(step, burnOutStep, time, next, fronts, poses, solverStates, distance);
    }

    /** For a mesh that does not move. */
    RunState solvingUntil(int newStep, double newTime) {
        return new RunState(newStep, burnOutStep, newTime, Phase.SOLVE, fronts, poses, solverStates, travel);
    }

    RunState endingStep() {
        return new RunState(step, step, time, next, fronts, poses, solverStates, travel);
    }

    /** The state at the end of a substep, but for the fronts. */
    RunState after(Substep substep) {
        SortedMap<String, RigidMotion> moved = new TreeMap<>(poses);
        substep.motions().forEach((body, motion) -> moved.merge(body, motion, RigidMotion::then));
        return new RunState(
                substep.step(),
                burnOutStep,
                substep.time(),
                Phase.SMOOTH,
                fronts,
                moved,
                substep.solverStates(),
                travel);
    }

    @Override
    public List<CacheEntry> cacheEntries() {
        return fronts.cacheEntries();
    }

    Map<String, String> toText() {
        Map<String, String> text = new TreeMap<>(solverStates.toText());
        Map.of("step", step, BURN_OUT_STEP, burnOutStep, "time", time, "next", next)
                .forEach((key, value) -> text.put(key, value.toString()));
        text.putAll(fronts.toText());
        if (!Double.isNaN(travel)) {
            text.put(TRAVEL, Double.toString(travel));
        }
        poses.forEach((body, pose) -> text.put(POSE + body, toText(pose)));
        return text;
    }

    static RunState fromText(Map<String, String> text, FrontState fronts) {
        SortedMap<String, RigidMotion> poses = new TreeMap<>();
        text.forEach((key, value) -> {
            if (key.startsWith(POSE)) {
                poses.put(key.substring(POSE.length()), poseOf(value));
            }
        });
        return new RunState(
                stepOf(text),
                Integer.parseInt(text.getOrDefault(BURN_OUT_STEP, "0")),
                timeOf(text),
                Phase.valueOf(text.getOrDefault("next", "")),
                fronts,
                poses,
                SolverStates.fromText(text),
                Double.parseDouble(text.getOrDefault(TRAVEL, "NaN")));
    }

    static int stepOf(Map<String, String> text) {
        return Integer.parseInt(text.getOrDefault("step", "0"));
    }

    static double timeOf(Map<String, String> text) {
        return Double.parseDouble(text.getOrDefault("time", "0"));
    }

    private static String toText(RigidMotion pose) {
        return Stream.of(pose.centre(), pose.shift(), pose.rotation().v())
                        .map(vector -> vector.x() + " " + vector.y() + " " + vector.z() + " ")
                        .collect(Collectors.joining())
                + pose.rotation().w();
    }

    private static RigidMotion poseOf(String text) {
        double[] numbers = Arrays.stream(text.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new RigidMotion(Vec3.at(numbers, 0), new Rotation(numbers[9], Vec3.at(numbers, 2)), Vec3.at(numbers, 1));
    }
}
