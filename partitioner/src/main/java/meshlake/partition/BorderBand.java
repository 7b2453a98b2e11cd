package meshlake.partition;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.LongArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Incidence;

/**
 * The cells of one shard that lie near one border between two parts, and may change sides. No cell is in two bands.
 *
 * @param depths steps from the border, from 1: positive in the lower-numbered part, negative in the other
 * @param neighbours four for each cell: an index into {@code cells}, or one of the constants
 * @param crossings for each face to either part in another shard, its slot here and then the cell there
 */
record BorderBand(
        int border, int shard, int[] cells, double[] weights, byte[] depths, int[] neighbours, long[] crossings)
        implements Serializable {
    /** The boundary, or a third part: the same whichever side the cell takes. */
    static final int INDIFFERENT = -1;

    /** A cell of the lower-numbered part that is not in this band. */
    static final int LOWER = -2;

    static final int UPPER = -3;

    private static final int UNCLAIMED = -1;

    /** The most steps by which one band may start to spread later than another. */
    private static final int LONGEST_DELAY = 3;

    static long key(int shard, int cell) {
        return (long) shard << 32 | cell;
    }

    /** All bands of a shard, given the labels of its cells and ghosts. */
    static List<BorderBand> around(CellGraph graph, int[] labels, BorderAllowances borders, int depth, int round) {
        int[] across = FlatArrays.filled(graph.size(), UNCLAIMED);
        byte[] steps = new byte[graph.size()];
        int[] claimed = claim(graph, labels, across, steps, depth, round);
        int[] borderOf = new int[claimed.length];
        Arrays.setAll(borderOf, i -> borders.between(labels[claimed[i]], across[claimed[i]]));
        int borderCount = borders.least().length;
        Incidence byBorder = Incidence.of(borderOf, borderCount);
        int[] indexOf = FlatArrays.filled(graph.size(), -1);
        List<BorderBand> bands = new ArrayList<>();
        for (int border : FlatArrays.where(borderCount, b -> byBorder.start(b) < byBorder.end(b))) {
            int[] cells = FlatArrays.pick(
                    claimed, Arrays.copyOfRange(byBorder.places(), byBorder.start(border), byBorder.end(border)));
            byte[] depths = new byte[cells.length];
            for (int i = 0; i < cells.length; i++) {
                indexOf[cells[i]] = i;
                depths[i] = (byte) (labels[cells[i]] < across[cells[i]] ? steps[cells[i]] : -steps[cells[i]]);
            }
            bands.add(link(graph, labels, border, cells, across[cells[0]], depths, indexOf));
            Arrays.stream(cells).forEach(cell -> indexOf[cell] = -1);
        }
        return bands;
    }

    /** Spreads from all borders at once, noting for each cell reached the part across. Returns them, nearest first. */
    private static int[] claim(CellGraph graph, int[] labels, int[] across, byte[] steps, int depth, int round) {
        int[] neighbours = graph.neighbours();
        int[] seeds =
                FlatArrays.where(neighbours.length, s -> neighbours[s] >= 0 && labels[neighbours[s]] != labels[s >> 2]);
        int[] queue = new int[graph.size()];
        int count = 0;
        int next = 0;
        for (int time = 0; time <= LONGEST_DELAY || next < count; time++) {
            for (int end = count; next < end; next++) {
                int cell = queue[next];
                for (int slot = 4 * cell; slot < 4 * cell + 4 && steps[cell] < depth; slot++) {
                    int other = neighbours[slot];
                    if (other >= 0
                            && other < across.length
                            && across[other] == UNCLAIMED
                            && labels[other] == labels[cell]) {
                        across[other] = across[cell];
                        steps[other] = (byte) (steps[cell] + 1);
                        queue[count++] = other;
                    }
                }
            }
            for (int i = 0; i < seeds.length && time <= LONGEST_DELAY; i++) {
                int cell = seeds[i] >> 2;
                int other = labels[neighbours[seeds[i]]];
                if (across[cell] == UNCLAIMED && delay(labels[cell], other, round) == time) {
                    across[cell] = other;
                    steps[cell] = 1;
                    queue[count++] = cell;
                }
            }
        }
        return Arrays.copyOf(queue, count);
    }

    /** Borders take turns at a head start, so that the lines where three parts meet can move too. */
    private static int delay(int part, int other, int round) {
        return Math.floorMod(
                BitMixer.mix64(key(Math.min(part, other), Math.max(part, other))) + round * 3L, LONGEST_DELAY + 1);
    }

    private static BorderBand link(
            CellGraph graph, int[] labels, int border, int[] cells, int otherPart, byte[] depths, int[] indexOf) {
        int lower = Math.min(labels[cells[0]], otherPart);
        int upper = Math.max(labels[cells[0]], otherPart);
        int[] neighbours = new int[4 * cells.length];
        LongArrayList crossings = new LongArrayList();
        for (int slot = 0; slot < neighbours.length; slot++) {
            int other = graph.neighbours()[4 * cells[slot >> 2] + (slot & 3)];
            int ghost = other - graph.size();
            if (other < 0 || (labels[other] != lower && labels[other] != upper)) {
                neighbours[slot] = INDIFFERENT;
            } else if (ghost < 0 && indexOf[other] >= 0) {
                neighbours[slot] = indexOf[other];
            } else {
                neighbours[slot] = labels[other] == lower ? LOWER : UPPER;
                if (ghost >= 0) {
                    crossings.add(slot, key(graph.ghostShards()[ghost], graph.ghostCells()[ghost]));
                }
            }
        }
        double[] weights = FlatArrays.pick(graph.weights(), 1, cells);
        return new BorderBand(border, graph.shard(), cells, weights, depths, neighbours, crossings.toArray());
    }
}
