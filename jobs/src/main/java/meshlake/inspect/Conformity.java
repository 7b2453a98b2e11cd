package meshlake.inspect;

import com.carrotsearch.hppc.LongArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.inspect.MeshFaults.Kind;
import meshlake.mesh.Adjacency;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.spark.Parts;

/**
 * Checks that a mesh in partitions is valid: positive cells with ids of their own, which meet side to side, and patches on
 * the boundary and between regions. It trusts nothing that the partitions claim to share. Sides that a partition cannot pair up
 * by itself go to a directory picked by their lowest node, so one exchange does it and no partition is kept in memory.
 */
public final class Conformity {
    /** Runs of this many ids go to one directory, so that a partition writes to few of them. */
    private static final int RUN = 1 << 12;

    private Conformity() {}

    private record Evidence(long[] sides, long[] cellIds, MeshFaults found) implements Serializable {}

    /** A line for each kind of fault; none if the mesh is valid. */
    public static List<String> faults(Parts<Mesh> parts) {
        int directories = parts.count();
        MeshFaults all = new MeshFaults();
        parts.exchange(directories, partition -> examine(partition, directories))
                .collect(Conformity::judge)
                .forEach(all::addAll);
        return all.lines();
    }

    private static Map<Integer, Evidence> examine(Mesh partition, int directories) {
        MeshFaults faults = new MeshFaults();
        LongArrayList[] sides = lists(directories);
        LongArrayList[] cellIds = lists(directories);
        long[] ids = partition.cells().ids();
        int[] regions = partition.cells().regions();
        for (int cell = 0; cell < ids.length; cell++) {
            cellIds[Math.floorMod(ids[cell] / RUN, directories)].add(ids[cell]);
            if (!partition.isPositive(cell)) {
                faults.add(Kind.INVERTED, ids[cell]);
            }
        }
        int[] twins = Adjacency.twins(partition);
        int[] beyond = FlatArrays.filled(twins.length, SideRecords.NO_FACE);
        for (int face = 0; face < partition.faces().count(); face++) {
            beyond[partition.faces().slots()[face]] = partition.faces().beyond()[face];
        }
        for (int slot = 0; slot < twins.length; slot++) {
            int twin = twins[slot];
            if (twin == Adjacency.NONE) {
                SideRecords.describe(
                        partition,
                        slot,
                        beyond[slot],
                        sides[Math.floorMod(lowestId(partition, slot) / RUN, directories)]);
            } else if (twin == Adjacency.CROWDED) {
                faults.add(Kind.CROWDED, ids[slot / 4]);
            } else if (slot < twin && SideRecords.winding(partition, slot) == SideRecords.winding(partition, twin)) {
                faults.add(Kind.FOLDED, ids[slot / 4]);
            } else if (slot < twin) {
                SideRecords.judgeLabels(
                        regions[slot / 4], beyond[slot], regions[twin / 4], beyond[twin], ids[slot / 4], faults);
            }
        }
        Map<Integer, Evidence> messages = new TreeMap<>();
        for (int directory : FlatArrays.where(directories, j -> !sides[j].isEmpty() || !cellIds[j].isEmpty())) {
            // Only the first message carries the faults found here, so that they count once.
            MeshFaults once = messages.isEmpty() ? faults : new MeshFaults();
            messages.put(directory, new Evidence(sides[directory].toArray(), cellIds[directory].toArray(), once));
        }
        return messages;
    }

    private static MeshFaults judge(SortedMap<Integer, Evidence> messages) {
        MeshFaults faults = new MeshFaults();
        LongArrayList sides = new LongArrayList();
        LongArrayList cellIds = new LongArrayList();
        for (Evidence evidence : messages.values()) {
            faults.addAll(evidence.found);
            sides.add(evidence.sides);
            cellIds.add(evidence.cellIds);
        }
        SideRecords.match(sides.toArray(), faults);
        long[] ids = cellIds.toArray();
        Arrays.sort(ids);
        for (int i : FlatArrays.where(ids.length, k -> k > 0 && ids[k] == ids[k - 1])) {
            faults.add(Kind.SAME_ID, ids[i]);
        }
        return faults;
    }

    private static long lowestId(Mesh partition, int slot) {
        int[] corners = partition.cells().nodes();
        return partition.nodes().ids()[Math.min(corners[slot ^ 1], Math.min(corners[slot ^ 2], corners[slot ^ 3]))];
    }

    private static LongArrayList[] lists(int count) {
        LongArrayList[] lists = new LongArrayList[count];
        Arrays.setAll(lists, unused -> new LongArrayList());
        return lists;
    }
}
