package meshlake;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.LongToIntFunction;
import meshlake.cache.CacheScope;
import meshlake.lake.Checkpoint;
import meshlake.mesh.Field;
import meshlake.mesh.Mesh;
import meshlake.partition.PartitionMeasures;
import meshlake.spark.BackgroundTask;
import meshlake.spark.DistributedMesh;
import meshlake.sql.DataFrameExport;
import meshlake.stage.MeshScaling;
import meshlake.stage.PartitionRequest;
import meshlake.stage.Refining;
import meshlake.stage.RemeshOperation;
import meshlake.stage.Smoothing;
import meshlake.stage.Transfer;
import meshlake.stage.TransferOperation;
import meshlake.store.MeshSource;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * An immutable mesh of tetrahedra, with its regions, patches and fields. Each operation gives a new one.
 *
 * <p>Its partitions stay cached in the executors until it, or its {@link Meshlake}, is closed. They have no lineage: if an
 * executor is lost, later operations on the mesh fail. Write it to a lake to keep it.
 */
public final class TetMesh implements AutoCloseable {
    final String name;
    final Provenance provenance;

    /** The checkpoint that this mesh is, if it was only read. */
    final Optional<Checkpoint> checkpoint;

    private final Meshlake meshlake;
    private final CacheScope scope = CacheScope.detached();

    /** Once the executors hold the mesh, they are its source. */
    private MeshSource source;

    /** How many partitions {@link #labelPartitions} has just marked on the cells. */
    private OptionalInt labelled = OptionalInt.empty();

    private boolean closed;

    TetMesh(Meshlake meshlake, String name, MeshSource source) {
        this(meshlake, name, source, Provenance.readFrom(source.checkpoint()));
    }

    TetMesh(Meshlake meshlake, String name, MeshSource source, Provenance provenance) {
        this.meshlake = meshlake;
        this.name = name;
        this.source = source;
        this.provenance = provenance;
        checkpoint = source.checkpoint();
        if (source instanceof MeshSource.Computed computed) {
            scope.retainOnly(computed.mesh());
        }
        meshlake.opened(this);
    }

    /**
     * A row for each node: {@code id}, {@code x}, {@code y}, {@code z}, and the node fields. A field of several components
     * is an array. Like the other two tables, it is valid only while this mesh is open.
     */
    public Dataset<Row> nodes() {
        return meshlake.call(() -> DataFrameExport.nodes(meshlake.session(), distributed()));
    }

    /**
     * A row for each cell: {@code id}, the node ids {@code n0} to {@code n3} in right-handed order, the name of its {@code
     * region}, the number of its partition as {@code part}, and the cell fields.
     */
    public Dataset<Row> cells() {
        return meshlake.call(() -> DataFrameExport.cells(meshlake.session(), distributed()));
    }

    /**
     * A row for each patch triangle: the {@code cell} and the {@code side} of it that it is, the node ids {@code n0} to
     * {@code n2}, the name of its {@code patch}, and the face fields.
     */
    public Dataset<Row> faces() {
        return meshlake.call(() -> DataFrameExport.faces(meshlake.session(), distributed()));
    }

    /**
     * The same cells with all coordinates multiplied, as by 0.001 from millimetres to metres. The fields keep their values.
     * A run's time and fronts are left behind, since they do not fit the new lengths.
     */
    public TetMesh scale(double factor) {
        Arguments.scale(factor);
        return meshlake.call(() -> new TetMesh(
                meshlake,
                name,
                source.isInOnePiece()
                        ? new MeshSource.InMemory(MeshScaling.scaled(whole(), factor))
                        : new MeshSource.Computed(MeshScaling.scaled(distributed(), factor)),
                provenance.scaled()));
    }

    /** New cells of a given size, with the same shape, patches and regions, and the fields carried over. */
    public TetMesh remesh(RemeshOptions options) {
        return meshlake.call(() -> {
            RemeshOperation.Result result = new RemeshOperation(
                            name, options.toRequest(), partitionsFor(), meshlake.maxCells, meshlake.notices)
                    .run(distributed());
            return derived(result.mesh(), provenance.remeshed(result.cellsTouched()));
        });
    }

    /** The same cells with the inner nodes at their best places, untangled if need be. */
    public TetMesh smooth() {
        return smooth(new SmoothOptions());
    }

    /** As above, with options. */
    public TetMesh smooth(SmoothOptions options) {
        return meshlake.call(() -> derived(
                Smoothing.ifWorseThan(
                        distributed(), options.threshold, options.maxMove, options.keepStretch, meshlake.notices),
                provenance.withSameCells("smooth")));
    }

