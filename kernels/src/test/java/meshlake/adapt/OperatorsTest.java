package meshlake.adapt;

import static meshlake.mesh.MeshChecks.area;
import static meshlake.mesh.MeshChecks.volume;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Consumer;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import meshlake.quality.WorstCells;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Each operator, run on two submeshes separately, must give results that join into a valid mesh of the same shape. */
class OperatorsTest {
    @Property(tries = 8, seed = "1")
    void splitting(@ForAll long seed) {
        assertThat(edited(seed, 0.15, mesh -> new EdgeSplitter(mesh).splitLongEdges())
                        .nodes()
                        .count())
                .isGreaterThan(343);
    }

    @Property(tries = 8, seed = "2")
    void collapsing(@ForAll long seed) {
        assertThat(edited(seed, 0.5, mesh -> new EdgeCollapser(mesh).collapseShortEdges())
                        .nodes()
                        .count())
                .isLessThan(343);
    }

    @Property(tries = 8, seed = "3")
    void swapping(@ForAll long seed) {
        Mesh swapped = edited(seed, 0.2, mesh -> new Swapper(mesh).swapCellsBelow(1));
        assertThat(meanImr(swapped)).isLessThan(meanImr(start(seed)) - 0.025);
        assertThat(swapped.nodes())
                .usingRecursiveComparison()
                .isEqualTo(start(seed).nodes());
    }

    @Property(tries = 8, seed = "4")
    void relocating(@ForAll long seed) {
        Mesh smoothed = edited(seed, 0.2, mesh -> new NodeRelocator(mesh).smooth());
        assertThat(meanImr(smoothed)).isLessThan(meanImr(start(seed)) - 0.1);
        assertThat(smoothed.nodes().ids()).isEqualTo(start(seed).nodes().ids());
    }

    @Property(tries = 8, seed = "5")
    void repairing(@ForAll long seed) {
        Mesh repaired = edited(seed, 0.2, mesh -> new AngleRepairer(mesh).repair());
        assertThat(WorstCells.of(repaired).cells())
                .isLessThan(WorstCells.of(start(seed)).cells())
                .isLessThanOrEqualTo(1);
    }

    @Property(tries = 8, seed = "6")
    void cutting(@ForAll long seed) {
        Vec3 centre = new Vec3(0.2, 0.3, 0.1 * (seed % 5));
        LevelSet sphere = new LevelSet() {
            @Override
            public int region() {
                return 1;
            }

            @Override
            public double at(Vec3 point, double reach) {
                return point.distance(centre) - 0.57;
            }

            @Override
            public boolean isFront(int patch) {
                return false;
            }
        };
        Mesh whole = start(seed);
        RemeshContext context = RemeshContext.of(RemeshGoals.DEFAULT, Surface.of(whole));
        Mesh cut = LevelSetCutter.cut(Submeshes.marked(whole, 0.2, context), context, sphere);
        assertSameShape(cut);
        for (int cell : FlatArrays.where(cut.cells().count(), c -> cut.cells().regions()[c] == 1)) {
            List<Integer> sides = List.of(0, 1, 2, 3).stream()
                    .map(k -> sphere.side(cut.nodes().point(cut.cells().node(cell, k)), 0.2, false))
                    .toList();
            assertThat(sides.contains(-1) && sides.contains(1))
                    .as("cell across the level")
                    .isFalse();
        }
    }

    /** Two regions, and a patch that is half of one flat side. */
    static Mesh start(long seed) {
        Mesh regions =
                SampleMeshes.withRegions(SampleMeshes.cube(6), centre -> centre.x() < 0.5 ? 1 : 2, "left", "right");
        return SampleMeshes.shaken(
                SampleMeshes.withPatch(regions, "lid", centre -> centre.z() > 0.999 && centre.y() < 0.5), 0.04, seed);
    }

    static void assertSameShape(Mesh mesh) {
        MeshChecks.assertValid(mesh);
        assertThat(volume(mesh, "left")).isCloseTo(0.5, within(1e-13));
        assertThat(volume(mesh, "right")).isCloseTo(0.5, within(1e-13));
        assertThat(area(mesh, "lid")).isCloseTo(0.5, within(1e-13));
        assertThat(area(mesh, "interface")).isCloseTo(1, within(1e-13));
    }

    private static double meanImr(Mesh mesh) {
        return Submeshes.measures(mesh).meanImr();
    }

    private static Mesh edited(long seed, double size, Consumer<EditableMesh> operator) {
        Mesh whole = start(seed);
        RemeshContext context = RemeshContext.of(RemeshGoals.DEFAULT, Surface.of(whole));
        Vec3 across = new Vec3(seed % 3, 1, seed % 2);
        List<Mesh> submeshes = List.of(1, -1).stream()
                .map(side -> {
                    Mesh submesh = Meshes.select(
                            whole,
                            cell -> side > 0
                                    == whole.centroid(cell)
                                                    .minus(new Vec3(0.5, 0.5, 0.5))
                                                    .dot(across)
                                            > 0);
                    EditableMesh work = EditableMeshBuilder.load(Submeshes.marked(submesh, size, context), context, 1);
                    operator.accept(work);
                    return new NewIds(1_000_000L * (2 + side), 1_000_000L * (2 + side)).assignTo(MeshPacker.pack(work));
                })
                .toList();
        Mesh joined = Meshes.merge(submeshes);
        assertSameShape(joined);
        assertThat(joined.cells().ids())
                .as("something changed")
                .isNotEqualTo(whole.cells().ids());
        return joined;
    }
}
