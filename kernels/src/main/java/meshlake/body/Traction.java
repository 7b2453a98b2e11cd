package meshlake.body;

import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import meshlake.api.Location;
import meshlake.api.Move;
import meshlake.api.Partition;
import meshlake.api.Step;
import meshlake.api.View;
import meshlake.geometry.Vec3;
import meshlake.motion.BodyLoad;

/**
 * A body's load from a field of force for each unit of area on its faces.
 *
 * @param isMean whether that is the mean over the last move. A wall's speed is constant in a move, so an unsteady load is of second
 *     order only as a mean, which belongs to the middle of the move.
 */
public record Traction(String field, boolean isMean) {
    private static final String TIME = "load_time";
    private static final String SPAN = "load_span";

    /** Integrates it with the body a share of its last move back. */
    private record Integral(String field, Set<String> patches, Vec3 centre, double back)
            implements View.Task<BodyLoad> {
        @Override
        public BodyLoad on(Partition partition) {
            BodyLoad sum = BodyLoad.NONE;
            if (!partition.hasField(field, Location.FACE)) {
                return sum;
            }
            double[] tractions = partition.field(field, Location.FACE);
            double[] xyz = partition.positions(), old = partition.oldPositions();
            Vec3[] corners = new Vec3[3];
            for (int face = 0; face < partition.count(Location.FACE); face++) {
                if (partition.owns(Location.FACE, face) && patches.contains(partition.patch(face))) {
                    Vec3 arm = centre.times(-1);
                    for (int k = 0; k < 3; k++) {
                        int node = partition.faceNode(face, k);
                        corners[k] = Vec3.at(xyz, node);
                        arm = arm.plus(1 / 3.0, corners[k].towards(Vec3.at(old, node), back));
                    }
                    Vec3 force = Vec3.at(tractions, face)
                            .times(Vec3.areaVector(corners[0], corners[1], corners[2])
                                    .length());
                    sum = sum.plus(1, new BodyLoad(force, arm.cross(force)));
                }
            }
            return sum;
        }
    }

    /** Stores the load of the move that has taken the body to a centre, and its change since the move before. */
    void record(Step step, Set<String> patches, Vec3 centre) {
        Map<String, Double> state = step.state();
        double duration = step.time() - step.startTime(), back = isMean && duration > 0 ? 0.5 : 0;
        BodyLoad now = step.reduce(
                new Integral(field, patches, centre.towards(BodyStateStore.vector(state, "from_"), back), back),
                (a, b) -> a.plus(1, b));
        double time = step.time() - back * duration;
        BodyStateStore.put(
                state, "change_", duration > 0 ? now.plus(-1, BodyStateStore.load(state, "load_")) : BodyLoad.NONE);
        BodyStateStore.put(state, "load_", now);
        // The first load counts as that of a move before, so the next move makes up a sudden start's impulse exactly.
        double lastTime = state.getOrDefault(TIME, time);
        state.put(SPAN, lastTime == step.startTime() ? duration : time - lastTime);
        state.put(TIME, time);
    }

    /** The load at each time of the next move, extrapolated as a pressure's is. */
    DoubleFunction<BodyLoad> ahead(Move move, Vec3 centre) {
        Map<String, Double> state = move.state();
        BodyStateStore.put(state, "from_", centre);
        BodyLoad last = BodyStateStore.load(state, "load_"), change = BodyStateStore.load(state, "change_");
        double lastTime = state.getOrDefault(TIME, move.time());
        double span = Math.max((move.endTime() - move.time()) / 2, state.getOrDefault(SPAN, 0.0));
        return time -> last.plus((time - lastTime) / span, change);
    }
}
