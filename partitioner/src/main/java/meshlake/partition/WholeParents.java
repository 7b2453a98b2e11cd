package meshlake.partition;

import meshlake.mesh.Mesh;
import meshlake.mesh.ParentCells;

/** Mends a division so that no border runs through one of the {@link ParentCells}. */
final class WholeParents {
    private WholeParents() {}

    /** With each parent's whole weight on its first child, which decides where it goes. Mending then keeps the balance. */
    static CellWeights weighed(CellWeights weights) {
        return shard -> {
            double[] own = weights.of(shard);
            if (!ParentCells.areIn(shard)) {
                return own;
            }
            double[] sums = new double[own.length];
            int[] firsts = new ParentCells(shard).firstSiblings();
            for (int cell = 0; cell < own.length; cell++) {
                sums[firsts[cell]] += own[cell];
            }
            return sums;
        };
    }

    /** A piece of a part that is cut off by this joins a neighbouring part. */
    static PartAssignment in(Shards<Mesh> mesh, PartAssignment given, CellWeights weights) {
        if (!mesh.collect(ParentCells::areIn).contains(true)) {
            return given;
        }
        Shards<int[]> labels = mesh.zip(given.labels(), (shard, own) -> new ParentCells(shard).sharedBySiblings(own));
        return ClusterLabels.ofCells(
                        CellGraphs.of(mesh, weights), labels, given.measures().parts())
                .rejoined()
                .finish();
    }
}
