package meshlake.lake;

import static meshlake.lake.SampleLakes.commit;
import static meshlake.mesh.MeshChecks.assertSame;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import meshlake.api.InputException;
import meshlake.lake.FailingFolder.Failure;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import meshlake.storage.Folder;
import meshlake.storage.HadoopFolder;
import meshlake.storage.LocalFolder;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever happens to a writer, each checkpoint is whole or absent. */
class CommitTest {
    private static final StageEvent EVENT = StageEvent.of(1, 0.5, "remesh", 0);

    private final Mesh first = SampleMeshes.cube(1);
    private final Mesh second = SampleMeshes.cube(2);

    @TempDir
    Path path;

    @ParameterizedTest(name = "{0} after {1} checkpoints")
    @CsvSource({"ONCE, 1", "KILLED_DURING, 0", "KILLED_AFTER, 1"})
    void aFailureAtAnyFileOperationLeavesTheLakeWhole(Failure failure, int before) {
        MemoryFolder start = new MemoryFolder();
        if (before == 1) {
            commit(LakeWriter.open(start), List.of(first, Meshes.emptied(first)));
        }
        for (int operation = 0; ; operation++) {
            MemoryFolder folder = start.copy();
            FailingFolder failing = new FailingFolder(folder, operation, failure);
            Throwable thrown = catchThrowable(() -> commit(
                    LakeWriter.open(failing), halves(second), EVENT, Map.of(), Map.of("walls", Surface.of(second))));
            int size = Lake.find(folder).map(Lake::size).orElse(0);
            if (thrown == null) {
                assertThat(size).isEqualTo(before + 1);
            } else {
                assertThat(thrown).isInstanceOf(UncheckedIOException.class);
            }
            if (size > 0) {
                assertSame(Lake.open(folder).latest().wholeMesh(), size > before ? second : first);
            }

            commit(LakeWriter.open(folder), List.of(first));
            assertThat(folder.files().keySet()).containsExactlyInAnyOrderElementsOf(listedFiles(folder));
            if (!failing.hasFailed()) {
                return;
            }
        }
    }

    @Test
    void pruningThatIsKilledAnywhereBreaksNoCheckpointThatRemains() {
        MemoryFolder start = new MemoryFolder();
        LakeWriter writer = LakeWriter.open(start);
        List.of(first, second, second).forEach(mesh -> commit(writer, List.of(mesh)));
        for (int operation = 0; ; operation++) {
            MemoryFolder folder = start.copy();
            FailingFolder failing = new FailingFolder(folder, operation, Failure.KILLED_AFTER);
            catchThrowable(() -> Pruning.keeping(Lake.open(failing), Set.of()).apply());
            assertThat(SampleLakes.audit(folder).faults()).isEmpty();

            Pruning.keeping(Lake.open(folder), Set.of()).apply();
            assertThat(folder.list("nodes")).containsExactly("checkpoint=2");
            assertThat(folder.list("cells")).containsExactly("checkpoint=1");
            assertThat(folder.list("history")).hasSize(3);
            if (!failing.hasFailed()) {
                assertThatThrownBy(() -> Lake.open(folder).checkpoint(1)).hasMessageContainingAll("pruned", "@2");
                return;
            }
        }
    }

    @Test
    void aPruningThatWasOvertakenSparesWhatNewerCheckpointsUse() {
        MemoryFolder folder = new MemoryFolder();
        LakeWriter writer = LakeWriter.open(folder);
        commit(writer, halves(first));
        Pruning slow = Pruning.keeping(Lake.open(folder), Set.of());
        commit(writer, halves(first));
        Pruning.keeping(Lake.open(folder), Set.of()).apply();
        slow.apply();

        assertSame(Lake.open(folder).latest().wholeMesh(), first);
    }

    @Test
    void tasksThatRunTwiceLeaveOneFileEach() throws IOException {
        Folder folder = new LocalFolder(path);
        LakeWriter.open(folder)
                .commit(
                        2,
                        draft -> {
                            SampleLakes.write(draft, halves(second));
                            return SampleLakes.write(draft, halves(second));
                        },
                        EVENT,
                        Map.of(),
                        Map.of());

        assertThat(SampleLakes.filesIn(path)).containsExactlyInAnyOrderElementsOf(listedFiles(folder));
    }

