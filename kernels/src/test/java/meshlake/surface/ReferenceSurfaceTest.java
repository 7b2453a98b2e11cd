package meshlake.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import net.jqwik.api.Example;

class ReferenceSurfaceTest {
    @Example
    void aCubeIsSixFlatSheetsWithEightCorners() {
        Mesh cube = SampleMeshes.cube(3);
        ReferenceSurface reference = new ReferenceSurface(Surface.of(cube));
        assertThat(sheets(reference)).hasSize(6);
        assertThat(Arrays.stream(sheets(reference))).allMatch(reference::isFlat);
        assertThat(Arrays.stream(cube.nodes().ids()).filter(reference::isCorner))
                .hasSize(8);
    }

    @Example
    void aShallowFoldIsACreaseButACoarseCylinderHasNone() {
        Mesh roof = SampleMeshes.mapped(
                SampleMeshes.cube(6), p -> new Vec3(p.x(), p.y(), p.z() * (1 - 0.13 * Math.abs(p.x() - 0.5))));
        assertThat(sheets(new ReferenceSurface(Surface.of(roof)))).hasSize(7);
        assertThat(sheets(new ReferenceSurface(Surface.of(SampleMeshes.pipe(0.5, 1, 3, 1, 0.3)))))
                .hasSize(6);
    }

    @Example
    void aCylinderIsRebuiltFarBetterThanByItsChords() {
        ReferenceSurface reference = new ReferenceSurface(Surface.of(SampleMeshes.pipe(0.5, 1, 3, 1, 0.2)));
        int outer = reference.sheetOf(reference.nearestFace(new Vec3(0, 1, 0.5), 1, face -> true));
        double sagitta = 1 - Math.cos(3.0 / 12 / 2);
        for (double angle = 0; angle < 3; angle += 0.01) {
            Vec3 foot = reference
                    .foot(outer, new Vec3(Math.cos(angle), Math.sin(angle), angle / 3))
                    .point();
            assertThat(Math.hypot(foot.x(), foot.y())).isCloseTo(1, within(sagitta / 50));
        }
    }

    @Example
    void twoBodiesThatTouchAtANodeArePinchedThere() {
        Mesh cube = SampleMeshes.cube(2);
        Mesh two = SampleMeshes.withRegions(Meshes.select(cube, cell -> cell < 6 || cell >= 42), centre -> 1, "both");
        assertThat(Arrays.stream(two.nodes().ids()).filter(new ReferenceSurface(Surface.of(two))::isPinch))
                .containsExactly(13L);
    }

    @Example
    void aFaceIsFoundByItsNodesInEitherOrder() {
        ReferenceSurface reference = new ReferenceSurface(Surface.of(SampleMeshes.cube(2)));
        Surface faces = reference.surface();
        for (int face = 0; face < faces.count(); face++) {
            assertThat(reference.faceOn(faces.node(face, 0), faces.node(face, 1), faces.node(face, 2)))
                    .isEqualTo(face);
            assertThat(reference.faceOn(faces.node(face, 2), faces.node(face, 1), faces.node(face, 0)))
                    .isEqualTo(face);
        }
    }

    @Example
    void aFootPointIsOnTheGivenSheetThoughAnotherIsNearer() {
        ReferenceSurface reference = new ReferenceSurface(Surface.of(SampleMeshes.pipe(0.5, 1, 3, 1, 0.2)));
        int outer = reference.sheetOf(reference.nearestFace(new Vec3(0, 1, 0.5), 1, face -> true));
        FootPoint foot = reference.foot(outer, new Vec3(0, 0.6, 0.5));
        assertThat(Math.hypot(foot.point().x(), foot.point().y())).isCloseTo(1, within(2e-4));
        assertThat(foot.direction()
                        .distance(new Vec3(foot.point().x(), foot.point().y(), 0)))
                .isLessThan(1e-3);
    }

    private static int[] sheets(ReferenceSurface reference) {
        return IntStream.range(0, reference.surface().count())
                .map(reference::sheetOf)
                .distinct()
                .toArray();
    }
}
