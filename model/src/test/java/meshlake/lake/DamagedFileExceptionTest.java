package meshlake.lake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static meshlake.lake.SampleLakes.audit;
import static meshlake.lake.SampleLakes.commit;
import static meshlake.mesh.MeshChecks.assertSame;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import meshlake.api.InputException;
import meshlake.mesh.Mesh;
import meshlake.mesh.Surface;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is not as it was written is named, and never read as data. */
class DamagedFileExceptionTest {
    private final Mesh mesh = SampleLakes.mesh(2, 1);
    private final List<Mesh> parts = SampleLakes.split(mesh, 2, 1);
    private final MemoryFolder folder = new MemoryFolder();
    private Manifest latest;

    @BeforeEach
    void commitTwo() {
        LakeWriter writer = LakeWriter.open(folder);
        commit(writer, List.of(mesh));
        latest = commit(writer, parts, StageEvent.of(1, 1, "smooth", 0), Map.of(), Map.of("walls", Surface.of(mesh)))
                .manifest();
    }

    @Test
    void namesEachFileThatIsFlippedCutOrMissing() throws IOException {
        for (LakeTable table : LakeTable.values()) {
            String path = latest.files(table).get(0).path();
            byte[] good = folder.read(path);
            byte[] flipped = good.clone();
            flipped[good.length / 2] ^= 1;
            for (byte[] bad : Arrays.asList(flipped, Arrays.copyOf(good, good.length - 1), null)) {
                MemoryFolder copy = folder.copy();
                copy.files().compute(path, (name, bytes) -> bad);
                assertThat(audit(copy).faults()).singleElement().asString().contains(path);
                assertThat(audit(copy).lastGood()).hasValue(LakeTable.RECORDS.contains(table) ? 1 : 0);
                if (!LakeTable.RECORDS.contains(table)) {
                    Checkpoint checkpoint = Lake.open(copy).latest();
                    assertThatThrownBy(() -> List.of(checkpoint.wholeMesh(), checkpoint.surfaces()))
                            .isInstanceOf(InputException.class)
                            .hasMessageContainingAll(path, "last good checkpoint");
                }
            }
        }
    }

    @Test
    void noticesAFlippedBitAnywhereInAManifest() throws IOException {
        byte[] good = folder.read(Manifest.path(1));
        for (int place = 0; place < good.length; place++) {
            byte[] bad = good.clone();
            bad[place] ^= (byte) (1 << place % 8);
            folder.write(Manifest.path(1), bad);
            assertThatThrownBy(() -> Lake.open(folder).latest()).hasMessageContaining("00000001.json is damaged");
        }
    }

    @Test
    void namesAMissingManifest() {
        folder.delete(Manifest.path(0));
        assertThat(audit(folder).faults()).singleElement().asString().contains("00000000.json is missing");
    }

    @Test
    void namesAMissingMarker() {
        folder.delete("_meshlake_format_1");

        assertThatThrownBy(() -> Lake.open(folder)).hasMessageContaining("_meshlake_format_1 is missing");
        assertThatThrownBy(() -> LakeWriter.open(folder)).hasMessageContaining("_meshlake_format_1 is missing");
    }

    @Test
    void namesAFileThatTheDiskCannotRead() {
        DataFile file = latest.files(LakeTable.NODES).get(0);

        assertThat(file.damage(new FailingFolder(folder, 0, FailingFolder.Failure.ONCE)))
                .hasValueSatisfying(fault -> assertThat(fault).contains(file.path() + " cannot be read"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    "partitions" : 2     | "partitions" : 3     | nodes has 2 files and should have 3
                    "partitions" : 2     | "partitions" : 0     | no partition
                    "cell_fields" :      | "other" :            | cell_fields has 0 files
                    "checkpoint" : 1     | "checkpoint" : 0     | describes checkpoint 0
                    "nodes/checkpoint=1/ | "nodes/checkpoint=2/ | cannot be one of its files
                    "nodes/checkpoint=1/ | "cells/checkpoint=1/ | cannot be one of its files
                    """)
    void refusesASealedManifestThatBreaksTheRules(String good, String bad, String fault) throws IOException {
        rewriteManifest(json -> json.replace(good, bad));

        assertThatThrownBy(() -> Lake.open(folder).latest())
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("00000001.json is damaged", fault);
    }

    @Test
    void aNewCheckpointDoesNotInheritADamagedFile() {
        folder.delete(latest.files(LakeTable.CELLS).get(1).path());
        assertSame(commit(LakeWriter.open(folder), parts).wholeMesh(), mesh);
    }

    @Test
    void nothingIsPrunedWhileTheLatestCheckpointIsDamaged() {
        folder.delete(latest.files(LakeTable.NODES).get(0).path());
        assertThatThrownBy(() -> Pruning.keeping(Lake.open(folder), Set.of()).apply())
                .hasMessageContaining("missing");
        assertThat(audit(folder).lastGood()).hasValue(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"../nodes/", "/nodes/", "hdfs://localhost/nodes/", "nodes/../../nodes/"})
    void aManifestCannotPointOutsideItsLake(String place) throws IOException {
        rewriteManifest(json -> json.replace("\"nodes/", "\"" + place));
        assertThatThrownBy(() -> Lake.open(folder).latest())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("inside the lake");
    }

    @Test
    void refusesNewerFormats() throws IOException {
        rewriteManifest(json -> json.replace("\"format\" : 1", "\"format\" : 4"));
        assertThatThrownBy(() -> Lake.open(folder).latest()).hasMessageContaining("format 4");
        folder.write("_meshlake_format_3", new byte[0]);
        assertThatThrownBy(() -> Lake.open(folder)).hasMessageContaining("format 3");
        assertThatThrownBy(() -> LakeWriter.open(folder)).hasMessageContaining("format 3");
    }

    @Test
    void ignoresMembersAndTablesThatItDoesNotKnow() throws IOException {
        rewriteManifest(json -> json.replace("\"format\" : 1", "\"format\" : 1, \"later\" : [1]")
                .replace("\"tables\" : {", "\"tables\" : {\"edges\" : [1], "));
        assertThat(Lake.open(folder).manifest(1)).isEqualTo(latest);
    }

    private void rewriteManifest(UnaryOperator<String> change) throws IOException {
        String json = new String(folder.read(Manifest.path(1)), UTF_8);
        folder.write(Manifest.path(1), ManifestJson.seal(change.apply(json.split("\"manifest_sha256\"")[0])));
    }
}
