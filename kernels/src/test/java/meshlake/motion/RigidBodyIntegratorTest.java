package meshlake.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import meshlake.geometry.Vec3;
import org.junit.jupiter.api.Test;

class RigidBodyIntegratorTest {
    private static final Inertia TOP = new Inertia(2, new Vec3(1, 0, 0), new Vec3(0, 2, 0), new Vec3(0, 0, 3));

    @Test
    void aTorqueFreeAsymmetricTopKeepsItsMomentumAndEnergyWhileItTumbles() {
        Inertia skew = new Inertia(2, new Vec3(2, 0.3, -0.2), new Vec3(0.3, 3, 0.5), new Vec3(-0.2, 0.5, 4));
        BodyState start = spinning(new Vec3(1, 2, -0.5));
        BodyState end = RigidBodyIntegrator.free(start, skew, (body, time) -> BodyLoad.NONE, 0, 20);

        Vec3 before = skew.angularMomentum(start.attitude(), start.spin());
        Vec3 after = skew.angularMomentum(end.attitude(), end.spin());
        assertThat(after.distance(before)).isLessThan(1e-12);
        assertThat(after.dot(end.spin())).isCloseTo(before.dot(start.spin()), within(1e-12));
        assertThat(end.spin().distance(start.spin())).isGreaterThan(0.1);
    }

    /** On the separatrix, Euler's equations have the solution (sech, tanh, sech / √3) of t / √3. */
    @Test
    void theTopFollowsTheExactSolution() {
        BodyState end = RigidBodyIntegrator.free(
                spinning(new Vec3(1, 0, Math.sqrt(1.0 / 3))), TOP, (body, time) -> BodyLoad.NONE, 0, 3);

        double phase = 3 / Math.sqrt(3);
        Vec3 exact = new Vec3(1 / Math.cosh(phase), Math.tanh(phase), 1 / Math.cosh(phase) / Math.sqrt(3));
        assertThat(end.attitude().inverse().apply(end.spin()).distance(exact)).isLessThan(1e-12);
    }

    @Test
    void aSpinThatRisesLinearlyTurnsByItsMean() {
        BodyState end = RigidBodyIntegrator.prescribed(spinning(Vec3.ZERO), new Vec3(2, 0, 0), new Vec3(0, 0, 1), 1);

        assertThat(end.attitude().turn().distance(new Vec3(0, 0, 0.5))).isLessThan(1e-12);
        assertThat(end.attitude().rollPitchYaw().z()).isCloseTo(Math.toDegrees(0.5), within(1e-10));
        assertThat(end.centre()).isEqualTo(new Vec3(1, 0, 0));
    }

    @Test
    void aForceThatGrowsInTimeAndASteadyTorqueAreIntegratedExactly() {
        BodyState end = RigidBodyIntegrator.free(
                spinning(Vec3.ZERO),
                TOP,
                (body, time) -> new BodyLoad(new Vec3(12 * time, 0, 0), new Vec3(0, 0, 3)),
                1,
                2);

        assertThat(end.velocity().distance(new Vec3(9, 0, 0))).isLessThan(1e-12);
        assertThat(end.centre().distance(new Vec3(4, 0, 0))).isLessThan(1e-12);
        assertThat(end.attitude().turn().distance(new Vec3(0, 0, 0.5))).isLessThan(1e-12);
    }

    @Test
    void onlyASymmetricPositiveDefiniteTensorIsAnInertia() {
        assertThat(TOP.isPossible()).isTrue();
        assertThat(new Inertia(1, new Vec3(1, 0.1, 0), TOP.y(), TOP.z()).isPossible())
                .isFalse();
        assertThat(new Inertia(1, new Vec3(1, 0, 2), TOP.y(), new Vec3(2, 0, 3)).isPossible())
                .isFalse();
    }

    private static BodyState spinning(Vec3 spin) {
        return new BodyState(Vec3.ZERO, Rotation.NONE, Vec3.ZERO, spin);
    }
}
