package meshlake.quality;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;

/** How many cells have angles outside the aim of {@link DihedralQuality}, and the worst of a few separate places. */
public record WorstCells(long cells, List<Spot> worst) implements Serializable {
    private static final int PLACES = 3;

    /** Cells within this many of their own edges of each other are in one place. */
    private static final double SAME_PLACE = 4;

    /** One cell, with its extreme dihedral angles. */
    public record Spot(Vec3 centre, double edge, double smallest, double largest) implements Serializable {
        double margin() {
            return Math.min(smallest / DihedralQuality.SMALLEST, (180 - largest) / (180 - DihedralQuality.LARGEST));
        }
    }

    public static WorstCells of(Mesh mesh) {
        double[] xyz = mesh.nodes().xyz();
        int[] n = mesh.cells().nodes();
        double[] cosines = new double[2];
        List<Spot> spots = new ArrayList<>();
        for (int at = 0; at < n.length; at += 4) {
            if (TetShape.meanRatioCubed(xyz, n[at], n[at + 1], n[at + 2], n[at + 3])
                    < DihedralQuality.SURELY_GOOD_RATIO) {
                TetShape.dihedralCosines(xyz, n[at], n[at + 1], n[at + 2], n[at + 3], cosines);
                double edge = Math.sqrt(TetShape.squaredEdges(xyz, n[at], n[at + 1], n[at + 2], n[at + 3]) / 6);
                Spot spot = new Spot(
                        mesh.centroid(at / 4), edge, TetShape.degrees(cosines[0]), TetShape.degrees(cosines[1]));
                if (spot.margin() < 1) {
                    spots.add(spot);
                }
            }
        }
        return new WorstCells(spots.size(), apart(spots.stream()));
    }

    public WorstCells plus(WorstCells other) {
        return new WorstCells(cells + other.cells, apart(Stream.concat(worst.stream(), other.worst.stream())));
    }

    private static List<Spot> apart(Stream<Spot> spots) {
        List<Spot> picked = new ArrayList<>();
        spots.sorted(Comparator.comparingDouble(Spot::margin)).forEachOrdered(spot -> {
            if (picked.size() < PLACES
                    && picked.stream().allMatch(other -> other.centre.distance(spot.centre) > SAME_PLACE * spot.edge)) {
                picked.add(spot);
            }
        });
        return picked;
    }
}
