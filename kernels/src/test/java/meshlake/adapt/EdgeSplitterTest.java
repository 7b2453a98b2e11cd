package meshlake.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.SampleMeshes;
import org.junit.jupiter.api.Test;

class EdgeSplitterTest {
    @Test
    void edgesAboveRootTwoSizesAreSplitOnceEach() {
        assertThat(new EdgeSplitter(Submeshes.editable(Submeshes.regularCell(), 2.01)).splitLongEdges())
                .isZero();

        EditableMesh mesh = Submeshes.editable(Submeshes.regularCell(), 1.99);
        EdgeSplitter splitter = new EdgeSplitter(mesh);
        assertThat(splitter.splitLongEdges()).isEqualTo(6);
        assertThat(splitter.longestSplit()).isCloseTo(Math.sqrt(8) / 1.99, within(1e-14));
        Mesh result = Submeshes.packed(mesh);
        assertThat(result.cells().count()).isEqualTo(8);
        assertThat(MeshChecks.volume(result)).isCloseTo(8.0 / 3, within(1e-14));
    }

    @Test
    void aSplitDoublesTheShellUnlessACellWouldBeFlat() {
        EditableMesh mesh = Submeshes.editable(Submeshes.shell(5, 1), 1);
        EdgeSplitter splitter = new EdgeSplitter(mesh);
        assertThat(splitter.splitAt(0, 1, mesh.point(1))).isEqualTo(-1);
        assertThat(splitter.splitAt(0, 1, new Vec3(0, 0, 0.25))).isEqualTo(7);
        assertThat(mesh.point(7)).isEqualTo(new Vec3(0, 0, 0.25));
        assertThat(Submeshes.packed(mesh).cells().count()).isEqualTo(10);
    }

    @Test
    void newNodesGoOntoACurvedWall() {
        Mesh pipe = SampleMeshes.pipe(0.5, 1, 1.5, 0.5, 0.125);
        EditableMesh mesh = Submeshes.editable(pipe, 0.08);
        new EdgeSplitter(mesh).splitLongEdges();
        double[] radii = IntStream.range(pipe.nodes().count(), mesh.nodeCount())
                .mapToDouble(node ->
                        Math.hypot(mesh.point(node).x(), mesh.point(node).y()))
                .filter(radius -> radius > 0.99)
                .toArray();
        // The middle of a chord is at 0.997.
        assertThat(radii).hasSizeGreaterThan(30);
        assertThat(Arrays.stream(radii)
                        .map(radius -> Math.abs(radius - 1))
                        .average()
                        .orElseThrow())
                .isLessThan(5e-5);
    }

    @Test
    void aSplitForQualityIsMadeOnlyIfItHelps() {
        EditableMesh mesh = Submeshes.editable(Submeshes.shell(4, 3), 1);
        double before = QualityMeasure.DIHEDRAL.worstAt(mesh, 0);
        assertThat(new EdgeSplitter(mesh).splitForQuality(0, 1, 100)).isTrue();
        assertThat(mesh.point(6).length()).isLessThan(0.05);
        assertThat(QualityMeasure.DIHEDRAL.worstAt(mesh, 6)).isGreaterThan(2 * before);
        assertThat(new EdgeSplitter(Submeshes.editable(Submeshes.regularCell(), 1)).splitForQuality(0, 1, 100))
                .isFalse();
    }

    @Test
    void neitherAFrozenEdgeNorAShorterOneBesideItIsSplit() {
        RemeshGoals frozen = Submeshes.freezing(SampleMeshes.WALL);
        EditableMesh mesh = Submeshes.editable(Submeshes.shell(4, 0.6), 1, frozen);
        Arrays.fill(mesh.sizes, 0.5);
        assertThat(new EdgeSplitter(mesh).splitLongEdges()).isZero();

        EditableMesh longAxis = Submeshes.editable(Submeshes.shell(4, 1), 1, frozen);
        Arrays.fill(longAxis.sizes, 0.5);
        assertThat(new EdgeSplitter(longAxis).splitLongEdges()).isOne();
    }
}
