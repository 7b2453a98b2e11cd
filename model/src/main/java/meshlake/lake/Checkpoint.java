package meshlake.lake;

import java.io.Serializable;
import java.util.SortedMap;
import java.util.stream.IntStream;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.Surface;
import meshlake.storage.Folder;

/** A committed checkpoint, which can be sent to a task and read there. Every file read has its checksum checked. */
public record Checkpoint(Folder folder, Manifest manifest) implements Serializable {
    /** The partition exactly as it was committed. */
    public Mesh partition(int partition) {
        return read(partition, true);
    }

    /** All partitions as one mesh, in this JVM. */
    public Mesh wholeMesh() {
        // A merge takes each node from the first piece that has it, which is its owner.
        return Meshes.merge(IntStream.range(0, manifest.partitions())
                .parallel()
                .mapToObj(partition -> read(partition, false))
                .toList());
    }

    /** The reference surfaces, by name. */
    public SortedMap<String, Surface> surfaces() {
        return UncheckedIo.unchecked(() -> SurfaceTables.read(folder, manifest));
    }

    private Mesh read(int partition, boolean fetchBorrowed) {
        return UncheckedIo.unchecked(() -> new PartitionReader(folder, manifest, partition).read(fetchBorrowed));
    }
}
