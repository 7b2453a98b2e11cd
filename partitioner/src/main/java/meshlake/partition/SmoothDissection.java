package meshlake.partition;

import meshlake.cache.CacheScope;
import meshlake.mesh.Mesh;

/**
 * A {@link Dissection} with refined borders. A plane through cells leaves a ragged border, with about a third more faces
 * than it needs. Minimum cuts straighten it, at almost no cost in balance.
 */
final class SmoothDissection {
    private static final LoadRange LOADS = new LoadRange(0.998, 1.002, 1.002);
    private static final int DEPTH = 4;
    private static final int MAX_ROUNDS = 8;

    /** Rounds go on while they leave less than this share of the cut. */
    private static final double PROGRESS = 0.98;

    private SmoothDissection() {}

    static PartAssignment divide(Shards<Mesh> mesh, long cells, int parts, CellWeights weights) {
        try (CacheScope scope = CacheScope.open()) {
            Dissection planes = Dissection.of(mesh, cells, parts, weights);
            ClusterLabels current =
                    ClusterLabels.ofCells(CellGraphs.of(mesh, weights), mesh.map(planes::partsOf), parts);
            long before = Long.MAX_VALUE;
            for (int round = 0; round < MAX_ROUNDS && current.measures().cut() < PROGRESS * before; round++) {
                before = current.measures().cut();
                current = current.redrawn(LOADS, DEPTH, round);
                scope.retainOnly(current);
            }
            return scope.export(current.finish());
        }
    }
}
