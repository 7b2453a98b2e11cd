package meshlake.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import meshlake.adapt.RemeshFields;
import meshlake.adapt.RemeshGoals;
import meshlake.cache.CacheScope;
import meshlake.geometry.Box;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import meshlake.stage.Remeshing;
import meshlake.stage.Sizing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SubdomainTest {
    private static final int SLABS = 8;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void replacesSomeValuesAndComputesNoOthers(boolean onSpark) {
        Parts<Integer> tens = Parts.generate(engine(onSpark), 7, index -> 10 * index);
        int[] some = {0, 2, 3, 6};
        assertThat(tens.replacing(some, tens.select(some).mapIndexed((index, value) -> -value - index))
                        .collect(value -> value))
                .containsExactly(0, 10, -21, -32, 40, 50, -63);
        assertThat(tens.map(value -> 60 / (value - 10)).select(new int[] {2, 4}).collect(value -> value))
                .containsExactly(6, 2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void twoRemeshesOfASubdomainFitIntoTheWhole(boolean onSpark) {
        DistributedMesh whole = slabs(engine(onSpark));
        Vec3 place = new Vec3(16, 1, 1);
        DistributedMesh changed = CacheScope.exporting(() -> {
            Subdomain near = Subdomain.meeting(whole, List.of(new Box(place, place).grown(7)));
            assertThat(near.mesh().partitionCount()).isEqualTo(2);
            // The first edit only removes nodes, so the second cannot tell the highest id from its input.
            return near.putBack(remeshed(remeshed(near.mesh(), place, 3), place, 0.5));
        });

        Mesh result = changed.gather();
        MeshChecks.assertValid(result);
        assertThat(MeshChecks.volume(result)).isCloseTo(8.0 * SLABS * 2 * 2, within(1e-10));
        assertThat(changed.cellCount()).isEqualTo(result.cells().count()).isNotEqualTo(whole.cellCount());
        assertThat(changed.hasTopologyOf(whole)).isFalse();
        assertThat(changed.parts()
                        .collect(partition ->
                                partition.fields().stream().map(Field::name).toList()))
                .containsOnly(List.of(RemeshFields.SIZE));
        assertThat(changed.parts().fetch(0).cells())
                .usingRecursiveComparison()
                .isEqualTo(whole.parts().fetch(0).cells());
    }

    @Test
    void mostOfAMeshCountsAsAllOfIt() {
        DistributedMesh whole = slabs(engine(false));
        assertThat(Subdomain.meeting(whole, List.of(new Box(Vec3.ZERO, new Vec3(33, 1, 1))))
                        .mesh())
                .isSameAs(whole);
    }

    private static DistributedMesh remeshed(DistributedMesh mesh, Vec3 place, double size) {
        DistributedMesh sized = Sizing.uniform(mesh, size);
        Parts<double[]> marks = sized.parts()
                .map(partition -> IntStream.range(0, partition.nodes().count())
                        .mapToDouble(node -> partition.nodes().point(node).distance(place) < 0.5 ? 1 : 0)
                        .toArray())
                .keep();
        return Remeshing.around(sized, marks, 2, RemeshGoals.DEFAULT, warning -> {
            throw new AssertionError(warning);
        });
    }

    /** A bar of unit cubes, eight to the length of a partition, with sizes and with a field that a remesh drops. */
    private static DistributedMesh slabs(Engine engine) {
        Mesh bar = SampleMeshes.mapped(
                SampleMeshes.grid(8 * SLABS, 2, 2), p -> new Vec3(8 * SLABS * p.x(), 2 * p.y(), 2 * p.z()));
        Mesh marked = bar.withField(Field.scalar(
                "mark", Field.Location.CELL, FlatArrays.constant(bar.cells().count(), 1)));
        return Sizing.uniform(
                DistributedMesh.scatter(
                        engine,
                        IntStream.range(0, SLABS)
                                .mapToObj(slab -> Meshes.select(
                                        marked,
                                        cell -> (int) (bar.centroid(cell).x() / 8) == slab))
                                .toList()),
                1);
    }

    private static Engine engine(boolean onSpark) {
        return onSpark ? TestSpark.engine() : Engine.onThreads(1L << 40, TestSpark::get);
    }
}
