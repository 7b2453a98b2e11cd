package meshlake.halo;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.io.Serializable;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;

/**
 * Finds which partitions share which nodes, in two exchanges and from topology alone. Each partition registers the nodes on
 * its boundary with the directory that their id picks, and each directory tells the partitions that met there about each
 * other. No partition learns more than its neighbours.
 */
public final class Rendezvous {
    /** Runs of this many ids go to one directory, so that a partition writes to few of them. */
    private static final int RUN = 1 << 12;

    private Rendezvous() {}

    /** Node {@code ids[i]} is also in partition {@code partitions[i]}. */
    public record Matches(long[] ids, int[] partitions) implements Serializable {}

    /** The first exchange: the ids of a partition's boundary nodes, by directory. */
    public static SortedMap<Integer, long[]> register(Mesh partition, int directories) {
        long[] open = openSides(partition);
        SortedMap<Integer, LongArrayList> entries = new TreeMap<>();
        for (long id :
                FlatArrays.pick(partition.nodes().ids(), FlatArrays.where(open.length, node -> open[node] != 0))) {
            entries.computeIfAbsent(Math.floorMod(id / RUN, directories), unused -> new LongArrayList())
                    .add(id);
        }
        return ExchangeLists.mapValues(entries, LongArrayList::toArray);
    }

    /** The second exchange: a directory's answers to the partitions that registered with it. */
    public static SortedMap<Integer, Matches> match(SortedMap<Integer, long[]> registered) {
        LongIntHashMap lastEntry = new LongIntHashMap();
        IntArrayList entryPartition = new IntArrayList();
        IntArrayList earlierEntry = new IntArrayList();
        SortedMap<Integer, MatchList> answers = new TreeMap<>();
        registered.forEach((partition, ids) -> {
            for (long id : ids) {
                int last = lastEntry.getOrDefault(id, -1);
                for (int entry = last; entry >= 0; entry = earlierEntry.get(entry)) {
                    answers.computeIfAbsent(partition, unused -> new MatchList())
                            .add(id, entryPartition.get(entry));
                    answers.computeIfAbsent(entryPartition.get(entry), unused -> new MatchList())
                            .add(id, partition);
                }
                lastEntry.put(id, entryPartition.size());
                entryPartition.add(partition);
                earlierEntry.add(last);
            }
        });
        return ExchangeLists.mapValues(
                answers, answer -> new Matches(answer.ids.toArray(), answer.partitions.toArray()));
    }

    public static NodeSharing sharing(int index, Mesh partition, SortedMap<Integer, Matches> answers) {
        SortedMap<Integer, IntArrayList> shared = new TreeMap<>();
        for (Matches matches : answers.values()) {
            for (int i = 0; i < matches.ids.length; i++) {
                shared.computeIfAbsent(matches.partitions[i], unused -> new IntArrayList())
                        .add(partition.nodes().indexOf(matches.ids[i]));
            }
        }
        ExchangeLists links = new ExchangeLists(ExchangeLists.mapValues(
                shared, nodes -> Arrays.stream(nodes.toArray()).sorted().toArray()));
        return new NodeSharing(index, partition.nodes().count(), links);
    }

    /**
     * For each node, the exclusive or of a 64-bit hash of each side at it. A side between two cells cancels, so this is zero
     * inside the partition and, but for a chance of 1 in 10¹⁹, nowhere on its boundary. It needs no search for the twin of each side.
     */
    private static long[] openSides(Mesh partition) {
        long[] keys = new long[partition.nodes().count()];
        Arrays.setAll(keys, node -> BitMixer.mix64(node + 1L));
        long[] open = new long[keys.length];
        int[] n = partition.cells().nodes();
        for (int at = 0; at < n.length; at += 4) {
            long sum = keys[n[at]] + keys[n[at + 1]] + keys[n[at + 2]] + keys[n[at + 3]];
            long a = BitMixer.mix64(sum - keys[n[at]]), b = BitMixer.mix64(sum - keys[n[at + 1]]);
            long c = BitMixer.mix64(sum - keys[n[at + 2]]), d = BitMixer.mix64(sum - keys[n[at + 3]]);
            open[n[at]] ^= b ^ c ^ d;
            open[n[at + 1]] ^= a ^ c ^ d;
            open[n[at + 2]] ^= a ^ b ^ d;
            open[n[at + 3]] ^= a ^ b ^ c;
        }
        return open;
    }

    private static final class MatchList {
        final LongArrayList ids = new LongArrayList();
        final IntArrayList partitions = new IntArrayList();

        void add(long id, int partition) {
            ids.add(id);
            partitions.add(partition);
        }
    }
}
