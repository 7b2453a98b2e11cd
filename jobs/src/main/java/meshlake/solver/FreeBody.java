package meshlake.solver;

import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import meshlake.api.Move;
import meshlake.api.Solver;
import meshlake.api.View;
import meshlake.casefile.Case;
import meshlake.geometry.Vec3;
import meshlake.motion.BodyLoad;
import meshlake.motion.BodyState;
import meshlake.motion.RigidBodyIntegrator;
import meshlake.motion.Rotation;

/** A body that flies under gravity, timed forces, and the pressure on its skin. */
record FreeBody(String patch, Case.Free given, WettedSurface skin) implements Solver {
    private static final String LAST_DURATION = "last_duration";

    @Override
    public void plan(Move move) {
        BodyState start = BodyStateStore.read(move.state(), given.start());
        DoubleFunction<BodyLoad> pressure = pressureAhead(move, start.centre());
        BodyState body = start;
        double time = move.time();
        // Forces begin and end between steps of the rule, which is of fourth order only where they are smooth.
        for (double next : DoubleStream.concat(
                        given.forces().stream()
                                .flatMapToDouble(force -> DoubleStream.of(force.start(), force.end()))
                                .filter(change -> change > move.time() && change < move.endTime()),
                        DoubleStream.of(move.endTime()))
                .sorted()
                .distinct()
                .toArray()) {
            double middle = (time + next) / 2;
            body = RigidBodyIntegrator.free(
                    body, given.inertia(), (now, at) -> pressure.apply(at).plus(1, applied(now, middle)), time, next);
            time = next;
        }
        BodyStateStore.move(move, patch, start, body);
    }

    @Override
    public Map<String, Double> report(View view) {
        return BodyStateStore.columns(patch, BodyStateStore.read(view.state(), given.start()));
    }

    private BodyLoad applied(BodyState body, double time) {
        BodyLoad sum = new BodyLoad(given.gravity().times(given.inertia().mass()), Vec3.ZERO);
        for (Case.Force force : given.forces()) {
            if (time > force.start() && time < force.end()) {
                Rotation axes = force.turns() ? body.attitude() : Rotation.NONE;
                Vec3 push = axes.apply(force.load().force());
                Vec3 arm = body.attitude().apply(force.at().minus(given.start().centre()));
                sum = sum.plus(
                        1, new BodyLoad(push, axes.apply(force.load().torque()).plus(arm.cross(push))));
            }
        }
        return sum;
    }

    /**
     * The pressure's load as it is now, going on as it went in the last move, which makes the coupling second order. A
     * move that was far shorter than this one shows mostly noise, so its trend is followed for twice its length only.
     */
    private DoubleFunction<BodyLoad> pressureAhead(Move move, Vec3 centre) {
        String field = given.pressure();
        if (field == null) {
            return time -> BodyLoad.NONE;
        }
        WettedSurface faces = skin;
        BodyLoad now = move.reduce(partition -> faces.load(partition, field, centre), (a, b) -> a.plus(1, b));
        Map<String, Double> state = move.state();
        BodyLoad change = now.plus(
                -1, new BodyLoad(BodyStateStore.vector(state, "last_f"), BodyStateStore.vector(state, "last_m")));
        double duration = move.endTime() - move.time();
        double span = Math.max(duration / 2, state.getOrDefault(LAST_DURATION, Double.POSITIVE_INFINITY));
        BodyStateStore.put(state, "last_f", now.force());
        BodyStateStore.put(state, "last_m", now.torque());
        state.put(LAST_DURATION, duration);
        return time -> now.plus((time - move.time()) / span, change);
    }
}
