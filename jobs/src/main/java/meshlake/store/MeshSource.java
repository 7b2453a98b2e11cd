package meshlake.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import meshlake.cache.CacheScope;
import meshlake.format.MeshFiles;
import meshlake.format.io.ReadOptions;
import meshlake.lake.Checkpoint;
import meshlake.mesh.Mesh;
import meshlake.spark.DistributedMesh;
import meshlake.stage.Partitioning;
import meshlake.storage.Folder;

/** Where a mesh comes from: a file, a checkpoint of a lake, or memory. Nothing that is read is kept here. */
public sealed interface MeshSource {

    /** The whole mesh in this JVM, without Spark. */
    Mesh whole();

    /** The results from the pieces of a mesh, and its number of nodes, which the pieces cannot tell as they share some. */
    record Measured<T>(List<T> pieces, long nodes) {}

    /** A result from each piece that the mesh is stored in, without holding them all. Only a {@code .pvtu} needs Spark. */
    default <T> Measured<T> measure(Function<Mesh, T> function) {
        Mesh whole = whole();
        return new Measured<>(List.of(function.apply(whole)), whole.nodes().count());
    }

    /** The mesh in as many partitions as the session asks for; by default, those of a lake, or as suits its size. */
    DistributedMesh distribute(SparkConnection connection);

    /** Whether one JVM has to hold the whole mesh before it can be distributed. */
    default boolean isInOnePiece() {
        return false;
    }

    default Optional<Checkpoint> checkpoint() {
        return Optional.empty();
    }

    /** What a mesh argument names: a file, the latest checkpoint of a lake, or {@code LAKE@N}. */
    static MeshSource of(String argument, ReadOptions options) {
        SurfaceSource.refuseCad(argument);
        if (MeshFiles.isMeshFile(argument)) {
            return new InFile(argument, options);
        }
        Folder folder = UserPaths.folder(argument);
        try {
            // Reading a file of no known format is what lists the known ones.
            return folder.isFile("")
                    ? new InFile(argument, options)
                    : new InLake(LakeArgument.of(argument).checkpoint());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A file of another program's format. */
    record InFile(String name, ReadOptions options) implements MeshSource {
        @Override
        public Mesh whole() {
            return MeshFiles.read(name, UserPaths::open, options);
        }

        @Override
        public DistributedMesh distribute(SparkConnection connection) {
            if (!isInOnePiece()) {
                return PvtuImport.read(name, options, connection);
            }
            connection.startEarly();
            return connection.spread(whole());
        }

        @Override
        public <T> Measured<T> measure(Function<Mesh, T> function) {
            return isInOnePiece() ? MeshSource.super.measure(function) : PvtuImport.measure(name, options, function);
        }

        @Override
        public boolean isInOnePiece() {
            return !MeshFiles.isInPieces(name);
        }
    }

    /** A mesh that this JVM holds. */
    record InMemory(Mesh whole) implements MeshSource {
        @Override
        public DistributedMesh distribute(SparkConnection connection) {
            return connection.spread(whole);
        }

        @Override
        public boolean isInOnePiece() {
            return true;
        }
    }

    /** A mesh that the executors hold. */
    record Computed(DistributedMesh mesh) implements MeshSource {
        @Override
        public Mesh whole() {
            return mesh.gather();
        }

        @Override
        public DistributedMesh distribute(SparkConnection connection) {
            return mesh;
        }
    }

    /** A checkpoint of a lake. */
    record InLake(Checkpoint stored) implements MeshSource {
        @Override
        public Mesh whole() {
            return stored.wholeMesh();
        }

        @Override
        public <T> Measured<T> measure(Function<Mesh, T> function) {
            List<T> pieces = IntStream.range(0, stored.manifest().partitions())
                    .parallel()
                    .mapToObj(partition -> function.apply(stored.partition(partition)))
                    .toList();
            return new Measured<>(pieces, stored.manifest().figures().nodes());
        }

        @Override
        public DistributedMesh distribute(SparkConnection connection) {
            return CacheScope.exporting(() -> {
                DistributedMesh loaded = Checkpoints.load(connection.engine(), stored);
                int count = connection.partitions().orElse(loaded.partitionCount());
                return count == loaded.partitionCount() ? loaded : Partitioning.repartition(loaded, count);
            });
        }

        @Override
        public Optional<Checkpoint> checkpoint() {
            return Optional.of(stored);
        }
    }
}
