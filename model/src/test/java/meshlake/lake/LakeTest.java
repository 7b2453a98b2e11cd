package meshlake.lake;

import static meshlake.lake.SampleLakes.commit;
import static meshlake.mesh.MeshChecks.assertSame;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import meshlake.geometry.Vec3;
import meshlake.mesh.Cells;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import meshlake.storage.Folder;
import meshlake.storage.LocalFolder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LakeTest {
    private final Mesh mesh = SampleLakes.mesh(2, 1);
    private final List<Mesh> parts = SampleLakes.split(mesh, 3, 1);

    @TempDir
    Path path;

    private Folder folder;
    private LakeWriter writer;

    @BeforeEach
    void open() {
        folder = new LocalFolder(path);
        writer = LakeWriter.open(folder);
    }

    @ParameterizedTest(name = "{1} partitions of a grid of {0}")
    @CsvSource({"1, 1", "1, 9", "3, 5", "17, 1"})
    void loadsWhatWasCommittedBitForBit(int n, int count) {
        Mesh whole = SampleLakes.mesh(n, count);
        List<Mesh> pieces = SampleLakes.split(whole, count, n);
        commit(writer, pieces);

        Checkpoint checkpoint = Lake.open(folder).latest();
        for (int p = 0; p < count; p++) {
            assertSame(checkpoint.partition(p), pieces.get(p));
        }
        assertSame(checkpoint.wholeMesh(), whole);
        assertThat(checkpoint.manifest().files(LakeTable.NODES).stream()
                        .mapToLong(DataFile::rows)
                        .sum())
                .isEqualTo(whole.nodes().count());
    }

    @Test
    void keepsTheLabelsAndFieldsOfAMeshWithNoCells() {
        Mesh empty = Meshes.emptied(mesh);
        commit(writer, List.of(empty, empty));

        Checkpoint checkpoint = Lake.open(folder).latest();
        assertSame(checkpoint.wholeMesh(), empty);
        assertThat(checkpoint.manifest().figures().whole()).isEqualTo(MeshStatistics.OfCells.NONE);
    }

    @Test
    void keepsTheHistoryAndStateExactly() {
        StageEvent event = StageEvent.of(7, 0.1 + 0.2, "remesh", 1.5)
                .withRemesh("quality", 1L << 40)
                .withValues(Map.of("pressure", Double.MIN_VALUE))
                .withValues(Map.of("cells", Double.POSITIVE_INFINITY));
        Map<String, String> state = Map.of("case", "a = \"é\"\n}\n\"manifest_sha256\"", "manifest_sha256", "");
        Manifest committed = commit(writer, parts, event, state, Map.of()).manifest();

        Manifest read = Lake.open(folder).manifest(0);
        assertThat(read).isEqualTo(committed);
        assertThat(read.state()).isEqualTo(state);
        assertThat(HistoryRow.of(read, read.figures().whole()))
                .containsEntry("cells", 48L)
                .containsEntry("cells_", Double.POSITIVE_INFINITY)
                .containsEntry("area_wall", 6.0);
    }

    @Test
    void writesTopologyOnlyWhenItChanges() throws IOException {
        List<Mesh> moved = parts.stream()
                .map(part -> SampleMeshes.mapped(part, point -> point.plus(new Vec3(1, 0, 0))))
                .toList();
        commit(writer, parts);
        Checkpoint second = commit(LakeWriter.open(folder), moved);

        assertThat(second.manifest().topology()).isZero();
        assertThat(folder.list("cells")).containsExactly("checkpoint=0");
        assertSame(second.partition(2), moved.get(2));
    }

    @Test
    void aChangeInOnePartitionPutsTheWholeTableInOneFolder() throws IOException {
        Mesh old = parts.get(1);
        int[] regions = old.cells().regions().clone();
        regions[0] = 3 - regions[0];
        List<Mesh> changed = new ArrayList<>(parts);
        Cells cells = new Cells(old.cells().ids(), old.cells().nodes(), regions);
        changed.set(1, new Mesh(old.labels(), old.nodes(), cells, old.faces(), old.fields()));
        commit(writer, parts);

        assertSame(commit(writer, changed).wholeMesh(), Meshes.merge(changed));
        assertThat(folder.list("cells/checkpoint=1")).hasSize(3);
    }

    @Test
    void reusesSurfacesUntilTheyAreReplaced() throws IOException {
        Surface all = Surface.of(mesh);
        Map<String, Surface> first = Map.of("walls", all, "none", all.select(face -> false));
        Map<String, Surface> second = Map.of("walls", all.select(face -> face % 2 == 0));
        for (Map<String, Surface> surfaces : List.of(first, first, second, Map.<String, Surface>of())) {
            commit(writer, parts, StageEvent.of(0, 0, "import", 0), Map.of(), surfaces);
            assertThat(Lake.open(folder).latest().surfaces())
                    .usingRecursiveComparison()
                    .isEqualTo(new TreeMap<>(surfaces));
        }
        assertThat(folder.list("surface_triangles")).containsExactly("checkpoint=0", "checkpoint=2");
    }
}
