package meshlake.motion;

import meshlake.geometry.Vec3;

/** Integrates a rigid body's six degrees of freedom by the fourth-order Runge-Kutta rule, on quaternions. */
public final class RigidBodyIntegrator {
    /** The most radians in one step of the rule, whose error in a whole turn is then about 1e-11. */
    private static final double LONGEST_TURN = 0.005;

    private static final int FEWEST_STEPS = 8;
    private static final int MAX_STEPS = 100_000;

    /** The load on a body at a time; it must be smooth in both. */
    public interface Loads {
        BodyLoad on(BodyState body, double time);
    }

    private interface Rates {
        BodyState of(BodyState body, double time);
    }

    private RigidBodyIntegrator() {}

    public static BodyState free(BodyState start, Inertia inertia, Loads loads, double from, double to) {
        return integrate(start, from, to, (body, time) -> {
            Rotation attitude = body.attitude().unit();
            BodyLoad load = loads.on(new BodyState(body.centre(), attitude, body.velocity(), body.spin()), time);
            return new BodyState(
                    body.velocity(),
                    turning(body),
                    load.force().times(1 / inertia.mass()),
                    inertia.angularAcceleration(attitude, body.spin(), load.torque()));
        });
    }

    /** For a body whose velocity and spin change linearly to the given ones. */
    public static BodyState steered(BodyState start, Vec3 velocity, Vec3 spin, double duration) {
        Vec3 acceleration = velocity.minus(start.velocity()).times(1 / duration);
        Vec3 spinUp = spin.minus(start.spin()).times(1 / duration);
        Rotation attitude = spin.equals(start.spin())
                ? start.attitude().then(Rotation.about(spin.times(duration))).unit()
                : integrate(
                                start,
                                0,
                                duration,
                                (body, time) -> new BodyState(body.velocity(), turning(body), acceleration, spinUp))
                        .attitude();
        return new BodyState(
                start.centre().plus(duration / 2, start.velocity().plus(velocity)), attitude, velocity, spin);
    }

    private static Rotation turning(BodyState body) {
        return body.attitude().then(new Rotation(0, body.spin().times(0.5)));
    }

    private static BodyState integrate(BodyState start, double from, double to, Rates rates) {
        double fastest = start.spin().length()
                + (to - from) * rates.of(start, from).spin().length();
        int steps = (int) Math.min(MAX_STEPS, Math.max(FEWEST_STEPS, Math.ceil((to - from) * fastest / LONGEST_TURN)));
        double h = (to - from) / steps;
        BodyState body = start;
        for (int step = 0; step < steps; step++) {
            double time = from + step * h;
            BodyState k1 = rates.of(body, time);
            BodyState k2 = rates.of(body.plus(h / 2, k1), time + h / 2);
            BodyState k3 = rates.of(body.plus(h / 2, k2), time + h / 2);
            BodyState k4 = rates.of(body.plus(h, k3), time + h);
            body = body.plus(h / 6, k1.plus(2, k2).plus(2, k3).plus(1, k4));
        }
        return new BodyState(body.centre(), body.attitude().unit(), body.velocity(), body.spin());
    }
}
