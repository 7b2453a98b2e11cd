package meshlake.partition;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import meshlake.graph.MaxFlow;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Incidence;

/**
 * Redraws one border as a minimum cut through its band, with the weight that changes sides in a given range.
 *
 * <p>While every minimum cut leaves one side too light, that side is tied to the deepest cells that it lacks and the
 * flow is raised again, in the manner of Hamann and Strasser's FlowCutter.
 */
final class BorderCut {
    private static final int MAX_PIERCINGS = 25;

    /** Each piercing ties this share of the weight that is missing; the cut tends to follow with the rest. */
    private static final double PIERCING_SHARE = 0.25;

    private final double[] weights;
    private final int[] depths;
    private final int[] twins;
    private final int[] supply;

    /** From the deepest cell of the upper part to the deepest of the lower. */
    private final int[] order;

    /** Joins the pieces of a band; its cells are numbered through them. */
    BorderCut(List<BorderBand> pieces) {
        weights = pieces.stream()
                .flatMapToDouble(band -> Arrays.stream(band.weights()))
                .toArray();
        depths = new int[weights.length];
        int[] neighbours = join(pieces);
        twins = new int[neighbours.length];
        supply = new int[weights.length];
        for (int slot = 0; slot < neighbours.length; slot++) {
            int other = neighbours[slot];
            supply[slot >> 2] += other == BorderBand.LOWER ? 1 : other == BorderBand.UPPER ? -1 : 0;
            twins[slot] = -1;
            for (int back = 4 * other; other >= 0 && back < 4 * other + 4; back++) {
                twins[slot] = neighbours[back] == slot >> 2 ? back : twins[slot];
            }
        }
        order = Incidence.of(
                        Arrays.stream(depths)
                                .map(depth -> depth - Byte.MIN_VALUE)
                                .toArray(),
                        1 << Byte.SIZE)
                .places();
    }

    private int[] join(List<BorderBand> pieces) {
        int[] neighbours = new int[4 * weights.length];
        LongIntHashMap atShardBorder = new LongIntHashMap();
        int first = 0;
        for (BorderBand band : pieces) {
            for (int slot = 0; slot < band.neighbours().length; slot++) {
                neighbours[4 * first + slot] = band.neighbours()[slot] + (band.neighbours()[slot] >= 0 ? first : 0);
                depths[first + (slot >> 2)] = band.depths()[slot >> 2];
            }
            for (int i = 0; i < band.crossings().length; i += 2) {
                int cell = (int) band.crossings()[i] >> 2;
                atShardBorder.put(BorderBand.key(band.shard(), band.cells()[cell]), first + cell);
            }
            first += band.cells().length;
        }
        first = 0;
        for (BorderBand band : pieces) {
            for (int i = 0; i < band.crossings().length; i += 2) {
                int slot = 4 * first + (int) band.crossings()[i];
                neighbours[slot] = atShardBorder.getOrDefault(band.crossings()[i + 1], neighbours[slot]);
            }
            first += band.cells().length;
        }
        return neighbours;
    }

    /** The cells that should change sides, for the lower part to gain between {@code least} and {@code most}. */
    int[] changes(double least, double most) {
        boolean mayStay = least <= 0 && most >= 0;
        int present = presentCut();
        MaxFlow flow = new MaxFlow(twins, supply);
        int[] best = new int[0];
        double bestMiss = Math.max(least, -most);
        for (int piercing = 0; piercing < MAX_PIERCINGS; piercing++) {
            if (flow.saturate() > present && mayStay) {
                break;
            }
            byte[] sides = flow.sides();
            double gain = settle(flow, sides, (least + most) / 2);
            double miss = Math.max(0, Math.max(least - gain, gain - most));
            if ((miss == 0 || miss < bestMiss) && keepsBothSides(sides)) {
                best = FlatArrays.where(sides.length, cell -> sides[cell] * depths[cell] < 0);
                bestMiss = miss;
            }
            if (miss == 0 || !pierce(flow, sides, gain < least ? 1 : -1, PIERCING_SHARE * miss)) {
                break;
            }
        }
        return best;
    }

    /** Counted as the flow counts it, without the pairs of faces of which a cell must cut one. */
    private int presentCut() {
        int cut = 0;
        for (int slot = 0; slot < twins.length; slot++) {
            cut += twins[slot] >= 0 && depths[slot >> 2] > 0 && depths[twins[slot] >> 2] < 0 ? 1 : 0;
        }
        for (int cell = 0; cell < supply.length; cell++) {
            cut += supply[cell] * depths[cell] < 0 ? Math.abs(supply[cell]) : 0;
        }
        return cut;
    }

    /** Shares out the undecided cells, for a minimum cut whose gain is near the aim. Returns that gain. */
    private double settle(MaxFlow flow, byte[] sides, double aim) {
        double lowest = 0;
        double highest = 0;
        for (int cell = 0; cell < sides.length; cell++) {
            double had = depths[cell] > 0 ? weights[cell] : 0;
            lowest += (sides[cell] > 0 ? weights[cell] : 0) - had;
            highest += (sides[cell] >= 0 ? weights[cell] : 0) - had;
        }
        int bottom = 0;
        int top = order.length - 1;
        while (bottom <= top) {
            int sign = aim - lowest > highest - aim ? 1 : -1;
            int cell = order[sign > 0 ? top-- : bottom++];
            int count = sides[cell] == 0 ? flow.claim(sides, cell, sign) : 0;
            for (int i = 0; i < count; i++) {
                lowest += sign > 0 ? weights[flow.claimed(i)] : 0;
                highest -= sign < 0 ? weights[flow.claimed(i)] : 0;
            }
        }
        return lowest;
    }

    private static boolean keepsBothSides(byte[] sides) {
        return IntStream.range(0, sides.length).anyMatch(cell -> sides[cell] != sides[0]);
    }

    /** Says whether there was a cell left to tie. */
    private boolean pierce(MaxFlow flow, byte[] sides, int sign, double weight) {
        double tied = 0;
        boolean any = false;
        for (int i = 0; i < order.length && tied < weight; i++) {
            int cell = order[sign > 0 ? order.length - 1 - i : i];
            if (!flow.isTied(cell)) {
                flow.tie(cell, sign);
                tied += sides[cell] == sign ? 0 : weights[cell];
                any = true;
            }
        }
        return any;
    }
}
