package meshlake.body;

import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import meshlake.api.Move;
import meshlake.api.Solver;
import meshlake.api.Step;
import meshlake.api.View;
import meshlake.geometry.Vec3;
import meshlake.motion.BodyLoad;
import meshlake.motion.BodyState;
import meshlake.motion.Freedom;
import meshlake.motion.RigidBodyIntegrator;
import meshlake.motion.Rotation;
import org.jspecify.annotations.Nullable;

/**
 * A rigid body with six degrees of freedom, under gravity, applied loads and the pressure on its surface.
 *
 * @param patch the one that names the body
 * @param patches all that it consists of
 * @param enclosedRegions the regions inside it
 * @param traction a flow's load, which takes the place of the pressure
 * @param freedom the motions that the walls which it slides on leave it
 */
public record FreeBody(
        String patch,
        FreeBodyProperties given,
        Set<String> patches,
        Set<String> enclosedRegions,
        @Nullable Traction traction,
        @Nullable Freedom freedom)
        implements Solver {
    private static final String LAST_DURATION = "last_duration";

    @Override
    public void plan(Move move) {
        BodyState start = BodyStateStore.read(move.state(), given.start());
        DoubleFunction<BodyLoad> pressure =
                traction != null ? traction.ahead(move, start.centre()) : pressureAhead(move, start.centre());
        BodyState body = start;
        double time = move.time();
        // Runge-Kutta is of fourth order only on smooth loads, so its steps end where a load starts or stops.
        DoubleStream knots = given.loads().stream().flatMapToDouble(load -> DoubleStream.of(load.start(), load.end()));
        for (double next : BodyStateStore.intervalEnds(move, knots)) {
            double middle = (time + next) / 2;
            RigidBodyIntegrator.Loads loads = (now, at) -> pressure.apply(at).plus(1, applied(now, middle));
            body = freedom == null
                    ? RigidBodyIntegrator.free(body, given.inertia(), loads, time, next)
                    : RigidBodyIntegrator.sliding(body, given.inertia(), freedom, loads, time, next);
            time = next;
        }
        BodyStateStore.move(move, patch, start, body);
    }

    @Override
    public void solve(Step step) {
        if (traction != null) {
            traction.record(
                    step,
                    patches,
                    BodyStateStore.read(step.state(), given.start()).centre());
        }
    }

    @Override
    public Map<String, Double> report(View view) {
        return BodyStateStore.columns(patch, BodyStateStore.read(view.state(), given.start()));
    }

    private BodyLoad applied(BodyState body, double time) {
        BodyLoad sum = new BodyLoad(given.gravity().times(given.inertia().mass()), Vec3.ZERO);
        for (AppliedLoad force : given.loads()) {
            if (time > force.start() && time < force.end()) {
                Rotation axes = force.inBodyAxes() ? body.attitude() : Rotation.NONE;
                Vec3 push = axes.apply(force.load().force());
                Vec3 arm = body.attitude().apply(force.at().minus(given.start().centre()));
                sum = sum.plus(
                        1, new BodyLoad(push, axes.apply(force.load().torque()).plus(arm.cross(push))));
            }
        }
        return sum;
    }

    /**
     * The pressure load, extrapolated linearly from the last substep, which makes the coupling second order. The trend
     * of a far shorter substep is mostly noise, so the extrapolated change is at most twice the one that was seen.
     */
    private DoubleFunction<BodyLoad> pressureAhead(Move move, Vec3 centre) {
        String field = given.pressure();
        if (field == null) {
            return time -> BodyLoad.NONE;
        }

        BodyLoad now = move.reduce(new PressureLoad(patches, enclosedRegions, field, centre), (a, b) -> a.plus(1, b));
        Map<String, Double> state = move.state();
        BodyLoad change = now.plus(-1, BodyStateStore.load(state, "last_"));
        double duration = move.endTime() - move.time();
        double span = Math.max(duration / 2, state.getOrDefault(LAST_DURATION, Double.POSITIVE_INFINITY));
        BodyStateStore.put(state, "last_", now);
        state.put(LAST_DURATION, duration);
        return time -> now.plus((time - move.time()) / span, change);
    }
}
