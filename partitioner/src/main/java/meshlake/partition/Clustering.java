package meshlake.partition;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.cache.CacheEntry;
import meshlake.cache.CacheScope;
import meshlake.cache.Cached;
import meshlake.graph.ConnectedComponents;
import meshlake.graph.Graph;
import meshlake.graph.VertexGroups;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Incidence;

/**
 * The cells of all shards in connected clusters, and the graph of those clusters: all that the driver ever sees.
 *
 * @param firsts the vertex of each shard's first cluster
 * @param parts the part that each cluster's cells are in, or zeros before there are parts
 */
record Clustering(Shards<Local> shards, int[] firsts, Graph graph, int[] parts) implements Cached {
    /** Clusters within one shard, with the part of each. */
    record Labelled(VertexGroups clusters, int[] parts) implements Serializable {}

    /** A shard's clusters, and that of each ghost in the numbering of the shard where it lives. */
    record Local(Labelled own, int[] ofGhosts) implements Serializable {
        /** The label of each cell and then of each ghost, given that of each vertex of the whole graph. */
        int[] spread(CellGraph cells, int[] firsts, int[] labels) {
            int size = cells.size();
            int[] clusters = own.clusters.of();
            int[] spread = new int[size + ofGhosts.length];
            for (int cell = 0; cell < size; cell++) {
                spread[cell] = labels[firsts[cells.shard()] + clusters[cell]];
            }
            for (int ghost = 0; ghost < ofGhosts.length; ghost++) {
                spread[size + ghost] = labels[firsts[cells.ghostShards()[ghost]] + ofGhosts[ghost]];
            }
            return spread;
        }
    }

    /** The edges from one shard's clusters to another's, each as a pair of indices. */
    private record Edges(long[] pairs, int[] faces) implements Serializable {}

    private record Summary(double[] weights, int[] parts, SortedMap<Integer, Edges> edges) implements Serializable {}

    @Override
    public List<CacheEntry> cacheEntries() {
        return shards.cacheEntries();
    }

    /** Computes the clusters, and gathers their graph. */
    static Clustering gather(Shards<CellGraph> cells, Shards<Labelled> clusters) {
        try (CacheScope scope = CacheScope.open()) {
            clusters.keep();
            Shards<Local> shards = clusters.zip(
                            cells.zip(clusters, (graph, own) -> graph.export(own.clusters.of()))
                                    .exchange(outgoing -> outgoing),
                            (own, messages) -> new Local(own, CellGraph.imported(messages)))
                    .keep();
            List<Summary> summaries = cells.zip(shards, Clustering::summarise).collect(summary -> summary);

            int[] firsts = new int[summaries.size()];
            for (int shard = 1; shard < firsts.length; shard++) {
                firsts[shard] = firsts[shard - 1] + summaries.get(shard - 1).weights.length;
            }
            int[] parts = summaries.stream()
                    .flatMapToInt(summary -> Arrays.stream(summary.parts))
                    .toArray();
            return scope.export(new Clustering(shards, firsts, join(summaries, firsts), parts));
        }
    }

    /** The connected pieces into which labels cut one shard. */
    static Labelled pieces(CellGraph cells, int[] labels) {
        VertexGroups pieces = ConnectedComponents.of(cells.inner(), labels);
        int[] parts = new int[pieces.count()];
        for (int cell = 0; cell < cells.size(); cell++) {
            parts[pieces.of()[cell]] = labels[cell];
        }
        return new Labelled(pieces, parts);
    }

    /** For each shard, the labels of its cells and ghosts, given those of the clusters. */
    Shards<int[]> spread(Shards<CellGraph> cells, int[] labels) {
        int[] offsets = firsts;
        return cells.zip(shards, (shard, local) -> local.spread(shard, offsets, labels));
    }

    private static Summary summarise(CellGraph cells, Local local) {
        int[] clusterOf = local.own.clusters.of();
        double[] weights = new double[local.own.clusters.count()];
        LongIntHashMap inner = new LongIntHashMap();
        SortedMap<Integer, LongIntHashMap> faces = new TreeMap<>(Map.of(cells.shard(), inner));
        for (int cell = 0; cell < cells.size(); cell++) {
            long from = clusterOf[cell];
            weights[clusterOf[cell]] += cells.weights()[cell];
            for (int slot = 4 * cell; slot < 4 * cell + 4; slot++) {
                int other = cells.neighbours()[slot];
                int ghost = other - cells.size();
                if (ghost >= 0) {
                    faces.computeIfAbsent(cells.ghostShards()[ghost], unused -> new LongIntHashMap())
                            .addTo(from << 32 | local.ofGhosts[ghost], 1);
                } else if (other >= 0 && clusterOf[other] != from) {
                    inner.addTo(from << 32 | clusterOf[other], 1);
                }
            }
        }
        SortedMap<Integer, Edges> edges = new TreeMap<>();
        faces.forEach((shard, counts) -> {
            // The map's own order differs from run to run.
            long[] pairs = counts.keys().toArray();
            Arrays.sort(pairs);
            edges.put(
                    shard,
                    new Edges(pairs, Arrays.stream(pairs).mapToInt(counts::get).toArray()));
        });
        return new Summary(weights, local.own.parts, edges);
    }

    private static Graph join(List<Summary> summaries, int[] firsts) {
        IntArrayList sources = new IntArrayList();
        IntArrayList targets = new IntArrayList();
        IntArrayList faces = new IntArrayList();
        for (int shard = 0; shard < firsts.length; shard++) {
            int first = firsts[shard];
            summaries.get(shard).edges.forEach((other, edges) -> {
                for (long pair : edges.pairs) {
                    sources.add(first + (int) (pair >> 32));
                    targets.add(firsts[other] + (int) pair);
                }
                faces.add(edges.faces);
            });
        }
        double[] weights = summaries.stream()
                .flatMapToDouble(summary -> Arrays.stream(summary.weights))
                .toArray();
        Incidence bySource = Incidence.of(sources.toArray(), weights.length);
        return new Graph(
                weights,
                bySource.starts(),
                FlatArrays.pick(targets.buffer, bySource.places()),
                FlatArrays.pick(faces.buffer, bySource.places()));
    }
}
