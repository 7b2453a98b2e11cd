package meshlake;

import java.util.Set;
import java.util.function.LongToIntFunction;
import java.util.stream.Collectors;
import meshlake.api.InputException;
import meshlake.cache.CacheScope;
import meshlake.mesh.Field;
import meshlake.mesh.Mesh;
import meshlake.spark.BackgroundTask;
import meshlake.spark.DistributedMesh;
import meshlake.sql.DataFrameExport;
import meshlake.stage.PartitionRequest;
import meshlake.stage.Partitioning;
import meshlake.stage.Refining;
import meshlake.stage.RemeshOperation;
import meshlake.stage.Smoothing;
import meshlake.stage.Transfer;
import meshlake.store.MeshSource;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * An immutable mesh of tetrahedra, with its regions, patches and fields. Each operation gives a new one.
 *
 * <p>Its partitions stay cached in the executors until it, or its {@link Meshlake}, is closed. They have no lineage: if an
 * executor is lost, later operations on the mesh fail. Write it to a lake to keep it.
 */
public final class TetMesh implements AutoCloseable {
    final String name;
    final MeshSource source;
    final Provenance provenance;

    private final Meshlake meshlake;
    private final CacheScope scope = CacheScope.detached();
    private @Nullable DistributedMesh loaded;
    private boolean closed;

    TetMesh(Meshlake meshlake, String name, MeshSource source) {
        this(meshlake, name, source, Provenance.readFrom(source.checkpoint()));
    }

    TetMesh(Meshlake meshlake, String name, MeshSource source, Provenance provenance) {
        this.meshlake = meshlake;
        this.name = name;
        this.source = source;
        this.provenance = provenance;
        if (source instanceof MeshSource.Computed computed) {
            loaded = computed.mesh();
            scope.retainOnly(loaded);
        }
        meshlake.opened(this);
    }

    /** The number of tetrahedra. */
    public long cellCount() {
        return meshlake.call(() -> distributed().cellCount());
    }

    /** The number of partitions that the cells are in. */
    public int partitionCount() {
        return meshlake.call(() -> distributed().partitionCount());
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
                Smoothing.ifWorseThan(distributed(), options.threshold, options.maxMove, meshlake.notices),
                provenance.withSameCells("smooth")));
    }

    /** Each cell divided into eight, so many times over, with the fields carried over. */
    public TetMesh refine(int levels) {
        Arguments.require(levels >= 0, "--levels", levels, "0 or more");
        return meshlake.call(() -> {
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

    /** As {@link #partition}, but the cells stay where they are and get the field {@code partition}, which a file can hold. */
    public PartitionResult labelPartitions(PartitionOptions options) {
        return meshlake.call(() -> {
            Provenance after = provenance.withSameCells("partition");
            if (!isDistributed() && source.checkpoint().isEmpty() && !meshlake.connection.namesMaster()) {
                // The whole mesh has to be in this JVM anyway, and is divided sooner than Spark starts.
                PartitionRequest.Result<Mesh> result = options.toRequest().label(whole());
                return PartitionResult.of(
                        new TetMesh(meshlake, name, new MeshSource.InMemory(result.mesh()), after), result.measures());
            }
            PartitionRequest.Result<DistributedMesh> result =
                    options.toRequest().label(distributed());
            return PartitionResult.of(derived(result.mesh(), after), result.measures());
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
            DistributedMesh old = distributed();
            Set<String> fields = old.template().fields().stream()
                    .filter(field -> !field.isInternal())
                    .map(Field::name)
                    .collect(Collectors.toSet());
            if (fields.isEmpty()) {
                throw new InputException(name + " has no fields to transfer. The mesh with the fields comes first.");
            }
            // A target partition holds all the old cells under it, so a much coarser mesh needs more than it would
            // alone.
            DistributedMesh receiver = target.distributed();
            int enough = Partitioning.defaultCount(old.cellCount());
            if (meshlake.connection.partitions().isEmpty() && 2 * receiver.partitionCount() < enough) {
                receiver = Partitioning.repartition(receiver, enough);
            }
            Transfer.Result result = Transfer.run(old, receiver, options.toSettings(fields));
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
        if (loaded == null) {
            loaded = CacheScope.within(() -> {
                DistributedMesh mesh = source.distribute(meshlake.connection);
                scope.retainOnly(mesh);
                return mesh;
            });
        }
        return loaded;
    }

    /** In this JVM. Spark is not started for it. */
    Mesh whole() {
        requireOpen();
        return loaded == null ? source.whole() : loaded.gather();
    }

    private boolean isDistributed() {
        return loaded != null;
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
