package meshlake.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.SampleMeshes;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArrowStreamsTest {
    @TempDir
    Path folder;

    /** Node's library writes files so. */
    @Test
    void aFileWithItsSchemaOnlyInItsFooterIsRead() throws IOException {
        Mesh cube = SampleMeshes.cube(2);
        Path file = folder.resolve("cube.arrow");
        MeshFiles.write(cube, file);
        byte[] bytes = Files.readAllBytes(file);
        int schemaLength = MessageSerializer.bytesToInt(Arrays.copyOfRange(bytes, 12, 16));
        Arrays.fill(bytes, 8, 16 + schemaLength, (byte) 0);
        Files.write(file, bytes);

        MeshChecks.assertSame(MeshFiles.read(file), cube);
    }
}
