package meshlake.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import meshlake.geometry.Vec3;
import meshlake.lake.SampleLakes;
import meshlake.mesh.Cells;
import meshlake.mesh.Faces;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import meshlake.spark.Parts;
import meshlake.spark.TestSpark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConformityTest {
    private final Mesh mesh = SampleLakes.mesh(4, 1).withFields(List.of());

    /** The first cell of a box that touches no patch. */
    private final int inner = 6 * (4 * 4 + 4);

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void findsTheSameFaultsInAnyNumberOfPartitions(int partitions) {
        assertThat(faults(SampleLakes.split(mesh, partitions, 1))).isEmpty();

        Mesh holed = Meshes.select(mesh, cell -> cell != inner);
        assertThat(faults(SampleLakes.split(holed, partitions, 1)))
                .singleElement()
                .asString()
                .startsWith("4 sides have neither");

        int[] regions = mesh.cells().regions().clone();
        regions[inner] = 2;
        assertThat(faults(SampleLakes.split(with(mesh.cells().nodes(), regions, mesh.faces()), partitions, 1)))
                .singleElement()
                .asString()
                .startsWith("4 sides between two regions");

        Faces allOuter = new Faces(
                mesh.faces().slots(),
                mesh.faces().patches(),
                FlatArrays.filled(mesh.faces().count(), -1));
        assertThat(faults(SampleLakes.split(
                        with(mesh.cells().nodes(), mesh.cells().regions(), allOuter), partitions, 1)))
                .singleElement()
                .asString()
                .startsWith("32 patch faces");

        int[] corners = mesh.cells().nodes().clone();
        corners[4 * inner] = mesh.cells().node(inner, 1);
        corners[4 * inner + 1] = mesh.cells().node(inner, 0);
        assertThat(faults(SampleLakes.split(with(corners, mesh.cells().regions(), mesh.faces()), partitions, 1)))
                .satisfiesExactly(
                        line -> assertThat(line)
                                .startsWith("1 cells are inverted")
                                .endsWith(" " + mesh.cells().ids()[inner]),
                        line -> assertThat(line).startsWith("4 sides have both of their cells on one side"));
    }

    @Test
    void findsPartitionsThatDisagreeOrOverlap() {
        List<Mesh> halves = SampleLakes.split(mesh, 2, 1);
        Mesh shifted = SampleMeshes.mapped(halves.get(1), point -> point.plus(new Vec3(1e-15, 0, 0)));

        assertThat(faults(List.of(halves.get(0), shifted)))
                .singleElement()
                .asString()
                .contains("different places");
        assertThat(faults(List.of(mesh, Meshes.select(mesh, cell -> cell == inner))))
                .anyMatch(line -> line.startsWith("1 cells have the id of another"));
    }

    private Mesh with(int[] corners, int[] regions, Faces faces) {
        return new Mesh(mesh.labels(), mesh.nodes(), new Cells(mesh.cells().ids(), corners, regions), faces, List.of());
    }

    private static List<String> faults(List<Mesh> partitions) {
        List<Mesh> sent = new ArrayList<>(partitions);
        return Conformity.faults(Parts.generate(TestSpark.engine(), sent.size(), index -> sent.get(index)));
    }
}
