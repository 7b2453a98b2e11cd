package meshlake.motion;

import java.util.Arrays;
import java.util.stream.IntStream;
import meshlake.api.Communicator;
import meshlake.api.Location;
import meshlake.api.Partition;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.quality.DihedralQuality;

/**
 * Gives slivers back the volume that a shift takes from them. Even a slight bend turns a nearly flat cell over, and as slight a move of its
 * nodes undoes that.
 */
final class SliverGuard {
    /** A sliver has a lower {@link DihedralQuality}, of about 7°. */
    private static final double SLIVER = 0.15;

    /** It must keep this share of its quality. */
    private static final double KEPT = 0.3;

    /** No node is moved by more than this share of the sliver's width. What needs more is being crushed. */
    private static final double REACH = 0.1;

    /** For so many rounds a sliver that has inner nodes moves only those. */
    private static final int INNER_ROUNDS = 20;

    private static final int MAX_ROUNDS = 200;

    private final Partition partition;
    private final Communicator communicator;
    private final double[] from;
    private final boolean[] isOnPatch;
    private final DihedralQuality quality = new DihedralQuality();

    SliverGuard(Partition partition, Communicator communicator, double[] from) {
        this.partition = partition;
        this.communicator = communicator;
        this.from = from;
        isOnPatch = new boolean[partition.count(Location.NODE)];
        for (int corner = 0; corner < 3 * partition.count(Location.FACE); corner++) {
            isOnPatch[partition.faceNode(corner / 3, corner % 3)] = true;
        }
    }

    /** In place. Each node takes the mean of the moves that its slivers ask for. */
    void restore(double[] shifts) {
        int[] slivers = FlatArrays.where(partition.count(Location.CELL), cell -> quality(cell, from) < SLIVER);
        double[] given = shifts.clone(), to = new double[from.length];
        for (int round = 0; round < MAX_ROUNDS; round++) {
            Arrays.setAll(to, i -> from[i] + shifts[i]);
            double[] moves = new double[from.length];
            int[] counts = new int[isOnPatch.length];
            for (int cell : slivers) {
                if (quality(cell, to) < KEPT * quality(cell, from)) {
                    addMoves(cell, movable(cell, given, round), to, given, moves, counts);
                }
            }
            boolean isDone = IntStream.range(0, counts.length)
                    .noneMatch(node -> counts[node] > 0 && partition.owns(Location.NODE, node));
            if (communicator.allReduce(new double[] {isDone ? 0 : 1}, Math::max)[0] == 0) {
                return;
            }
            Arrays.setAll(shifts, i -> shifts[i] + moves[i] / Math.max(1, counts[i / 3]));
            communicator.exchange(Location.NODE, 3, shifts);
        }
    }

    /** The corners that may move. A node of a patch that has no shift never does. */
    private int[] movable(int cell, double[] given, int round) {
        int[] inner = FlatArrays.where(4, k -> !isOnPatch[partition.cellNode(cell, k)]);
        return inner.length > 0 && round < INNER_ROUNDS
                ? inner
                : FlatArrays.where(
                        4,
                        k -> !isOnPatch[partition.cellNode(cell, k)]
                                || Vec3.at(given, partition.cellNode(cell, k)).length() > 0);
    }

    /** One step of Newton's method to the old volume. */
    private void addMoves(int cell, int[] corners, double[] to, double[] given, double[] moves, int[] counts) {
        TetGradients now = TetGradients.of(partition, cell, to);
        double squares = Arrays.stream(corners)
                .mapToDouble(k -> now.ofVolume()[k].dot(now.ofVolume()[k]))
                .sum();
        double factor = (TetGradients.of(partition, cell, from).volume() - now.volume()) / squares;
        double reach = REACH
                * Math.sqrt(6
                        * Arrays.stream(now.ofVolume())
                                .mapToDouble(Vec3::length)
                                .max()
                                .orElse(0));
        for (int k : corners) {
            int node = partition.cellNode(cell, k);
            Vec3 move = now.ofVolume()[k].times(factor);
            if (Vec3.at(to, node).plus(move).distance(Vec3.at(from, node).plus(Vec3.at(given, node))) < reach) {
                Vec3.at(moves, node).plus(move).store(moves, node);
                counts[node]++;
            }
        }
    }

    private double quality(int cell, double[] xyz) {
        return quality.of(
                xyz,
                partition.cellNode(cell, 0),
                partition.cellNode(cell, 1),
                partition.cellNode(cell, 2),
                partition.cellNode(cell, 3));
    }
}
