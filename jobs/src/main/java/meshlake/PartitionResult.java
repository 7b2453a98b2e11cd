package meshlake;

import meshlake.partition.PartitionMeasures;

/**
 * A partitioned mesh, and how good its partitions are.
 *
 * @param mesh the new mesh
 * @param partitions their number
 * @param imbalance the largest load over the mean
 * @param cut the faces between cells of different partitions
 * @param meanNeighbours how many other partitions one shares a face with, on average
 * @param maxNeighbours the same, at most
 * @param pieces the face-connected pieces of all partitions together
 * @param bodies the face-connected pieces of the mesh itself
 */
public record PartitionResult(
        TetMesh mesh,
        int partitions,
        double imbalance,
        long cut,
        double meanNeighbours,
        int maxNeighbours,
        int pieces,
        int bodies) {
    static PartitionResult of(TetMesh mesh, PartitionMeasures measures) {
        return new PartitionResult(
                mesh,
                measures.parts(),
                measures.imbalance(),
                measures.cut(),
                measures.meanNeighbours(),
                measures.maxNeighbours(),
                measures.pieces(),
                measures.bodies());
    }
}
