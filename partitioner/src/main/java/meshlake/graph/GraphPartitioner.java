package meshlake.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import meshlake.mesh.FlatArrays;

/**
 * Divides a graph that fits in one JVM: at its necks where it has any, else into halves, again and again; then all
 * parts are refined together, on coarse levels first.
 */
public final class GraphPartitioner {
    private static final int ATTEMPTS = 3;
    private static final int CYCLES = 2;

    /** The search for a neck lets either side have up to this share of the weight. */
    private static final double LARGER_SIDE = 0.8;

    /** Refinement of all parts starts from about this many vertices for each. */
    private static final int COARSEST_PER_PART = 15;

    private final double limit;
    private final int[] labels;

    private GraphPartitioner(int size, double limit) {
        this.limit = limit;
        this.labels = new int[size];
    }

    /** Labels from 0 for at least as many vertices as parts. No part is empty, and each is connected within a body. */
    public static int[] divide(Graph graph, int parts, double limit) {
        GraphPartitioner partitioner = new GraphPartitioner(graph.size(), limit);
        partitioner.split(graph, VertexGroups.singles(graph.size()).of(), 0, parts);
        double[] limits = new double[parts];
        Arrays.fill(limits, limit);
        SplittableRandom random = new SplittableRandom(parts);
        int[] labels = partitioner.labels;
        for (int cycle = 0; cycle < CYCLES; cycle++) {
            labels = ConnectedComponents.rejoined(graph, refineFromCoarse(graph, labels, limits, random));
        }
        // Vertices cannot be divided, so some part may need one more than its share.
        double attainable = graph.totalWeight() / parts + graph.totalWeight() / graph.size();
        return LoadShedding.balanced(graph, labels, parts, Math.max(limit, attainable));
    }

    private void split(Graph graph, int[] vertices, int firstPart, int parts) {
        if (parts == 1) {
            Arrays.stream(vertices).forEach(vertex -> labels[vertex] = firstPart);
            return;
        }
        Split best = bestSplit(graph, parts, new SplittableRandom((long) firstPart << 32 | parts));
        int[] sides = best.bisection.sides();
        int[][] members = {
            FlatArrays.where(sides.length, v -> sides[v] == 0), FlatArrays.where(sides.length, v -> sides[v] == 1)
        };
        // Only vertices heavier than a part can leave a side with fewer vertices than parts.
        int lower = Math.max(parts - members[1].length, Math.min(members[0].length, best.lowerParts));
        IntStream.of(0, 1)
                .parallel()
                .forEach(side -> split(
                        graph.select(members[side]),
                        FlatArrays.pick(vertices, members[side]),
                        firstPart + side * lower,
                        side == 0 ? lower : parts - lower));
    }

    private record Split(Bisection bisection, int lowerParts, int parts) {
        /** The cut over the two-thirds power of what it parts: cutting off a corner is no gain by this measure. */
        double cost() {
            return bisection.cut() / StrictMath.pow((double) lowerParts * (parts - lowerParts), 2.0 / 3);
        }
    }

    private Split bestSplit(Graph graph, int parts, SplittableRandom random) {
        List<Split> splits = new ArrayList<>();
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            splits.add(new Split(Bisection.of(graph, limits(graph, parts / 2, parts), random), parts / 2, parts));
        }
        if (parts > 3) {
            splits.add(atNeck(graph, parts, random));
        }
        return splits.stream()
                .min(Comparator.comparingDouble((Split split) -> split.bisection.overload())
                        .thenComparingDouble(Split::cost))
                .orElseThrow();
    }

    /** Finds a small cut with little regard to balance, and shifts it until each side holds a whole number of parts. */
    private Split atNeck(Graph graph, int parts, SplittableRandom random) {
        double total = graph.totalWeight();
        int[] sides = Bisection.of(graph, new double[] {LARGER_SIDE * total, LARGER_SIDE * total}, random)
                .sides();
        int lower = (int) Math.max(1, Math.min(parts - 1, Math.round(parts * graph.loads(sides, 2)[0] / total)));
        return new Split(Bisection.refined(graph, sides, limits(graph, lower, parts), random), lower, parts);
    }

    /** Shares the slack that is left evenly among the splits still to come. */
    private double[] limits(Graph graph, int lowerParts, int parts) {
        double mean = graph.totalWeight() / parts;
        int depth = 32 - Integer.numberOfLeadingZeros(parts - 1);
        double each = mean + Math.max(0, limit - mean) / depth;
        return new double[] {lowerParts * each, (parts - lowerParts) * each};
    }

    private static int[] refineFromCoarse(Graph graph, int[] labels, double[] limits, SplittableRandom random) {
        int[] result = labels;
        VertexGroups pairs = Coarsening.pairs(graph, limits[0] / COARSEST_PER_PART, labels, random);
        if (!Coarsening.hasStalled(pairs)) {
            int[] coarse = new int[pairs.count()];
            for (int vertex = 0; vertex < labels.length; vertex++) {
                coarse[pairs.of()[vertex]] = labels[vertex];
            }
            result = FlatArrays.pick(refineFromCoarse(graph.contract(pairs), coarse, limits, random), pairs.of());
        }
        new KWayRefinement(graph, result, limits).run();
        return result;
    }
}
