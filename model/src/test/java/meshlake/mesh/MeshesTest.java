package meshlake.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import meshlake.mesh.Field.Location;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class MeshesTest {
    @Example
    void theSampleCubeIsValid() {
        Mesh cube = SampleMeshes.grid(2, 3, 4);
        MeshChecks.assertValid(cube);
        assertThat(MeshChecks.volume(cube)).isCloseTo(1, within(1e-14));
        assertThat(MeshChecks.area(cube, "wall")).isCloseTo(6, within(1e-14));
    }

    @Property(tries = 30, seed = "1")
    void anyDivisionMergesBackToTheSameMesh(@ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int parts) {
        Random random = new Random(seed);
        Mesh bare = SampleMeshes.withRegions(SampleMeshes.cube(2), centre -> centre.x() < 0.5 ? 1 : 2, "a", "b");
        Mesh mesh = bare.withFields(Arrays.stream(Location.values())
                .map(at -> new Field(
                        "f", at, 2, false, random.doubles(2L * bare.count(at)).toArray()))
                .toList());
        int[] partOf = random.ints(mesh.cells().count(), 0, parts).toArray();
        List<Mesh> pieces = IntStream.range(0, parts)
                .mapToObj(part -> Meshes.select(mesh, cell -> partOf[cell] == part))
                .toList();
        MeshChecks.assertSame(Meshes.merge(pieces), mesh);
    }

    @Example
    void aSideOfThreeCellsIsCrowded() {
        int[] twins = Adjacency.twins(new int[] {0, 1, 2, 3, 0, 2, 1, 4, 0, 1, 2, 5}, 6);
        assertThat(FlatArrays.where(twins.length, slot -> twins[slot] == Adjacency.CROWDED))
                .containsExactly(3, 7, 11);
    }
}
