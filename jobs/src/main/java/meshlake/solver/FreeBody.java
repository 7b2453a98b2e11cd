package meshlake.solver;

import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import meshlake.api.Move;
import meshlake.api.Solver;
import meshlake.api.View;
import meshlake.casefile.Case;
import meshlake.geometry.Vec3;
import meshlake.motion.BodyState;
import meshlake.motion.Flight;
import meshlake.motion.Load;
import meshlake.motion.Rotation;

/** A body that flies under gravity, timed forces, and the pressure on its skin. */
record FreeBody(String patch, Case.Free given, Skin skin) implements Solver {
    private static final String LAST_DURATION = "last_duration";

    @Override
    public void plan(Move move) {
        BodyState start = BodyRecord.read(move.state(), given.start());
        DoubleFunction<Load> pressure = pressureAhead(move, start.centre());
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
            body = Flight.free(
                    body, given.inertia(), (now, at) -> pressure.apply(at).plus(1, applied(now, middle)), time, next);
            time = next;
        }
        BodyRecord.move(move, patch, start, body);
    }

    @Override
    public Map<String, Double> report(View view) {
        return BodyRecord.columns(patch, BodyRecord.read(view.state(), given.start()));
    }

    private Load applied(BodyState body, double time) {
        Load sum = new Load(given.gravity().times(given.inertia().mass()), Vec3.ZERO);
        for (Case.Force force : given.forces()) {
            if (time > force.start() && time < force.end()) {
                Rotation axes = force.turns() ? body.attitude() : Rotation.NONE;
                Vec3 push = axes.apply(force.load().force());
                Vec3 arm = body.attitude().apply(force.at().minus(given.start().centre()));
                sum = sum.plus(
                        1, new Load(push, axes.apply(force.load().torque()).plus(arm.cross(push))));
            }
        }
        return sum;
    }

    /**
     * The pressure's load as it is now, going on as it went in the last move, which makes the coupling second order. A
     * move that was far shorter than this one shows mostly noise, so its trend is followed for twice its length only.
     */
    private DoubleFunction<Load> pressureAhead(Move move, Vec3 centre) {
        String field = given.pressure();
        if (field == null) {
            return time -> Load.NONE;
        }
        Skin faces = skin;
        Load now = move.reduce(part -> faces.load(part, field, centre), (a, b) -> a.plus(1, b));
        Map<String, Double> state = move.state();
        Load change = now.plus(-1, new Load(BodyRecord.vector(state, "last_f"), BodyRecord.vector(state, "last_m")));
        double duration = move.endTime() - move.time();
        double span = Math.max(duration / 2, state.getOrDefault(LAST_DURATION, Double.POSITIVE_INFINITY));
        BodyRecord.put(state, "last_f", now.force());
        BodyRecord.put(state, "last_m", now.torque());
        state.put(LAST_DURATION, duration);
        return time -> now.plus((time - move.time()) / span, change);
    }
}
