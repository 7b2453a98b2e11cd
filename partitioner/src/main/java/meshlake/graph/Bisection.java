package meshlake.graph;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import meshlake.mesh.FlatArrays;

/**
 * A graph of two or more vertices cut into sides 0 and 1, by the multilevel method: coarsen, grow one side from a few
 * seeds, and refine the best of these cuts at each finer level.
 *
 * @param overload the weight by which the sides exceed their limits
 */
record Bisection(int[] sides, double overload, long cut) {
    private static final int COARSEST = 60;
    private static final int SEEDS = 4;

    private static final Comparator<Bisection> BEST_FIRST =
            Comparator.comparingDouble(Bisection::overload).thenComparingLong(Bisection::cut);

    /** Each side is connected within each body of the graph, if that can be had. */
    static Bisection of(Graph graph, double[] limits, SplittableRandom random) {
        int[] sides = multilevel(graph, limits, false, random).sides;
        return refined(graph, ConnectedComponents.rejoined(graph, sides), limits, random);
    }

    private static Bisection multilevel(Graph graph, double[] limits, boolean isCoarse, SplittableRandom random) {
        double[] eased = isCoarse ? eased(graph, limits) : limits;
        if (graph.size() > COARSEST) {
            VertexGroups pairs = Coarsening.pairs(graph, 2 * graph.totalWeight() / COARSEST, null, random);
            if (!Coarsening.hasStalled(pairs)) {
                int[] coarse = multilevel(graph.contract(pairs), limits, true, random).sides;
                return refined(graph, FlatArrays.pick(coarse, pairs.of()), eased, random);
            }
        }
        return IntStream.range(0, SEEDS)
                .mapToObj(attempt -> {
                    int[] sides = FlatArrays.filled(graph.size(), 1);
                    sides[random.nextInt(sides.length)] = 0;
                    return refined(graph, sides, eased, random);
                })
                .min(BEST_FIRST)
                .orElseThrow();
    }

    /** Tight limits would keep the heavy vertices of a coarse level from moving at all. */
    private static double[] eased(Graph coarse, double[] limits) {
        double vertexWeight = coarse.totalWeight() / coarse.size();
        return Arrays.stream(limits).map(limit -> limit + vertexWeight).toArray();
    }

    /** Refinement also grows a side that is too light; where it runs out of neighbours, it gets a seed in another body. */
    static Bisection refined(Graph graph, int[] sides, double[] limits, SplittableRandom random) {
        KWayRefinement refinement = new KWayRefinement(graph, sides, limits);
        refinement.run();
        while (refinement.overload() > 0 && graph.cut(sides) == 0 && reseed(graph, sides, limits, refinement, random)) {
            refinement.run();
        }
        return new Bisection(sides, refinement.overload(), graph.cut(sides));
    }

    /** Moves one vertex to the light side, and says whether that helped. */
    private static boolean reseed(
            Graph graph, int[] sides, double[] limits, KWayRefinement refinement, SplittableRandom random) {
        double[] loads = graph.loads(sides, 2);
        int heavy = loads[0] > limits[0] ? 0 : 1;
        double room = limits[1 - heavy] - loads[1 - heavy];
        int[] candidates = FlatArrays.where(sides.length, vertex -> sides[vertex] == heavy);
        int[] fitting = Arrays.stream(candidates)
                .filter(vertex -> graph.weights()[vertex] > 0 && graph.weights()[vertex] <= room)
                .toArray();
        if (candidates.length < 2 || fitting.length == 0) {
            return false;
        }
        return refinement.move(fitting[random.nextInt(fitting.length)], 1 - heavy) > 0;
    }
}
