package meshlake.stage;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.LongToIntFunction;
import meshlake.api.InputException;
import meshlake.cache.CacheScope;
import meshlake.halo.GhostedMesh;
import meshlake.mesh.ParentCells;
import meshlake.refine.EdgeTable;
import meshlake.refine.UniformRefiner;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;

/** Uniform refinement. The owner of each node numbers the new nodes on its edges, so partitions agree with one exchange. */
public final class Refining {
    private Refining() {}

    /**
     * Divides each cell into eight, some times over.
     *
     * @param partitionsFor the number of partitions for a number of cells
     */
    public static DistributedMesh refine(DistributedMesh coarse, int levels, LongToIntFunction partitionsFor) {
        try (CacheScope scope = CacheScope.open()) {
            DistributedMesh mesh = coarse;
            mesh.expectGrowthTo(Math.pow(8, levels) * (double) mesh.cellCount());
            for (int level = 0; level < levels; level++) {
                // Partitions stay even and connected when refined, and cost an eighth before that.
                int partitions = partitionsFor.applyAsInt(8 * mesh.cellCount());
                mesh = refineOnce(
                        level == levels - 1
                                ? Partitioning.connected(mesh, partitions)
                                : Partitioning.balanced(mesh, partitions));
                scope.retainOnly(mesh);
            }
            return scope.export(Partitioning.balanced(mesh, partitionsFor.applyAsInt(mesh.cellCount())));
        }
    }

    public static void requireTetrahedra(DistributedMesh mesh, String name) {
        if (ParentCells.areIn(mesh.template())) {
            throw new InputException(
                    name
                            + " has pyramids, prisms or hexahedra, and refine cannot keep them.\nTo refine the tetrahedra alone, give `meshlake remesh` a smaller size.");
        }
    }

    /** Refuses levels that make more cells than the limit. */
    public static void requireAffordable(DistributedMesh mesh, int levels, long maxCells) {
        double cells = Math.pow(8, levels) * (double) mesh.cellCount();
        if (cells > (double) maxCells) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%d levels make %.3g cells, and the limit is %,d.%nAsk for fewer, or raise --max-cells.",
                    levels,
                    cells,
                    maxCells));
        }
    }

    private static DistributedMesh refineOnce(DistributedMesh mesh) {
        Parts<GhostedMesh> ghosted = mesh.ghosted().keep();
        Parts<double[]> offsets = ghosted.zip(mesh.sharing(), (partition, sharing) -> {
                    EdgeTable edges = EdgeTable.of(partition.mesh());
                    double[] sums = new double[partition.ownNodes().length + 1];
                    for (int node : sharing.ownedNodes()) {
                        sums[node + 1] = edges.countAt(partition.ownNodes()[node]);
                    }
                    Arrays.parallelPrefix(sums, Double::sum);
                    return sums;
                })
                .keep();
        List<Double> counts = offsets.collect(sums -> sums[sums.length - 1]);
        double[] firsts = new double[counts.size()];
        firsts[0] = (double) mesh.highestNodeId() + 1;
        for (int partition = 1; partition < firsts.length; partition++) {
            firsts[partition] = firsts[partition - 1] + counts.get(partition - 1);
        }
        Parts<double[]> firstIds = new SharedNodeExchange(mesh.sharing())
                .fromOwner(offsets.mapIndexed((partition, sums) ->
                        Arrays.stream(sums).map(sum -> sum + firsts[partition]).toArray()));
        return DistributedMesh.of(ghosted.zip(
                firstIds,
                (partition, ids) -> UniformRefiner.refine(
                        partition.own(),
                        partition.mesh(),
                        partition.ownNodes(),
                        Arrays.stream(ids).mapToLong(id -> (long) id).toArray())));
    }
}
