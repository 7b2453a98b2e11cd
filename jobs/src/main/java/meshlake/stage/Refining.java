package meshlake.stage;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongToIntFunction;
import meshlake.halo.GhostedMesh;
import meshlake.refine.EdgeTable;
import meshlake.refine.Refiner;
import meshlake.spark.DistributedMesh;
import meshlake.spark.DistributedMesh.Summary;
import meshlake.spark.Parts;

/** Uniform refinement. The owner of each node numbers the new nodes on its edges, so parts agree with one exchange. */
public final class Refining {
    private Refining() {}

    /**
     * Divides each cell into eight, some times over. The coarse mesh is released.
     *
     * @param partsFor the number of parts for a number of cells
     */
    public static DistributedMesh refine(DistributedMesh coarse, int levels, LongToIntFunction partsFor) {
        DistributedMesh mesh = coarse;
        for (int level = 0; level < levels; level++) {
            // Even and connected parts stay so when refined, and are made before that at an eighth of the cost.
            int parts = partsFor.applyAsInt(8 * mesh.cellCount());
            mesh = refineOnce(
                    level == levels - 1 ? Partitioning.connected(mesh, parts) : Partitioning.balanced(mesh, parts));
            mesh.releaseAllElse();
        }
        return Partitioning.balanced(mesh, partsFor.applyAsInt(mesh.cellCount()));
    }

    private static DistributedMesh refineOnce(DistributedMesh mesh) {
        Parts<GhostedMesh> ghosted = mesh.ghosted().keep();
        Parts<double[]> offsets = ghosted.zip(mesh.sharing(), (part, sharing) -> {
                    EdgeTable edges = EdgeTable.of(part.mesh());
                    double[] sums = new double[part.ownNodes().length + 1];
                    for (int node : sharing.ownedNodes()) {
                        sums[node + 1] = edges.countAt(part.ownNodes()[node]);
                    }
                    Arrays.parallelPrefix(sums, Double::sum);
                    return sums;
                })
                .keep();
        List<Double> counts = offsets.collect(sums -> sums[sums.length - 1]);
        double[] firsts = new double[counts.size()];
        firsts[0] = (double) mesh.summaries().stream()
                        .mapToLong(Summary::highestNodeId)
                        .max()
                        .orElse(-1)
                + 1;
        for (int part = 1; part < firsts.length; part++) {
            firsts[part] = firsts[part - 1] + counts.get(part - 1);
        }
        Parts<double[]> firstIds = new SharedNodes(mesh.sharing())
                .fromOwner(offsets.mapIndexed((part, sums) ->
                        Arrays.stream(sums).map(sum -> sum + firsts[part]).toArray()));
        return DistributedMesh.of(ghosted.zip(
                firstIds,
                (part, ids) -> Refiner.refine(
                        part.own(),
                        part.mesh(),
                        part.ownNodes(),
                        Arrays.stream(ids).mapToLong(id -> (long) id).toArray())));
    }
}