    @ParameterizedTest(name = "through Hadoop: {0}")
    @ValueSource(booleans = {false, true})
    void ofTwoWritersAtOnceTheSlowerIsRefused(boolean throughHadoop) throws IOException {
        Folder folder = throughHadoop ? onHadoop(path) : new LocalFolder(path);
        commit(LakeWriter.open(folder), halves(first));
        LakeWriter slow = LakeWriter.open(folder);
        LakeWriter fast = LakeWriter.open(folder);

        assertThatThrownBy(() -> slow.commit(
                        2,
                        draft -> {
                            LakeWriter.Contents contents = SampleLakes.write(draft, halves(first));
                            commit(fast, halves(second));
                            return contents;
                        },
                        EVENT,
                        Map.of(),
                        Map.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Another writer");
        assertSame(Lake.open(folder).latest().wholeMesh(), second);
        assertThat(SampleLakes.filesIn(path)).containsExactlyInAnyOrderElementsOf(listedFiles(folder));
    }

    @Test
    void aWriterWhoseLakeWasRemovedOrBegunAnewIsRefused() {
        MemoryFolder folder = new MemoryFolder();
        LakeWriter old = LakeWriter.open(folder);
        commit(old, halves(first));

        folder.files().clear();
        assertThatThrownBy(() -> commit(old, halves(first))).hasMessageContaining("removed or replaced");
        assertThat(folder.files()).isEmpty();

        commit(LakeWriter.open(folder), halves(second));
        assertThatThrownBy(() -> commit(old, halves(first))).hasMessageContaining("removed or replaced");
        assertThat(folder.files().keySet()).containsExactlyInAnyOrderElementsOf(listedFiles(folder));
        assertSame(Lake.open(folder).latest().wholeMesh(), second);
    }

    @Test
    void aTaskThatCannotSeeTheLakeWritesNothingToItsOwnDisk() {
        PendingCheckpoint onAnotherMachine = new PendingCheckpoint(new LocalFolder(path.resolve("lake")), null, 2);

        assertThatThrownBy(() -> SampleLakes.write(onAnotherMachine, halves(first)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("every machine");
        assertThat(path).isEmptyDirectory();
    }

    @Test
    void neverWritesIntoAFolderThatIsNoLake() throws IOException {
        LakeWriter openedWhileEmpty = LakeWriter.open(new LocalFolder(path));
        Path theirs = Files.writeString(path.resolve("thesis.tex"), "");

        assertThatThrownBy(() -> commit(openedWhileEmpty, halves(first))).hasMessageContaining("no lake");
        for (Path place : List.of(path, theirs)) {
            assertThatThrownBy(() -> LakeWriter.open(new LocalFolder(place))).isInstanceOf(InputException.class);
        }
        assertThat(SampleLakes.filesIn(path)).containsExactly("thesis.tex");
    }

    @Test
    void leavesOtherPeoplesFilesInALake() throws IOException {
        LakeWriter writer = LakeWriter.open(new LocalFolder(path));
        commit(writer, halves(first));
        Path theirs = Files.writeString(path.resolve("nodes/checkpoint=0/mine.parquet"), "");
        commit(writer, halves(first));
        Pruning.keeping(Lake.open(new LocalFolder(path)), Set.of()).apply();

        assertThat(theirs).exists();
    }

    /** Without the checksum files that Hadoop puts beside local ones. */
    private static Folder onHadoop(Path path) {
        Configuration settings = new Configuration();
        settings.set("fs.file.impl", RawLocalFileSystem.class.getName());
        settings.setBoolean("fs.file.impl.disable.cache", true);
        return new HadoopFolder(path.toUri().toString(), settings);
    }

    private static List<Mesh> halves(Mesh mesh) {
        return SampleLakes.split(mesh, 2, 1);
    }

    private static List<String> listedFiles(Folder folder) {
        List<String> paths = new ArrayList<>(List.of("_meshlake_format_1"));
        for (Manifest manifest : Lake.open(folder).history()) {
            paths.add(Manifest.path(manifest.checkpoint()));
            manifest.files().forEach(file -> paths.add(file.path()));
        }
        return paths.stream().distinct().toList();
    }
}
