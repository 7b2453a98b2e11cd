package meshlake.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import meshlake.geometry.Box;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import org.junit.jupiter.api.Test;

class FeatureReferencesTest {
    private static final Mesh BAR =
            SampleMeshes.mapped(SampleMeshes.grid(40, 2, 2), p -> new Vec3(20 * p.x(), p.y(), p.z()));

    @Test
    void aSubmeshAsksOnlyThePartitionsNearItAndGetsOnlyTheFacesNearIt() {
        Mesh end = Submeshes.sized(Meshes.select(BAR, cell -> BAR.centroid(cell).x() < 2), 0.5);
        Box far = new Box(new Vec3(10, 0, 0), new Vec3(20, 1, 1));
        var requests = FaceFinder.requests(
                end, false, List.of(far, Box.around(BAR.nodes().xyz())));
        assertThat(requests).containsOnlyKeys(1);
        NumberedFaces found = new FaceFinder(BAR).find(requests.get(1));
        assertThat(found.numbers())
                .contains(NumberedFaces.of(end).numbers())
                .hasSizeLessThan(BAR.faces().count() / 2);
    }

    @Test
    void sheetsAndRidgesSurviveTwoEditsWhoseReferencesNumberThemDifferently() {
        NumberedFaces left =
                NumberedFaces.of(Meshes.select(BAR, cell -> BAR.centroid(cell).x() < 10));
        NumberedFaces right =
                NumberedFaces.of(Meshes.select(BAR, cell -> BAR.centroid(cell).x() > 10));
        Mesh mesh = FeatureReferences.attach(
                Submeshes.sized(BAR, 0.3), 0, FlatArrays.constant(BAR.nodes().count(), 1));
        mesh = remeshed(mesh, NumberedFaces.merge(List.of(left, right)));
        int finer = mesh.cells().count();
        mesh = remeshed(RemeshFields.reset(Submeshes.sized(mesh, 0.7), 0), NumberedFaces.merge(List.of(right, left)));

        MeshChecks.assertValid(mesh);
        assertThat(finer)
                .isGreaterThan(2 * BAR.cells().count())
                .isGreaterThan(4 * mesh.cells().count());
        assertThat(MeshChecks.volume(mesh)).isCloseTo(20, within(1e-10));
    }

    private static Mesh remeshed(Mesh mesh, NumberedFaces old) {
        RemeshContext context = RemeshContext.of(RemeshGoals.DEFAULT, old.surface());
        FeatureReferences features = new FeatureReferences(old, context.reference());
        Mesh edited = features.named(Remesher.remesh(features.resolved(mesh), context));
        long first = 100L * mesh.cells().count();
        return new NewIds(
                        first + mesh.nodes().ids()[mesh.nodes().count() - 1],
                        first + mesh.cells().ids()[mesh.cells().count() - 1])
                .assignTo(edited);
    }
}
