package meshlake.partition;

import java.io.Serializable;
import java.util.Arrays;
import meshlake.graph.Graph;

/**
 * The weight that may cross each border between two parts in one round of refinement. A diffusion flow that relieves the
 * overloaded parts is the middle of each range. All borders move at once, so they share each part's slack by their size.
 *
 * <p>A border is named by its edge in the graph of parts, as listed at the lower-numbered part.
 *
 * @param least the least weight that the lower-numbered part must gain; negative for a loss
 * @param most the most that it may gain
 */
record BorderAllowances(Graph parts, double[] least, double[] most) implements Serializable {
    private static final int MAX_SWEEPS = 2000;

    /** The flows are good enough once a sweep changes no load by more than this share of the limit. */
    private static final double SETTLED = 1e-6;

    static BorderAllowances of(Graph parts, LoadRange range) {
        double mean = parts.totalWeight() / parts.size();
        double aim = range.aim() * mean;
        double[] potentials = potentials(parts, aim);
        double[] roomAbove = new double[parts.size()];
        double[] roomBelow = new double[parts.size()];
        for (int part = 0; part < parts.size(); part++) {
            double load = parts.weights()[part] - outflow(parts, potentials, part);
            // The parts of a body that is overloaded as a whole stay above the aim.
            roomAbove[part] = (range.limit() * mean - Math.min(load, aim)) / faces(parts, part);
            roomBelow[part] =
                    Math.max((range.limit() - range.aim()) * mean, load - range.floor() * mean) / faces(parts, part);
        }
        BorderAllowances borders =
                new BorderAllowances(parts, new double[parts.targets().length], new double[parts.targets().length]);
        for (int part = 0; part < parts.size(); part++) {
            for (int edge = parts.starts()[part]; edge < parts.starts()[part + 1]; edge++) {
                int other = parts.targets()[edge];
                double inflow = potentials[other] - potentials[part];
                borders.least[edge] = parts.faces()[edge] * (inflow - Math.min(roomBelow[part], roomAbove[other]));
                borders.most[edge] = parts.faces()[edge] * (inflow + Math.min(roomAbove[part], roomBelow[other]));
            }
        }
        return borders;
    }

    int lower(int border) {
        int found = Arrays.binarySearch(parts.starts(), border);
        int part = found >= 0 ? found : -found - 2;
        while (parts.starts()[part + 1] == border) {
            part++;
        }
        return part;
    }

    int upper(int border) {
        return parts.targets()[border];
    }

    int between(int part, int other) {
        int edge = parts.starts()[Math.min(part, other)];
        while (parts.targets()[edge] != Math.max(part, other)) {
            edge++;
        }
        return edge;
    }

    /**
     * The smallest potentials whose differences, times the faces of each border, carry off all load above the aim: of
     * all such flows, the one that shifts the borders least. By projected Gauss-Seidel sweeps.
     */
    private static double[] potentials(Graph parts, double aim) {
        double[] potentials = new double[parts.size()];
        double change = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < MAX_SWEEPS && change > SETTLED * aim; sweep++) {
            change = 0;
            for (int part = 0; part < parts.size(); part++) {
                double faces = faces(parts, part);
                double excess = parts.weights()[part] - outflow(parts, potentials, part) - aim;
                double step = Math.max(-potentials[part], excess / faces);
                potentials[part] += step;
                change = Math.max(change, Math.abs(step) * faces);
            }
        }
        return potentials;
    }

    private static double outflow(Graph parts, double[] potentials, int part) {
        double flow = 0;
        for (int edge = parts.starts()[part]; edge < parts.starts()[part + 1]; edge++) {
            flow += parts.faces()[edge] * (potentials[part] - potentials[parts.targets()[edge]]);
        }
        return flow;
    }

    /** At least one, to divide by. */
    private static double faces(Graph parts, int part) {
        return Math.max(
                1,
                Arrays.stream(parts.faces(), parts.starts()[part], parts.starts()[part + 1])
                        .sum());
    }
}
