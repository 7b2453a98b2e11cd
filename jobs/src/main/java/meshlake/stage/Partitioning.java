package meshlake.stage;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import meshlake.cache.CacheScope;
import meshlake.halo.NodeSharing;
import meshlake.mesh.Incidence;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.ParentCells;
import meshlake.partition.CellWeights;
import meshlake.partition.ConnectedParts;
import meshlake.partition.Dissection;
import meshlake.partition.LoadDiffusion;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Engine;
import meshlake.spark.Parts;
import scala.Tuple2;

/** Divides meshes into partitions of equal load. A mesh with fewer cells than the partitions asked for gets one for each cell. */
public final class Partitioning {
    /** Keeps a partition, and the working arrays of any stage on it, within about 100 MB. */
    private static final double LARGEST_PARTITION = 125_000;

    /** Below the largest size, partitions grow with their number: n partitions have n times this many cells each. */
    private static final double CELLS_PER_PARTITION_SQUARED = 8_000;

    /** The mean partition over the largest. */
    private static final double MIN_BALANCE = 0.85;

    private static final double MIN_ESTIMATED_BALANCE = 0.77;

    private Partitioning() {}

    /** The number of partitions for a mesh when the user names none. It is one or even, so as to fill pairs of cores. */
    public static int defaultCount(long cells) {
        double partitions = Math.max(Math.sqrt(cells / CELLS_PER_PARTITION_SQUARED), cells / LARGEST_PARTITION);
        return Math.max(1, 2 * (int) Math.round(partitions / 2 - 0.25));
    }

    /** The number of partitions for a mesh that has some already: the same, unless the cells call for over twice as many. */
    public static int keptCount(int partitions, long cells) {
        int fitting = defaultCount(cells);
        return fitting > 2 * partitions ? fitting : partitions;
    }

    /** Dissects a mesh that the driver holds, as after reading a file, and sends its partitions out. */
    public static DistributedMesh spread(Engine engine, Mesh whole, int partitions) {
        return DistributedMesh.scatter(engine, dissect(whole, partitions));
    }

    static List<Mesh> dissect(Mesh whole, int partitions) {
        int cells = whole.cells().count();
        if (usable(partitions, cells) == 1) {
            return List.of(whole);
        }
        int count = usable(partitions, cells);
        Incidence byPart =
                Incidence.of(new ParentCells(whole).sharedBySiblings(Dissection.partsOfWhole(whole, count)), count);
        return IntStream.range(0, count)
                .parallel()
                .mapToObj(partition -> Meshes.select(
                        whole, Arrays.copyOfRange(byPart.places(), byPart.start(partition), byPart.end(partition))))
                .toList();
    }

    /** The mesh itself if it has that many partitions and they are even enough, and otherwise a new division of it. */
    public static DistributedMesh balanced(DistributedMesh mesh, int partitions) {
        boolean fit = mesh.cellCount() == 0
                || (usable(partitions, mesh.cellCount()) == mesh.partitionCount() && mesh.balance() >= MIN_BALANCE);
        return fit ? mesh : repartition(mesh, partitions);
    }

    /** As {@link #balanced(DistributedMesh, int)}, but moves only the borders where that is enough. */
    public static DistributedMesh rebalanced(DistributedMesh mesh, int partitions) {
        if (mesh.balance() >= MIN_BALANCE || partitions != mesh.partitionCount()) {
            return balanced(mesh, partitions);
        }
        Parts<Tuple2<Mesh, NodeSharing>> linked = mesh.parts().pairedWith(mesh.sharing());
        return CacheScope.exporting(() -> balanced(
                LoadDiffusion.plan(linked.collect(both -> LoadDiffusion.Load.of(both._1(), both._2())))
                        .map(flows -> mesh.replicate(flows))
                        .map(flows -> mesh.migrate(
                                partitions,
                                linked.mapIndexed((index, both) -> LoadDiffusion.destinations(
                                        both._1(), both._2(), flows.value().get(index)))))
                        .orElse(mesh),
                partitions));
    }

    /**
     * The mesh in partitions fit to be stored: balanced to within {@link ConnectedParts#MAX_IMBALANCE} where the shape allows
     * it, and each connected within each body. It is the mesh itself if that has such partitions.
     */
    public static DistributedMesh connected(DistributedMesh mesh, int partitions) {
        long cells = mesh.cellCount();
        int count = usable(partitions, cells);
        boolean mayStay = count == mesh.partitionCount()
                && isEven(mesh)
                && mesh.summaries().stream().allMatch(partition -> partition.cells() > 0);
        if (cells == 0
                || (mayStay
                        && (count == 1
                                || !mesh.parts()
                                        .collect(ConnectedParts::isConnected)
                                        .contains(false)))) {
            return mesh;
        }
        return CacheScope.exporting(() -> ConnectedParts.divide(new SparkShards<>(mesh.parts()), cells, count, mayStay)
                .map(assignment -> mesh.migrate(count, SparkShards.partsOf(assignment.labels())))
                .orElse(mesh));
    }

    public static boolean isEven(DistributedMesh mesh) {
        return mesh.balance() * ConnectedParts.MAX_IMBALANCE >= 1;
    }

    /** As {@link #balanced(DistributedMesh, int)}, for loads that are only estimates, and so are allowed to be less even. */
    static DistributedMesh balanced(DistributedMesh mesh, int partitions, CellWeights weights) {
        DoubleSummaryStatistics loads = loads(mesh, weights);
        boolean fit =
                partitions == mesh.partitionCount() && loads.getAverage() > MIN_ESTIMATED_BALANCE * loads.getMax();
        return fit ? mesh : repartition(mesh, partitions, weights);
    }

    static DoubleSummaryStatistics loads(DistributedMesh mesh, CellWeights weights) {
        return mesh
                .parts()
                .collect(partition -> Arrays.stream(weights.of(partition)).sum())
                .stream()
                .mapToDouble(load -> load)
                .summaryStatistics();
    }

    public static DistributedMesh repartition(DistributedMesh mesh, int partitions) {
        return repartition(mesh, partitions, CellWeights.equal());
    }

    /** Dissects anew and moves the cells.  */
    public static DistributedMesh repartition(DistributedMesh mesh, int partitions, CellWeights weights) {
        long cells = mesh.cellCount();
        Dissection dissection =
                Dissection.of(new SparkShards<>(mesh.parts()), cells, usable(partitions, cells), weights);
        return mesh.migrate(dissection.parts(), dissection::partsOf);
    }

    private static int usable(int partitions, long cells) {
        return (int) Math.max(1, Math.min(partitions, cells));
    }
}
