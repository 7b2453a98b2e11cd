package meshlake.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The body is patch 2, the floor of a box or of a cylinder, and slides on the rest. */
class SlidingWallsTest {
    private static final Vec3 UP = new Vec3(0, 0, 1);
    private static final Mesh CYLINDER = cylinder(8, p -> p);

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e6})
    void theShapeOfTheWallFixesTheDegreesOfFreedom(double scale) {
        assertThat(degrees(cylinder(8, p -> p.times(scale)))).isEqualTo(2);
        assertThat(degrees(cylinder(1, p -> new Vec3(p.x(), p.y(), 0.2 * p.z()).times(scale))))
                .isEqualTo(2);
        assertThat(degrees(cylinder(8, p -> new Vec3(1.3 * p.x(), p.y(), p.z()).times(scale))))
                .isEqualTo(1);
        assertThat(degrees(floored(SampleMeshes.cube(3), p -> p.times(scale)))).isEqualTo(1);
        assertThat(degrees(floored(
                        SampleMeshes.cube(3), p -> new Vec3(p.x() * (1 + p.z()), p.y(), p.z()).times(scale))))
                .isZero();
    }

    @Test
    void aMotionOffTheWallIsFoundInEitherDirection() {
        SlidingWalls walls = body(CYLINDER).walls();
        RigidMotion screw = new RigidMotion(Vec3.ZERO, Rotation.about(UP.times(0.2)), UP.times(0.1));

        assertThat(walls.exit(CYLINDER.nodes(), screw)).isEmpty();
        assertThat(walls.exit(CYLINDER.nodes(), screw.inverse())).isEmpty();
        assertThat(walls.exit(CYLINDER.nodes(), new RigidMotion(Vec3.ZERO, Rotation.NONE, new Vec3(1e-4, 0, -0.1))))
                .hasValueSatisfying(
                        exit -> assertThat(Math.abs(exit.place().x())).isCloseTo(1, within(1e-9)));
    }

    @Test
    void aRimThatRunsIntoATaperLeavesTheWall() {
        Mesh tapered = cylinder(
                8, p -> p.across(UP).times(1 - 0.15 * Math.max(0, p.z() - 1.5)).plus(p.z(), UP));
        SlidingWalls walls = body(tapered).walls();

        assertThat(walls.exit(tapered.nodes(), new RigidMotion(Vec3.ZERO, Rotation.NONE, UP)))
                .isEmpty();
        assertThat(walls.exit(tapered.nodes(), new RigidMotion(Vec3.ZERO, Rotation.NONE, UP.times(1.8))))
                .isPresent();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, -0.6})
    void theWallsNodesFollowAlongItAndTheHeadStays(double stroke) {
        RigidMotion screw = new RigidMotion(new Vec3(0, 0, 5), Rotation.about(UP.times(0.05)), UP.times(stroke));
        BodyClearance clearance = new BodyClearance(body(CYLINDER), Surface.of(CYLINDER));

        Mesh moved = CYLINDER.withCoordinates(SpringAnalogy.plan(CYLINDER, List.of(clearance), List.of(screw)));

        MeshChecks.assertValid(moved);
        assertThat(clearance.deformableThickness()).isCloseTo(2, within(1e-12));
        for (int node = 0; node < moved.nodes().count(); node++) {
            Vec3 from = CYLINDER.nodes().point(node), to = moved.nodes().point(node);
            if (from.z() == 0 || from.z() == 2) {
                assertThat(to).isEqualTo(from.z() == 0 ? screw.apply(from) : from);
            } else if (from.across(UP).length() > 0.999) {
                assertThat(to.across(UP).length()).isCloseTo(1, within(1e-3));
                assertThat((to.z() - from.z()) / stroke).isBetween(0.05, 1.01);
            }
        }
    }

    @Test
    void sharesOfAScrewMakeUpTheWhole() {
        RigidMotion whole =
                new RigidMotion(new Vec3(1, 2, 3), Rotation.about(new Vec3(0.3, -1, 0.5)), new Vec3(2, 0, 1));
        Vec3 point = new Vec3(-1, 0.5, 4);

        assertThat(whole.share(0.3).then(whole.share(0.7)).apply(point).distance(whole.apply(point)))
                .isLessThan(1e-14);
        assertThat(whole.share(1e-7).of(point).times(1e7).distance(whole.twist().at(point)))
                .isLessThan(1e-6);
    }

    @Test
    void aFreePistonWhoseMassIsOffTheAxisFeelsOnlyTheLoadsAlongTheWall() {
        Inertia inertia = new Inertia(2, new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1.5));
        BodyState start = new BodyState(new Vec3(0.5, 0, 0), Rotation.NONE, Vec3.ZERO, Vec3.ZERO);
        RigidBodyIntegrator.Loads loads =
                (body, time) -> new BodyLoad(body.centre().across(UP).times(7).plus(4, UP), new Vec3(3, 5, 2));

        BodyState end = RigidBodyIntegrator.sliding(
                start, inertia, body(CYLINDER).walls().freedom(), loads, 0, 1);

        assertThat(end.centre().distance(new Vec3(0.5 * Math.cos(0.5), 0.5 * Math.sin(0.5), 1)))
                .isLessThan(1e-6);
        assertThat(end.spin().distance(UP)).isLessThan(1e-6);
    }

    private static int degrees(Mesh mesh) {
        return body(mesh).walls().freedom().degrees();
    }

    private static RigidBody body(Mesh mesh) {
        Surface all = Surface.of(mesh);
        Set<Integer> wall = Set.of(SampleMeshes.WALL);
        return RigidBody.of(Set.of(2), all)
                .sliding(
                        wall,
                        SlidingWalls.of(
                                        all,
                                        wall,
                                        all.select(face -> all.patches()[face] == 2)
                                                .nodes())
                                .orElseThrow());
    }

    /** Of radius 1 and length 2, before it is mapped. */
    private static Mesh cylinder(int layers, UnaryOperator<Vec3> map) {
        return floored(SampleMeshes.grid(8, 8, layers), p -> {
            double x = 2 * p.x() - 1, y = 2 * p.y() - 1;
            return map.apply(new Vec3(x * Math.sqrt(1 - y * y / 2), y * Math.sqrt(1 - x * x / 2), 2 * p.z()));
        });
    }

    private static Mesh floored(Mesh box, UnaryOperator<Vec3> map) {
        return SampleMeshes.mapped(SampleMeshes.withPatch(box, "piston", centre -> centre.z() == 0), map);
    }
}
