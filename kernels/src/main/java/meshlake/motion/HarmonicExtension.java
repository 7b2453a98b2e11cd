package meshlake.motion;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import meshlake.api.Communicator;
import meshlake.api.Location;
import meshlake.api.Partition;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Tet;
import meshlake.smooth.AllowedDirections;
import meshlake.sparse.Minres;
import meshlake.sparse.RowLayout;

/**
 * Spreads the shifts of some nodes to the others, by Laplace's equation on linear cells. A cell is the stiffer the smaller it is, as in Stein,
 * Tezduyar and Benney (2003), so that the large ones take up the strain.
 */
final class HarmonicExtension {
    /** Of the first residual. An error only moves nodes through the gas, which a solver allows for. */
    private static final double TOLERANCE = 1e-5;

    private static final int MAX_ITERATIONS = 2000;

    private final Communicator communicator;
    private final AllowedDirections[] free;

    /** The own nodes that can move. */
    private final int[] nodes;

    /** Two nodes for each edge of each cell round those, and its stiffness. */
    private final int[] ends;

    private final double[] stiffness;
    private final double[] diagonal;

    HarmonicExtension(Partition partition, Communicator communicator, double[] xyz, AllowedDirections[] free) {
        this.communicator = communicator;
        this.free = free;
        IntPredicate moves = node ->
                partition.owns(Location.NODE, node) && !free[node].axes().isEmpty();
        nodes = FlatArrays.where(free.length, moves);
        int[] cells = FlatArrays.where(
                partition.count(Location.CELL),
                cell -> IntStream.range(0, 4).anyMatch(k -> moves.test(partition.cellNode(cell, k))));
        ends = new int[12 * cells.length];
        Arrays.setAll(ends, at -> partition.cellNode(cells[at / 12], Tet.edgeCorner(at % 12 / 2, at % 2)));
        stiffness = new double[6 * cells.length];
        diagonal = new double[free.length];
        for (int i = 0; i < cells.length; i++) {
            TetGradients cell = TetGradients.of(partition, cells[i], xyz);
            for (int edge = 0; edge < 6; edge++) {
                double spring =
                        -cell.ofCoordinate(Tet.edgeCorner(edge, 0)).dot(cell.ofCoordinate(Tet.edgeCorner(edge, 1)));
                stiffness[6 * i + edge] = spring;
                diagonal[ends[12 * i + 2 * edge]] += spring;
                diagonal[ends[12 * i + 2 * edge + 1]] += spring;
            }
        }
    }

    /** Changes the shifts in their free directions, in place. */
    void solve(double[] shifts) {
        double[] right = new double[3 * nodes.length];
        storeForces(shifts, -1, right);
        double[] change = Minres.solve(
                        RowLayout.of(communicator, nodes.length),
                        (from, into) -> storeForces(atAllNodes(from), 1, into),
                        (from, into) -> Arrays.setAll(into, i -> from[i] / diagonal[nodes[i / 3]]),
                        right,
                        (iterations, residual) -> residual > TOLERANCE && iterations < MAX_ITERATIONS)
                .solution();
        double[] all = atAllNodes(change);
        Arrays.setAll(shifts, i -> shifts[i] + all[i]);
    }

    private double[] atAllNodes(double[] own) {
        double[] all = new double[3 * free.length];
        for (int i = 0; i < nodes.length; i++) {
            allowed(nodes[i], Vec3.at(own, i)).store(all, nodes[i]);
        }
        communicator.exchange(Location.NODE, 3, all);
        return all;
    }

    private void storeForces(double[] shifts, double factor, double[] own) {
        double[] forces = new double[shifts.length];
        for (int spring = 0; spring < stiffness.length; spring++) {
            int a = 3 * ends[2 * spring], b = 3 * ends[2 * spring + 1];
            for (int axis = 0; axis < 3; axis++) {
                double force = stiffness[spring] * (shifts[a + axis] - shifts[b + axis]);
                forces[a + axis] += force;
                forces[b + axis] -= force;
            }
        }
        for (int i = 0; i < nodes.length; i++) {
            allowed(nodes[i], Vec3.at(forces, nodes[i])).times(factor).store(own, i);
        }
    }

    private Vec3 allowed(int node, Vec3 vector) {
        return free[node].axes().size() == 3 ? vector : free[node].project(vector);
    }
}
