package meshlake.partition;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.halo.NodeSharing;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Incidence;
import meshlake.mesh.Mesh;

/**
 * Rebalances partitions by moving their borders. The load diffuses between neighbours, in proportion to the nodes that they
 * share, until none has too much. Each partition then gives the net flow to its neighbour in the layers of cells along their border.
 */
public final class LoadDiffusion {
    /** The largest load at which the diffusion ends, over the mean. */
    private static final double AIM = 1.04;

    private static final int MAX_SWEEPS = 2000;

    /** A partition that gave away more of its cells would be left in a poor shape. */
    private static final double MAX_GIVEN_SHARE = 0.4;

    /**
     * Moved borders grow ragged. They are too long once the partitions share this many nodes for each cell to the power 2/3.
     * Cubes with neighbours on all sides share about two.
     */
    private static final double MAX_BORDER = 3;

    private LoadDiffusion() {}

    /** A partition's cells, and how many nodes it shares with each neighbour. */
    public record Load(int cells, SortedMap<Integer, Integer> borders) implements Serializable {
        public static Load of(Mesh partition, NodeSharing sharing) {
            SortedMap<Integer, Integer> borders = new TreeMap<>();
            sharing.links().nodes().forEach((neighbour, nodes) -> borders.put(neighbour, nodes.length));
            return new Load(partition.cells().count(), borders);
        }

        private int border() {
            return borders.values().stream().mapToInt(nodes -> nodes).sum();
        }
    }

    /** For each partition, the cells that it gives to each neighbour. Empty if a new dissection would do better. */
    public static Optional<List<SortedMap<Integer, Integer>>> plan(List<Load> partitions) {
        double border = partitions.stream().mapToDouble(Load::border).sum();
        double compact = partitions.stream()
                .mapToDouble(load -> StrictMath.pow(load.cells, 2.0 / 3))
                .sum();
        return border > MAX_BORDER * compact
                ? Optional.empty()
                : potentials(partitions).flatMap(potentials -> flows(partitions, potentials));
    }

    /** The sum of each partition's load over the sweeps. The net flow across a border follows the difference in that. */
    private static Optional<double[]> potentials(List<Load> partitions) {
        double[] loads = partitions.stream().mapToDouble(Load::cells).toArray();
        double limit = AIM * Arrays.stream(loads).average().orElse(0);
        int[] borders = partitions.stream().mapToInt(Load::border).toArray();
        double[] potentials = new double[loads.length];
        for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
            if (Arrays.stream(loads).allMatch(load -> load <= limit)) {
                return Optional.of(potentials);
            }
            double[] before = loads.clone();
            for (int own = 0; own < loads.length; own++) {
                potentials[own] += before[own];
                for (Map.Entry<Integer, Integer> link :
                        partitions.get(own).borders.entrySet()) {
                    int other = link.getKey();
                    loads[own] +=
                            conductance(link.getValue(), borders[own], borders[other]) * (before[other] - before[own]);
                }
            }
        }
        return Optional.empty();
    }

    /** Those of a partition add up to a quarter at most, so that no sweep overshoots. */
    private static double conductance(int shared, int ownBorder, int otherBorder) {
        return 0.25 * shared / Math.max(ownBorder, otherBorder);
    }

    private static Optional<List<SortedMap<Integer, Integer>>> flows(List<Load> partitions, double[] potentials) {
        List<SortedMap<Integer, Integer>> flows = new ArrayList<>();
        for (Load load : partitions) {
            double own = potentials[flows.size()];
            SortedMap<Integer, Integer> given = new TreeMap<>();
            load.borders.forEach((other, shared) -> given.put(other, (int) Math.round(
                    conductance(shared, load.border(), partitions.get(other).border()) * (own - potentials[other]))));
            given.values().removeIf(cells -> cells <= 0);
            if (given.values().stream().mapToLong(cells -> cells).sum() > MAX_GIVEN_SHARE * load.cells) {
                return Optional.empty();
            }
            flows.add(given);
        }
        return Optional.of(flows);
    }

    /** The partition of each cell, once this one has given so many cells to each neighbour. */
    public static int[] destinations(Mesh partition, NodeSharing sharing, SortedMap<Integer, Integer> given) {
        int[] destinations = FlatArrays.filled(partition.cells().count(), sharing.partition());
        Incidence around = Incidence.ofCells(partition);
        int[] n = partition.cells().nodes();
        given.forEach((neighbour, count) -> {
            int[] layers = layersFrom(partition, around, sharing.links().nodes().getOrDefault(neighbour, new int[0]));
            // The sum over its corners ranks a cell within its layer too.
            Arrays.stream(FlatArrays.where(
                            destinations.length,
                            cell -> destinations[cell] == sharing.partition() && layers[n[4 * cell]] >= 0))
                    .mapToLong(cell -> (long) (layers[n[4 * cell]]
                                            + layers[n[4 * cell + 1]]
                                            + layers[n[4 * cell + 2]]
                                            + layers[n[4 * cell + 3]])
                                    << Integer.SIZE
                            | cell)
                    .sorted()
                    .limit(count)
                    .forEach(key -> destinations[(int) key] = neighbour);
        });
        return destinations;
    }

    /** How many edges each node is from the given ones, or -1 if no path leads there. */
    private static int[] layersFrom(Mesh partition, Incidence around, int[] border) {
        int[] layers = FlatArrays.filled(partition.nodes().count(), -1);
        int[] queue = Arrays.copyOf(border, layers.length);
        int end = border.length;
        for (int node : border) {
            layers[node] = 0;
        }
        for (int next = 0; next < end; next++) {
            int node = queue[next];
            for (int place = 4 * around.start(node); place < 4 * around.end(node); place++) {
                int other = partition.cells().node(around.place(place / 4) / 4, place % 4);
                if (layers[other] < 0) {
                    layers[other] = layers[node] + 1;
                    queue[end++] = other;
                }
            }
        }
        return layers;
    }
}
