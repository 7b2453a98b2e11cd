package meshlake.partition;

import meshlake.mesh.Mesh;
import meshlake.mesh.ParentCells;

/** Mends a division so that no border runs through one of the {@link ParentCells}. */
final class WholeParents {
    private WholeParents() {}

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
