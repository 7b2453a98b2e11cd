package meshlake.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import org.junit.jupiter.api.Test;

class SpringAnalogyTest {
    /** A cube of side 0.2 in the middle of the unit cube. */
    private static final Mesh BOX =
            SampleMeshes.withRegions(SampleMeshes.cube(10), c -> distanceFromMiddle(c) < 0.1 ? 2 : 1, "air", "body");

    private static final RigidMotion SHIFT = new RigidMotion(Vec3.ZERO, Rotation.NONE, new Vec3(1, 0, 0));

    @Test
    void theBodyMovesRigidlyTheWallsStayAndNoCellInverts() {
        // The body goes further than one cell, so it would invert cells if the inner nodes stayed.
        RigidMotion motion =
                new RigidMotion(new Vec3(0.5, 0.5, 0.5), Rotation.about(new Vec3(0, 0.1, 0.2)), new Vec3(0.11, 0, 0));
        Mesh moved = BOX.withCoordinates(plan(BOX, motion));
        MeshChecks.assertValid(moved);
        for (int node = 0; node < BOX.nodes().count(); node++) {
            Vec3 point = BOX.nodes().point(node);
            if (distanceFromMiddle(point) < 0.11) {
                assertThat(moved.nodes().point(node)).isEqualTo(motion.apply(point));
            } else if (distanceFromMiddle(point) == 0.5) {
                assertThat(moved.nodes().point(node)).isEqualTo(point);
            }
        }
    }

    @Test
    void theWeightOfTheMotionFallsFromTheBodyToTheWall() {
        double[] weights = weights(BOX);
        assertThat(Arrays.stream(weights).boxed()).allMatch(weight -> weight >= 0 && weight <= 1 + 1e-15);
        int middle = weights.length / 2;
        for (int node = middle + 1; node < middle + 5; node++) {
            assertThat(weights[node + 1]).isLessThan(weights[node] - 0.05);
        }
    }

    @Test
    void aSingleFreeNodeIsInEquilibriumOnSpringsOfTheStatedStiffness() {
        Mesh mesh = SampleMeshes.withPatch(SampleMeshes.shaken(SampleMeshes.cube(2), 0.15, 1), "body", c -> c.x() == 0);
        double[] weights = weights(mesh);
        int[] corners = mesh.cells().nodes();
        Vec3 free = mesh.nodes().point(13);
        double force = 0;
        double total = 0;
        for (int place : FlatArrays.where(corners.length, place -> corners[place] == 13)) {
            for (int k = 1; k < 4; k++) {
                Vec3 edge = mesh.nodes().point(corners[place ^ k]).minus(free);
                Vec3 left = mesh.nodes()
                        .point(corners[place ^ (k % 3 + 1)])
                        .minus(free)
                        .across(edge.unit());
                Vec3 right = mesh.nodes()
                        .point(corners[place ^ ((k + 1) % 3 + 1)])
                        .minus(free)
                        .across(edge.unit());
                double stiffness =
                        Math.pow(edge.length() * left.unit().cross(right.unit()).length(), -2);
                force += stiffness * weights[corners[place ^ k]];
                total += stiffness;
            }
        }
        assertThat(weights[13]).isGreaterThan(0.05).isCloseTo(force / total, within(1e-14));
    }

    @Test
    void nodesBeyondTwoDiametersOfTheBodyStay() {
        Mesh stretched = SampleMeshes.mapped(BOX, p -> new Vec3(p.x() < 0.65 ? p.x() : 10 * p.x() - 5.4, p.y(), p.z()));
        double[] weights = weights(stretched);
        assertThat(weights[weights.length / 2 + 2]).isZero();
        assertThat(weights[weights.length / 2 - 2]).isGreaterThan(0.3);
    }

    @Test
    void nodesDeepInsideALargeBodyMoveWithIt() {
        Mesh large = SampleMeshes.withRegions(
                SampleMeshes.cube(10), c -> distanceFromMiddle(c) < 0.4 ? 2 : 1, "air", "body");
        double[] weights = weights(large);
        assertThat(weights[weights.length / 2]).isEqualTo(1);
    }

    private static double[] weights(Mesh mesh) {
        double[] xyz = plan(mesh, SHIFT);
        return IntStream.range(0, mesh.nodes().count())
                .mapToDouble(node -> xyz[3 * node] - mesh.nodes().point(node).x())
                .toArray();
    }

    /** Patch 2 is the body. */
    @Test
    void withNoOtherFaceNearABodyStillHasOnlyItsReach() {
        Surface own = Surface.of(SampleMeshes.cube(1));
        RigidBody body = RigidBody.of(Set.of(own.patches()[0]), own);
        assertThat(new BodyClearance(body, own).deformableThickness()).isInfinite();
        assertThat(new BodyClearance(body, own, false).deformableThickness())
                .isCloseTo(2 * Math.sqrt(3), within(1e-12));
        assertThat(BodyClearance.reach(own).max().x()).isCloseTo(1 + 2 * Math.sqrt(3), within(1e-12));
    }

    private static double[] plan(Mesh mesh, RigidMotion motion) {
        Surface surface = Surface.of(mesh);
        return SpringAnalogy.plan(
                mesh, List.of(new BodyClearance(RigidBody.of(Set.of(2), surface), surface)), List.of(motion));
    }

    private static double distanceFromMiddle(Vec3 p) {
        return Math.max(Math.abs(p.x() - 0.5), Math.max(Math.abs(p.y() - 0.5), Math.abs(p.z() - 0.5)));
    }
}
