package meshlake.store;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import meshlake.cache.CacheScope;
import meshlake.format.MeshFiles;
import meshlake.format.io.ReadOptions;
import meshlake.format.pvtu.PieceAgreement;
import meshlake.format.pvtu.PieceDraft;
import meshlake.format.pvtu.PieceNumbering;
import meshlake.format.pvtu.PieceSurvey;
import meshlake.format.pvtu.PointDirectory;
import meshlake.format.pvtu.PvtuIndex;
import meshlake.format.pvtu.PvtuPiece;
import meshlake.mesh.Mesh;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import meshlake.spark.Replicated;
import meshlake.stage.Partitioning;
import meshlake.storage.Folder;

/**
 * Reads a {@code .pvtu} with a piece in each task, by the steps that {@link PvtuPiece} lists. Where only the whole mesh
 * can settle something, the driver reads it as it would any file, and says so.
 */
final class PvtuImport {
    private final String name;
    private final ReadOptions options;
    private final SparkConnection connection;

    /** The pieces, in a folder that carries the driver's Hadoop settings to the tasks. */
    private record PieceFiles(PvtuIndex index, Folder folder) implements Serializable {
        boolean has(int piece) throws IOException {
            return folder.isFile(index.sources().get(piece));
        }

        PvtuPiece read(int piece) {
            int prefix = index.folder().length();
            return PvtuPiece.read(index, piece, file -> new ByteArrayInputStream(folder.read(file.substring(prefix))));
        }
    }

    private PvtuImport(String name, ReadOptions options, SparkConnection connection) {
        this.name = name;
        this.options = options;
        this.connection = connection;
    }

    static DistributedMesh read(String name, ReadOptions options, SparkConnection connection) {
        // The index does not say how large the pieces are.
        connection.engine().leaveThreads();
        connection.startEarly();
        return CacheScope.exporting(new PvtuImport(name, options, connection)::read);
    }

    /** The function runs on the driver, which is sent one partition at a time. */
    static <T> MeshSource.Measured<T> measure(String name, ReadOptions options, Function<Mesh, T> function) {
        try (SparkConnection connection = new SparkConnection(null, OptionalInt.empty(), options.notices())) {
            return CacheScope.within(() -> {
                DistributedMesh mesh = read(name, options, connection);
                List<T> results = IntStream.range(0, mesh.partitionCount())
                        .mapToObj(index -> function.apply(mesh.parts().fetch(index)))
                        .toList();
                List<Integer> owned = mesh.sharing().collect(sharing -> sharing.ownedNodes().length);
                return new MeshSource.Measured<>(
                        results, owned.stream().mapToLong(count -> count).sum());
            });
        }
    }

    private DistributedMesh read() {
        PvtuIndex index = PvtuIndex.read(name, UserPaths::open);
        Replicated<PieceFiles> files =
                Replicated.of(connection.engine(), new PieceFiles(index, UserPaths.folderOf(name)));
        Parts<Integer> numbers =
                Parts.generate(connection.engine(), index.sources().size(), piece -> piece);
        if (UserPaths.isLocal(name)
                && numbers.collect(piece -> files.value().has(piece)).contains(false)) {
            return onDriver("the executors cannot see its pieces");
        }
        Parts<PvtuPiece> pieces =
                numbers.map(piece -> files.value().read(piece)).keep();
        List<PieceSurvey> surveys = pieces.collect(PvtuPiece::survey);
        return PieceNumbering.obstacle(surveys).map(this::onDriver).orElseGet(() -> join(pieces, surveys));
    }

    private DistributedMesh join(Parts<PvtuPiece> pieces, List<PieceSurvey> surveys) {
        String file = name;
        String labelField = options.labelField();
        int count = pieces.count();
        PieceNumbering numbering = new PieceNumbering(surveys);
        Parts<PointDirectory> directories = pieces.mapIndexed((index, piece) -> piece.register(index, numbering))
                .exchange(count, entries -> entries)
                .map(entries -> new PointDirectory(file, numbering, entries))
                .keep();
        List<PointDirectory.Verdict> verdicts = directories.collect(PointDirectory::verdict);
        Optional<String> obstacle = PointDirectory.Verdict.obstacle(verdicts);
        if (obstacle.isPresent()) {
            return onDriver(obstacle.get());
        }
        Parts<PieceDraft> drafts = pieces.pairedWith(directories.exchange(count, PointDirectory::answers))
                .mapIndexed((index, both) ->
                        both._1().joined(index, numbering, both._2().values()))
                .exchange(PvtuPiece::borders, (piece, borders) -> piece.assembled(borders.values(), labelField))
                .keep();
        List<PieceDraft.Summary> summaries = drafts.collect(PieceDraft::summary);
        return PieceAgreement.obstacle(summaries).map(this::onDriver).orElseGet(() -> {
            PieceAgreement agreement = new PieceAgreement(summaries);
            agreement.report(name, options, surveys, verdicts, summaries);
            return divided(DistributedMesh.of(drafts.map(agreement::partition)), numbering);
        });
    }

    /** Meshlake's own pieces stay the partitions that they were. Another program's stay only if they are even. */
    private DistributedMesh divided(DistributedMesh mesh, PieceNumbering numbering) {
        int pieces = mesh.partitionCount();
        int count = connection
                .partitions()
                .orElse(numbering.keepsIds() ? pieces : Partitioning.keptCount(pieces, mesh.cellCount()));
        return numbering.keepsIds() && count == pieces ? mesh : Partitioning.balanced(mesh, count);
    }

    private DistributedMesh onDriver(String reason) {
        options.notices().accept(name + ": the driver reads the whole mesh, since " + reason + ".");
        return connection.spread(MeshFiles.read(name, UserPaths::open, options));
    }
}
