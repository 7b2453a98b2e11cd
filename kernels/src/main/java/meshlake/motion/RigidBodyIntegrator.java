package meshlake.motion;

import meshlake.geometry.Vec3;

/** Integrates a rigid body's six degrees of freedom by the fourth-order Runge-Kutta rule, on quaternions. */
public final class RigidBodyIntegrator {
    /** The largest rotation in one Runge-Kutta step, in radians. The error in a full turn is then about 1e-11. */
    private static final double MAX_STEP_ANGLE = 0.005;

    private static final int MIN_STEPS = 8;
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
        return integrate(start, from, to, underLoads(inertia, loads));
    }

    /** The same for a body that walls hold, without friction, to some motions. */
    public static BodyState sliding(
            BodyState start, Inertia inertia, Freedom freedom, Loads loads, double from, double to) {
        Rates free = underLoads(inertia, loads);
        Twist first = freedom.nearest(start.twist(), inertia, start);
        return integrate(
                new BodyState(start.centre(), start.attitude(), first.velocity(), first.spin()),
                from,
                to,
                (body, time) -> {
                    BodyState rates = free.of(body, time);
                    // A steady twist accelerates a centre that is off its axis.
                    Vec3 inward = body.spin().cross(body.velocity());
                    Twist held = freedom.nearest(
                            new Twist(
                                    rates.spin(),
                                    body.centre(),
                                    rates.velocity().minus(inward)),
                            inertia,
                            body);
                    return new BodyState(
                            rates.centre(), rates.attitude(), held.velocity().plus(inward), held.spin());
                });
    }

    private static Rates underLoads(Inertia inertia, Loads loads) {
        return (body, time) -> {
            Rotation attitude = body.attitude().unit();
            BodyLoad load = loads.on(new BodyState(body.centre(), attitude, body.velocity(), body.spin()), time);
            return new BodyState(
                    body.velocity(),
                    attitudeRate(body),
                    load.force().times(1 / inertia.mass()),
                    inertia.angularAcceleration(attitude, body.spin(), load.torque()));
        };
    }

    /** The state after a prescribed motion, in which velocity and spin change linearly to the given ones. */
    public static BodyState prescribed(BodyState start, Vec3 velocity, Vec3 spin, double duration) {
        Vec3 acceleration = velocity.minus(start.velocity()).times(1 / duration);
        Vec3 angularAcceleration = spin.minus(start.spin()).times(1 / duration);
        Rotation attitude = spin.equals(start.spin())
                ? start.attitude().then(Rotation.about(spin.times(duration))).unit()
                : integrate(
                                start,
                                0,
                                duration,
                                (body, time) -> new BodyState(
                                        body.velocity(), attitudeRate(body), acceleration, angularAcceleration))
                        .attitude();
        return new BodyState(
                start.centre().plus(duration / 2, start.velocity().plus(velocity)), attitude, velocity, spin);
    }

    private static Rotation attitudeRate(BodyState body) {
        return body.attitude().then(new Rotation(0, body.spin().times(0.5)));
    }

    private static BodyState integrate(BodyState start, double from, double to, Rates rates) {
        double fastest = start.spin().length()
                + (to - from) * rates.of(start, from).spin().length();
        int steps = (int) Math.min(MAX_STEPS, Math.max(MIN_STEPS, Math.ceil((to - from) * fastest / MAX_STEP_ANGLE)));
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
