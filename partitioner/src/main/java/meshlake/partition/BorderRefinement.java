package meshlake.partition;

import com.carrotsearch.hppc.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One round in which all borders between parts are redrawn on the cell graph. Each shard sends the band about each
 * border to the shard in charge of it, which answers with the cells that change sides.
 *
 * @param depth how many cells deep a band reaches to either side
 */
record BorderRefinement(BorderAllowances borders, int depth, int round) implements Serializable {
    /** New labels for each shard's cells, from those of its cells and ghosts. */
    Shards<int[]> run(Shards<CellGraph> cells, Shards<int[]> labels) {
        int shards = cells.count();
        Shards<SortedMap<Integer, int[]>> moves = cells.zip(labels, (graph, own) -> post(graph, own, shards))
                .exchange(outgoing -> outgoing)
                .exchange(this::redraw);
        return labels.zip(moves, BorderRefinement::apply);
    }

    private Map<Integer, ArrayList<BorderBand>> post(CellGraph graph, int[] labels, int shards) {
        Map<Integer, ArrayList<BorderBand>> outgoing = new TreeMap<>();
        for (BorderBand band : BorderBand.around(graph, labels, borders, depth, round)) {
            outgoing.computeIfAbsent(band.border() % shards, unused -> new ArrayList<>())
                    .add(band);
        }
        return outgoing;
    }

    /** For each shard, pairs of a cell and its new label. */
    private Map<Integer, int[]> redraw(SortedMap<Integer, ArrayList<BorderBand>> messages) {
        Map<Integer, List<BorderBand>> byBorder = new TreeMap<>();
        messages.values().stream()
                .flatMap(List::stream)
                .forEach(band -> byBorder.computeIfAbsent(band.border(), unused -> new ArrayList<>())
                        .add(band));
        Map<Integer, IntArrayList> moves = new TreeMap<>();
        byBorder.forEach((border, pieces) -> {
            int[] changes = new BorderCut(pieces).changes(borders.least()[border], borders.most()[border]);
            int next = 0;
            int first = 0;
            for (BorderBand band : pieces) {
                IntArrayList list = moves.computeIfAbsent(band.shard(), unused -> new IntArrayList());
                for (; next < changes.length && changes[next] < first + band.cells().length; next++) {
                    int cell = changes[next] - first;
                    list.add(
                            band.cells()[cell],
                            band.depths()[cell] > 0 ? borders.upper(border) : borders.lower(border));
                }
                first += band.cells().length;
            }
        });
        Map<Integer, int[]> outgoing = new TreeMap<>();
        moves.forEach((shard, list) -> outgoing.put(shard, list.toArray()));
        return outgoing;
    }

    private static int[] apply(int[] labels, SortedMap<Integer, int[]> moves) {
        int[] moved = labels.clone();
        for (int[] pairs : moves.values()) {
            for (int i = 0; i < pairs.length; i += 2) {
                moved[pairs[i]] = pairs[i + 1];
            }
        }
        return moved;
    }
}
