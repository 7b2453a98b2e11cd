package meshlake.motion;

import static org.assertj.core.api.Assertions.assertThat;

import meshlake.geometry.Vec3;
import org.junit.jupiter.api.Test;

class RigidMotionTest {
    @Test
    void rotationsAreRightHandedAndTheirVectorIsTheShorterOne() {
        Rotation threeQuarters = Rotation.about(new Vec3(0, 0, 1.5 * Math.PI));
        assertThat(threeQuarters.apply(new Vec3(1, 0, 2)).distance(new Vec3(0, -1, 2)))
                .isLessThan(1e-15);
        assertThat(threeQuarters.turn().distance(new Vec3(0, 0, -Math.PI / 2))).isLessThan(1e-15);
    }

    @Test
    void rollPitchAndYawAreRecovered() {
        Rotation rotation = Rotation.about(new Vec3(Math.toRadians(100), 0, 0))
                .then(Rotation.about(new Vec3(0, Math.toRadians(-20), 0)))
                .then(Rotation.about(new Vec3(0, 0, Math.toRadians(130))));
        assertThat(rotation.rollPitchYaw().distance(new Vec3(100, -20, 130))).isLessThan(1e-12);
    }

    @Test
    void motionsCompose() {
        RigidMotion first = new RigidMotion(new Vec3(1, 2, 3), Rotation.about(new Vec3(0.3, 0, 1)), new Vec3(1, 0, 0));
        RigidMotion second = new RigidMotion(new Vec3(-1, 0, 2), Rotation.about(new Vec3(0, 2, 1)), new Vec3(0, 1, 4));
        Vec3 point = new Vec3(0.5, -2, 1);

        assertThat(first.then(second).apply(point).distance(second.apply(first.apply(point))))
                .isLessThan(1e-14);
    }

    @Test
    void theMotionBetweenTwoStatesCarriesEachPointOfTheBody() {
        BodyState from = new BodyState(new Vec3(1, 2, 3), Rotation.about(new Vec3(0.3, 0, 1)), Vec3.ZERO, Vec3.ZERO);
        BodyState to = new BodyState(new Vec3(-1, 0, 2), Rotation.about(new Vec3(0, 2, 1)), Vec3.ZERO, Vec3.ZERO);
        Vec3 arm = new Vec3(0.5, -2, 1);
        Vec3 carried = from.until(to).apply(from.centre().plus(from.attitude().apply(arm)));
        assertThat(carried.distance(to.centre().plus(to.attitude().apply(arm)))).isLessThan(1e-14);
    }
}
