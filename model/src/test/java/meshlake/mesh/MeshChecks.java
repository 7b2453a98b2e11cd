package meshlake.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Assertions and measures on whole meshes, for the tests of every module. */
public final class MeshChecks {
    private MeshChecks() {}

    /** Positive, conforming cells, whose patches cover the boundary and every face between regions exactly once. */
    public static void assertValid(Mesh mesh) {
        assertThat(mesh.nodes().ids()).isSorted().doesNotHaveDuplicates();
        assertThat(mesh.cells().ids()).isSorted().doesNotHaveDuplicates();
        assertThat(mesh.faces().slots()).isSorted().doesNotHaveDuplicates();
        assertThat(Arrays.stream(mesh.cells().nodes()).distinct().count())
                .as("nodes in use")
                .isEqualTo(mesh.nodes().count());
        assertThat(FlatArrays.where(mesh.cells().count(), cell -> !mesh.isPositive(cell)))
                .as("inverted cells")
                .isEmpty();
        int[] twins = Adjacency.twins(mesh);
        assertThat(twins).doesNotContain(Adjacency.CROWDED);
        int[] regions = mesh.cells().regions();
        int[] covers = new int[twins.length];
        for (int face = 0; face < mesh.faces().count(); face++) {
            int slot = mesh.faces().slots()[face];
            covers[slot]++;
            if (twins[slot] >= 0) {
                covers[twins[slot]]++;
            }
            assertThat(mesh.faces().beyond()[face])
                    .isEqualTo(twins[slot] < 0 ? Faces.OUTSIDE : regions[twins[slot] / 4]);
        }
        assertThat(FlatArrays.where(twins.length, s -> covers[s] > 1))
                .as("faces listed twice")
                .isEmpty();
        assertThat(FlatArrays.where(
                        twins.length, s -> covers[s] == 0 && (twins[s] < 0 || regions[twins[s] / 4] != regions[s / 4])))
                .as("sides that bound a region but are in no patch")
                .isEmpty();
        for (Field field : mesh.fields()) {
            assertThat(field.values()).as(field.name()).hasSize(field.components() * mesh.count(field.location()));
        }
    }

    /** Equal bit for bit. */
    public static void assertSame(Mesh actual, Mesh expected) {
        assertThat(actual)
                .usingRecursiveComparison()
                .withEqualsForType(Arrays::equals, double[].class)
                .withEqualsForType(Arrays::equals, long[].class)
                .withEqualsForType(Arrays::equals, int[].class)
                .isEqualTo(expected);
    }

    public static double volume(Mesh mesh) {
        return IntStream.range(0, mesh.cells().count())
                .mapToDouble(mesh::volume)
                .sum();
    }

    public static double volume(Mesh mesh, String region) {
        int tag = mesh.labels().regionTag(region).orElseThrow();
        return volume(Meshes.select(mesh, cell -> mesh.cells().regions()[cell] == tag));
    }

    public static double area(Mesh mesh, String patch) {
        int tag = mesh.labels().patchTag(patch).orElseThrow();
        return IntStream.range(0, mesh.faces().count())
                .filter(face -> mesh.faces().patches()[face] == tag)
                .mapToDouble(face -> mesh.areaVector(face).length())
                .sum();
    }
}