    /** Each cell divided into eight, so many times over, with the fields carried over. */
    public TetMesh refine(int levels) {
        Arguments.require(levels >= 0, "--levels", levels, "0 or more");
        return meshlake.call(() -> {
            Refining.requireTetrahedra(distributed(), name);
            Refining.requireAffordable(distributed(), levels, meshlake.maxCells);
            return derived(Refining.refine(distributed(), levels, partitionsFor()), provenance.withNewCells("refine"));
        });
    }

    /** The same cells, moved into partitions of equal load with few faces between them. */
    public PartitionResult partition(PartitionOptions options) {
        return meshlake.call(() -> {
            PartitionRequest.Result<DistributedMesh> result =
                    options.toRequest().migrate(distributed());
            return PartitionResult.of(derived(result.mesh(), provenance.partitioned()), result.measures());
        });
    }

    /**
     * As {@link #partition}, but the cells stay where they are and get the field {@code partition}, which a file can hold.
     * A {@code .pvtu} also has them as its pieces.
     */
    public PartitionResult labelPartitions(PartitionOptions options) {
        return meshlake.call(() -> {
            if (source.isInOnePiece() && !meshlake.connection.namesMaster()) {
                // The whole mesh has to be in this JVM anyway, and is divided sooner than Spark starts.
                PartitionRequest.Result<Mesh> result = options.toRequest().label(whole());
                return labelled(new MeshSource.InMemory(result.mesh()), result.measures());
            }
            PartitionRequest.Result<DistributedMesh> result =
                    options.toRequest().label(distributed());
            return labelled(new MeshSource.Computed(result.mesh()), result.measures());
        });
    }

    /** The target mesh with this one's fields, conserving their totals. */
    public TransferResult transferTo(TetMesh target) {
        return transferTo(target, new TransferOptions());
    }

    /** As above, with options. */
    public TransferResult transferTo(TetMesh target, TransferOptions options) {
        return meshlake.call(() -> {
            loadBeside(target);
            boolean keepsPartitions = meshlake.connection.partitions().isPresent();
            Transfer.Result result = new TransferOperation(name, options::toSettings, keepsPartitions)
                    .run(distributed(), target.distributed());
            return TransferResult.of(
                    target.derived(result.mesh(), target.provenance.withSameCells("transfer")), result.report());
        });
    }

    /** Writes a mesh file, known by its extension, or else adds a checkpoint to a lake, which is created if need be. */
    public void write(String fileOrLake) {
        meshlake.output(fileOrLake).write(this);
    }

    /** Releases the cached partitions. Meshes that were made from this one stay usable. */
    @Override
    public void close() {
        closed = true;
        scope.close();
        meshlake.closed(this);
    }

    synchronized DistributedMesh distributed() {
        requireOpen();
        return CacheScope.within(() -> {
            DistributedMesh mesh = source.distribute(meshlake.connection);
            scope.retainOnly(mesh);
            source = new MeshSource.Computed(mesh);
            return mesh;
        });
    }

    /** In this JVM. Spark is not started for it. */
    Mesh whole() {
        requireOpen();
        return source.whole();
    }

    /** In the partitions that have just been marked on its cells, if there are any. */
    Optional<DistributedMesh> inLabelledPartitions() {
        return labelled.stream()
                .mapToObj(count -> distributed().migrate(count, TetMesh::partitionLabels))
                .findFirst();
    }

    private static int[] partitionLabels(Mesh partition) {
        Field labels =
                partition.field(PartitionRequest.FIELD, Field.Location.CELL).orElseThrow();
        return Arrays.stream(labels.values()).mapToInt(label -> (int) label).toArray();
    }

    private PartitionResult labelled(MeshSource cells, PartitionMeasures measures) {
        TetMesh mesh = new TetMesh(meshlake, name, cells, provenance.withSameCells("partition"));
        mesh.labelled = OptionalInt.of(measures.parts());
        return PartitionResult.of(mesh, measures);
    }

    /** Reading a file takes one core, so two are read at once. */
    private void loadBeside(TetMesh other) {
        meshlake.connection.startEarly();
        BackgroundTask<DistributedMesh> loading = new BackgroundTask<>("load-target-mesh", other::distributed);
        try {
            distributed();
        } finally {
            loading.joinQuietly();
        }
        loading.join();
    }

    private LongToIntFunction partitionsFor() {
        return provenance.partitionsFor(meshlake.connection);
    }

    private TetMesh derived(DistributedMesh mesh, Provenance after) {
        return new TetMesh(meshlake, name, new MeshSource.Computed(mesh), after);
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("This mesh has been closed.");
        }
    }
}
