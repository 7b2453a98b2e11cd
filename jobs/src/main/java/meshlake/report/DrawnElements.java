package meshlake.report;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import meshlake.geometry.Box;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;

/**
 * Triangles or tetrahedra to be drawn, without ids or orientation.
 *
 * @param width corners of each element: 3 or 4
 * @param displacements three numbers for each point, or none
 * @param columns for each of the {@link ColourColumns}, a value for each element
 * @param spacing of the grid on which points were merged to save room; 0 if they were not
 */
record DrawnElements(
        int width, double[] xyz, double[] displacements, int[] corners, List<double[]> columns, double spacing) {
    /** Coordinates are kept to one part in this many of the longest side. */
    static final int RESOLUTION = 1 << 19;

    private static final int BITS_PER_AXIS = 21;

    /** Points of a surface fall with the square of the spacing, so this about halves them. */
    private static final double COARSENING = 1.4;

    /** Takes only the points that the corners name. */
    static DrawnElements of(int width, double[] xyz, double[] displacements, int[] corners, List<double[]> columns) {
        int[] renumbered = FlatArrays.filled(xyz.length / 3, -1);
        IntArrayList used = new IntArrayList();
        int[] compact = new int[corners.length];
        for (int place = 0; place < corners.length; place++) {
            if (renumbered[corners[place]] < 0) {
                renumbered[corners[place]] = used.size();
                used.add(corners[place]);
            }
            compact[place] = renumbered[corners[place]];
        }
        int[] points = used.toArray();
        return new DrawnElements(
                width,
                FlatArrays.pick(xyz, 3, points),
                displacements.length == 0 ? displacements : FlatArrays.pick(displacements, 3, points),
                compact,
                columns,
                0);
    }

    /** Side by side: points that they share are not yet merged. */
    static DrawnElements join(List<DrawnElements> pieces) {
        DoubleArrayList xyz = new DoubleArrayList(), displacements = new DoubleArrayList();
        IntArrayList corners = new IntArrayList();
        for (DrawnElements piece : pieces) {
            for (int corner : piece.corners) {
                corners.add(corner + xyz.size() / 3);
            }
            xyz.add(piece.xyz);
            displacements.add(piece.displacements);
        }
        List<double[]> columns = IntStream.range(0, pieces.get(0).columns.size())
                .mapToObj(column -> pieces.stream()
                        .flatMapToDouble(piece -> Arrays.stream(piece.columns.get(column)))
                        .toArray())
                .toList();
        double spacing =
                pieces.stream().mapToDouble(DrawnElements::spacing).max().orElse(0);
        return new DrawnElements(
                pieces.get(0).width, xyz.toArray(), displacements.toArray(), corners.toArray(), columns, spacing);
    }

    int count() {
        return corners.length / width;
    }

    double longestSide() {
        Vec3 extent = Box.around(xyz).extent();
        return Math.max(0, Math.max(extent.x(), Math.max(extent.y(), extent.z())));
    }

    /** With the points that partitions shared made one. */
    DrawnElements welded() {
        return merged(spacing);
    }

    /** With at most this many elements, and the smallest of them given up first. */
    DrawnElements coarsenedTo(int most) {
        DrawnElements coarse = this;
        double grid = spacing > 0 ? COARSENING * spacing : shortEdge();
        while (coarse.count() > most) {
            coarse = merged(grid);
            grid *= COARSENING;
        }
        return coarse;
    }

    /**
     * Vertex clustering, after Rossignac and Borrel: the points in each box of a grid become their mean, and elements
     * that lose a corner go. What is left has no holes, since neighbours keep their common corners.
     */
    private DrawnElements merged(double newSpacing) {
        int[] cluster = clusters(Math.max(newSpacing, longestSide() / RESOLUTION));
        int[] members = new int[xyz.length / 3];
        double[] means = new double[xyz.length];
        for (int point = 0; point < cluster.length; point++) {
            int to = cluster[point];
            Vec3.at(means, to).towards(Vec3.at(xyz, point), 1.0 / ++members[to]).store(means, to);
        }
        int[] moved = FlatArrays.pick(cluster, corners);
        int[] kept = FlatArrays.where(count(), element -> hasDistinctCorners(moved, element));
        int[] keptCorners = new int[width * kept.length];
        Arrays.setAll(keptCorners, place -> moved[width * kept[place / width] + place % width]);
        List<double[]> keptColumns =
                columns.stream().map(column -> FlatArrays.pick(column, 1, kept)).toList();
        DrawnElements compact = of(width, means, displacements, keptCorners, keptColumns);
        return new DrawnElements(width, compact.xyz, compact.displacements, compact.corners, keptColumns, newSpacing);
    }

    /** For each point, the first point in its box. */
    private int[] clusters(double grid) {
        Vec3 origin = Box.around(xyz).min();
        int[] cluster = new int[xyz.length / 3];
        LongIntHashMap firstInBox = new LongIntHashMap(cluster.length);
        for (int point = 0; point < cluster.length; point++) {
            long box = 0;
            for (int axis = 0; axis < 3; axis++) {
                box = box << BITS_PER_AXIS | (long) ((xyz[3 * point + axis] - origin.get(axis)) / grid);
            }
            firstInBox.putIfAbsent(box, point);
            cluster[point] = firstInBox.get(box);
        }
        return cluster;
    }

    private boolean hasDistinctCorners(int[] points, int element) {
        for (int a = width * element; a < width * (element + 1); a++) {
            for (int b = width * element; b < a; b++) {
                if (points[a] == points[b]) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The lower quartile of the elements' first edges: a finer grid would merge next to nothing. */
    private double shortEdge() {
        double quartile = IntStream.range(0, count())
                .mapToDouble(e -> Vec3.at(xyz, corners[width * e]).distance(Vec3.at(xyz, corners[width * e + 1])))
                .sorted()
                .skip(count() / 4)
                .findFirst()
                .orElse(0);
        return Math.max(quartile, longestSide() / RESOLUTION);
    }
}
