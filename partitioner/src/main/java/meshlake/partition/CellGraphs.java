package meshlake.partition;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.cache.CacheScope;
import meshlake.mesh.Adjacency;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;

/**
 * Builds the {@link CellGraph} of a mesh in shards. Each shard registers its open sides with the directory that their
 * node ids pick, and each directory tells the shards whose sides met there.
 */
final class CellGraphs {
    /** Runs of this many node ids go to one directory, so that a shard writes to few of them. */
    private static final int RUN = 1 << 12;

    /** A registered side: the ids of its nodes, ascending, and then its shard and slot in one number. */
    private static final int ROW = 4;

    private CellGraphs() {}

    private record Unlinked(int shard, double[] weights, int[] twins, Map<Integer, long[]> openSides)
            implements Serializable {}

    /** Computed and kept. */
    static Shards<CellGraph> of(Shards<Mesh> mesh, CellWeights weights) {
        try (CacheScope scope = CacheScope.open()) {
            int shards = mesh.count();
            Shards<Unlinked> unlinked = mesh.mapIndexed((shard, part) -> {
                        int[] twins = Adjacency.twins(part);
                        return new Unlinked(shard, weights.of(part), twins, register(part, shard, twins, shards));
                    })
                    .keep();
            Shards<CellGraph> graph =
                    unlinked.zip(unlinked.exchange(Unlinked::openSides).exchange(CellGraphs::match), CellGraphs::link);
            graph.keep().collect(CellGraph::size);
            return scope.export(graph);
        }
    }

    private static Map<Integer, long[]> register(Mesh part, int shard, int[] twins, int directories) {
        Map<Integer, LongArrayList> rows = new TreeMap<>();
        long[] ids = new long[3];
        for (int slot : FlatArrays.where(twins.length, s -> twins[s] < 0)) {
            Arrays.setAll(ids, k -> part.nodes().ids()[part.cells().sideNode(slot, k)]);
            Arrays.sort(ids);
            rows.computeIfAbsent(Math.floorMod(ids[0] / RUN, directories), unused -> new LongArrayList())
                    .add(ids[0], ids[1], ids[2], (long) shard << 32 | slot);
        }
        return toArrays(rows);
    }

    /** For each shard, pairs of one of its sides and the side that it met. Both ends get their pairs in one order. */
    private static Map<Integer, long[]> match(SortedMap<Integer, long[]> registered) {
        long[] rows = registered.values().stream().flatMapToLong(Arrays::stream).toArray();
        LongIntHashMap waiting = new LongIntHashMap(rows.length / ROW);
        Map<Integer, LongArrayList> pairs = new TreeMap<>();
        for (int row = 0; row < rows.length; row += ROW) {
            long key = BitMixer.mix64(BitMixer.mix64(BitMixer.mix64(rows[row]) + rows[row + 1]) + rows[row + 2]);
            while (!waiting.putIfAbsent(key, row)) {
                int other = waiting.get(key);
                if (Arrays.equals(rows, row, row + 3, rows, other, other + 3)) {
                    waiting.remove(key);
                    pairs.computeIfAbsent((int) (rows[row + 3] >> 32), unused -> new LongArrayList())
                            .add(rows[row + 3], rows[other + 3]);
                    pairs.computeIfAbsent((int) (rows[other + 3] >> 32), unused -> new LongArrayList())
                            .add(rows[other + 3], rows[row + 3]);
                    break;
                }
                key++;
            }
        }
        return toArrays(pairs);
    }

    private static CellGraph link(Unlinked own, SortedMap<Integer, long[]> answers) {
        long[] pairs = answers.values().stream().flatMapToLong(Arrays::stream).toArray();
        SortedMap<Integer, IntArrayList> byShard = new TreeMap<>();
        for (int pair = 0; pair < pairs.length; pair += 2) {
            byShard.computeIfAbsent((int) (pairs[pair + 1] >> 32), unused -> new IntArrayList())
                    .add(pair);
        }
        int[] neighbours = new int[own.twins.length];
        Arrays.setAll(neighbours, slot -> own.twins[slot] >> 2);
        IntArrayList ghostShards = new IntArrayList();
        IntArrayList ghostCells = new IntArrayList();
        SortedMap<Integer, int[]> exports = new TreeMap<>();
        byShard.forEach((other, its) -> {
            exports.put(
                    other,
                    Arrays.stream(its.toArray())
                            .map(pair -> (int) pairs[pair] >> 2)
                            .toArray());
            for (int pair : its.toArray()) {
                neighbours[(int) pairs[pair]] = own.weights.length + ghostCells.size();
                ghostShards.add(other);
                ghostCells.add((int) pairs[pair + 1] >> 2);
            }
        });
        return new CellGraph(own.shard, own.weights, neighbours, exports, ghostShards.toArray(), ghostCells.toArray());
    }

    private static Map<Integer, long[]> toArrays(Map<Integer, LongArrayList> lists) {
        Map<Integer, long[]> arrays = new TreeMap<>();
        lists.forEach((addressee, list) -> arrays.put(addressee, list.toArray()));
        return arrays;
    }
}
