package meshlake.stage;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import meshlake.api.InputException;
import meshlake.cache.CacheScope;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.ParentCells;
import meshlake.partition.CellWeights;
import meshlake.partition.LocalShards;
import meshlake.partition.PartAssignment;
import meshlake.partition.PartitionMeasures;
import meshlake.partition.PartitionMethod;
import meshlake.partition.Shards;
import meshlake.spark.DistributedMesh;
import meshlake.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * Partitions that a user asks for, and gets exactly: more partitions than cells is a mistake here.
 *
 * @param partitions by default, as many as the mesh is in or would be spread over
 * @param weightField the cell field that holds each cell's load, if they are not all equal
 */
public record PartitionRequest(
        PartitionMethod method,
        OptionalInt partitions,
        @Nullable String weightField) {
    /** The cell field that holds each cell's partition, from 0. */
    public static final String FIELD = "partition";

    /** A mesh, whole or distributed, and the measures of its partitions. */
    public record Result<M>(M mesh, PartitionMeasures measures) {}

    /** Moves each cell to its partition. */
    public Result<DistributedMesh> migrate(DistributedMesh mesh) {
        try (CacheScope scope = CacheScope.open()) {
            PartAssignment assignment = divide(new SparkShards<>(mesh.parts()), mesh.template(), mesh.cellCount());
            DistributedMesh moved =
                    mesh.migrate(assignment.measures().parts(), SparkShards.partsOf(assignment.labels()));
            return new Result<>(scope.export(moved), assignment.measures());
        }
    }

    /** Leaves the cells where they are, and adds {@link #FIELD}. */
    public Result<DistributedMesh> label(DistributedMesh mesh) {
        try (CacheScope scope = CacheScope.open()) {
            PartAssignment assignment = divide(new SparkShards<>(mesh.parts()), mesh.template(), mesh.cellCount());
            DistributedMesh labelled = mesh.withSameTopology(mesh.parts()
                    .zip(
                            SparkShards.partsOf(assignment.labels()),
                            (partition, labels) -> withLabels(partition, asDoubles(labels))));
            return new Result<>(scope.export(labelled), assignment.measures());
        }
    }

    /** The same labels as for the mesh spread over its default partitions, from this JVM's own threads. */
    public Result<Mesh> label(Mesh whole) {
        int cells = whole.cells().count();
        List<Mesh> shards = Partitioning.dissect(whole, Partitioning.defaultCount(cells));
        PartAssignment assignment = divide(new LocalShards<>(shards), whole, cells);
        List<int[]> labels = assignment.labels().collect(own -> own);
        double[] all = new double[cells];
        for (int shard = 0; shard < shards.size(); shard++) {
            int[] rows =
                    Meshes.rowsIn(whole.cells().ids(), shards.get(shard).cells().ids());
            FlatArrays.put(asDoubles(labels.get(shard)), 1, rows, all);
        }
        return new Result<>(withLabels(whole, all), assignment.measures());
    }

    private PartAssignment divide(Shards<Mesh> mesh, Mesh template, long cells) {
        int count = partitions.orElse(mesh.count());
        long whole = ParentCells.areIn(template)
                ? mesh
                        .collect(shard -> Arrays.stream(new ParentCells(shard).firstSiblings())
                                .distinct()
                                .count())
                        .stream()
                        .reduce(0L, Long::sum)
                : cells;
        if (count > whole) {
            throw new InputException("The mesh has " + whole + " cells, too few for " + count + " parts."
                    + (cells > 0 ? " Lower --partitions." : ""));
        }
        return method.divide(
                mesh, cells, count, weightField == null ? CellWeights.equal() : weights(mesh, template, weightField));
    }

    private static CellWeights weights(Shards<Mesh> mesh, Mesh template, String name) {
        List<String> scalars = template.fields().stream()
                .filter(field -> field.location() == Location.CELL && field.components() == 1 && !field.isInternal())
                .map(Field::name)
                .toList();
        if (!scalars.contains(name)) {
            throw new InputException(
                    "--weights: the mesh has no scalar cell field \"" + name + "\". " + Spelling.cure(name, scalars));
        }
        CellWeights weights = CellWeights.fromField(name);
        List<Double> sums = mesh.collect(partition -> Arrays.stream(weights.of(partition))
                .map(w -> w >= 0 ? w : Double.NaN)
                .sum());
        double total = sums.stream().mapToDouble(sum -> sum).sum();
        if (!Double.isFinite(total) || total == 0) {
            throw new InputException("--weights: the field \"" + name
                    + "\" must be finite and not negative in every cell, and above zero in some.");
        }
        return weights;
    }

    private static double[] asDoubles(int[] labels) {
        return Arrays.stream(labels).asDoubleStream().toArray();
    }

    private static Mesh withLabels(Mesh mesh, double[] labels) {
        return mesh.withField(new Field(FIELD, Location.CELL, 1, true, labels));
    }
}
