package meshlake.quality;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import meshlake.geometry.Vec3;
import meshlake.mesh.FrozenCells;
import meshlake.mesh.Mesh;

/**
 * The number of cells with angles outside the target of {@link DihedralQuality}, and the worst cell at each of a few
 * separate places.
 */
public record WorstCells(long cells, List<PoorCell> worst) implements Serializable {
    private static final int PLACES = 3;

    /** Cells within this many edge lengths of each other count as one place. */
    private static final double SAME_PLACE = 4;

    /** One cell, with its extreme dihedral angles. */
    public record PoorCell(Vec3 centre, double edge, double smallest, double largest) implements Serializable {
        double margin() {
            return Math.min(
                    smallest / DihedralQuality.TARGET_MIN_ANGLE,
                    (180 - largest) / (180 - DihedralQuality.TARGET_MAX_ANGLE));
        }
    }

    public static WorstCells of(Mesh mesh) {
        double[] xyz = mesh.nodes().xyz();
        int[] n = mesh.cells().nodes();
        double[] cosines = new double[2];
        List<PoorCell> poor = new ArrayList<>();
        FrozenCells frozen = new FrozenCells(mesh);
        for (int at = 0; at < n.length; at += 4) {
            if (!frozen.has(at / 4)
                    && TetShape.meanRatioCubed(xyz, n[at], n[at + 1], n[at + 2], n[at + 3])
                            < DihedralQuality.SURELY_GOOD_RATIO) {
                TetShape.dihedralCosines(xyz, n[at], n[at + 1], n[at + 2], n[at + 3], cosines);
                double edge = Math.sqrt(TetShape.squaredEdges(xyz, n[at], n[at + 1], n[at + 2], n[at + 3]) / 6);
                PoorCell cell = new PoorCell(
                        mesh.centroid(at / 4), edge, TetShape.degrees(cosines[0]), TetShape.degrees(cosines[1]));
                if (cell.margin() < 1) {
                    poor.add(cell);
                }
            }
        }
        return new WorstCells(poor.size(), separated(poor.stream()));
    }

    public WorstCells plus(WorstCells other) {
        return new WorstCells(cells + other.cells, separated(Stream.concat(worst.stream(), other.worst.stream())));
    }

    private static List<PoorCell> separated(Stream<PoorCell> poor) {
        List<PoorCell> picked = new ArrayList<>();
        poor.sorted(Comparator.comparingDouble(PoorCell::margin)).forEachOrdered(cell -> {
            if (picked.size() < PLACES
                    && picked.stream().allMatch(other -> other.centre.distance(cell.centre) > SAME_PLACE * cell.edge)) {
                picked.add(cell);
            }
        });
        return picked;
    }
}
