package meshlake.structure;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import meshlake.api.Communicator;
import meshlake.api.Location;
import meshlake.api.Partition;
import meshlake.geometry.UnionFind;
import meshlake.geometry.Vec3;
import meshlake.sparse.SymmetricEigen;
import org.jspecify.annotations.Nullable;

/**
 * The pieces of a solid that its supports leave free to move rigidly. Cells are of one piece if they are joined by sides.
 *
 * @param cells for each of the partition's cells, whether it is in such a piece
 * @param freedom where the first such piece is and how it can move, or empty if there is none
 */
record LoosePieces(boolean[] cells, String freedom) {
    /** A motion is free if less than this share of it is across sliding faces, in the mean square. */
    private static final double FREE = 1e-10;

    /** Places among a piece's moments. Its volume and its sliding area are each followed by their first moments. */
    private static final int VOLUME = 0;

    private static final int FIXED_AREA = 4;
    private static final int SLIDING_AREA = 5;
    private static final int MOMENTS = 9;

    /** Places among the sums over its sliding faces, about their centre. The products are those of the six rigid motions across them. */
    private static final int SECOND_MOMENT = 0;

    private static final int ROUGHNESS = 1;
    private static final int PRODUCTS = 2;
    private static final int SLIDING_SUMS = PRODUCTS + 36;

    static LoosePieces of(SolidGrid grid, List<SolidSide> sides, Supports supports, StructureSettings settings) {
        double[] labels =
                labels(grid.partition, grid.communicator, settings.materials().keySet());
        List<SolidSide> own =
                sides.stream().filter(side -> grid.owns(side.cell())).toList();
        SortedMap<Double, double[]> moments = moments(grid, own, labels, settings.conditions());
        List<SolidSide> sliding = own.stream()
                .filter(side -> settings.conditions().get(side.patch()) instanceof SolidCondition.Sliding)
                .toList();
        SortedMap<Double, double[]> slidingSums = slidingSums(grid, sliding, labels, supports, moments);
        SortedMap<Double, String> loose = new TreeMap<>();
        moments.forEach((label, ofPiece) -> {
            String motion = ofPiece[FIXED_AREA] > 0 ? "" : freeMotion(ofPiece[SLIDING_AREA], slidingSums.get(label));
            if (!motion.isEmpty()) {
                loose.put(label, "the solid round " + centre(ofPiece, VOLUME) + " is free to " + motion);
            }
        });
        boolean[] cells = new boolean[labels.length];
        IntStream.range(0, cells.length).forEach(cell -> cells[cell] = loose.containsKey(labels[cell]));
        return new LoosePieces(cells, loose.values().stream().findFirst().orElse(""));
    }

    /** The lowest id in each cell's piece. */
    private static double[] labels(Partition partition, Communicator communicator, Set<String> regions) {
        int count = partition.count(Location.CELL);
        IntPredicate isSolid = cell -> cell >= 0 && regions.contains(partition.region(cell));
        UnionFind joined = new UnionFind(count);
        for (int slot = 0; slot < 4 * count; slot++) {
            int across = partition.neighbour(slot / 4, slot % 4);
            if (isSolid.test(slot / 4) && isSolid.test(across)) {
                joined.join(slot / 4, across);
            }
        }
        int[] sets = joined.sets();
        double[] labels = IntStream.range(0, count)
                .mapToDouble(cell -> (double) partition.id(Location.CELL, cell))
                .toArray();
        for (boolean changed = true; changed; ) {
            double[] before = labels.clone();
            IntStream.range(0, count).forEach(cell -> labels[sets[cell]] = Math.min(labels[sets[cell]], labels[cell]));
            Arrays.setAll(labels, cell -> labels[sets[cell]]);
            communicator.exchange(Location.CELL, 1, labels);
            changed = communicator.allReduce(new double[] {Arrays.equals(before, labels) ? 0 : 1}, Math::max)[0] > 0;
        }
        return labels;
    }

    /** By label, over all workers. */
    private static SortedMap<Double, double[]> moments(
            SolidGrid grid, List<SolidSide> ownSides, double[] labels, Map<String, SolidCondition> conditions) {
        SortedMap<Double, double[]> own = new TreeMap<>();
        IntFunction<double[]> ofPiece =
                cell -> own.computeIfAbsent(labels[grid.sources[cell]], label -> new double[MOMENTS]);
        IntStream.range(0, grid.cells())
                .filter(grid::owns)
                .forEach(cell -> addMoments(ofPiece.apply(cell), VOLUME, grid.volume(cell), grid.centroid(cell)));
        for (SolidSide side : ownSides) {
            SolidCondition condition = conditions.get(side.patch());
            double area = side.areaVector(grid).length();
            if (condition instanceof SolidCondition.Fixed) {
                ofPiece.apply(side.cell())[FIXED_AREA] += area;
            } else if (condition instanceof SolidCondition.Sliding) {
                addMoments(ofPiece.apply(side.cell()), SLIDING_AREA, area, grid.centroid(side.cell()));
            }
        }
        return summed(grid, own, MOMENTS);
    }

    /** The same for the pieces that have sliding faces. */
    private static SortedMap<Double, double[]> slidingSums(
            SolidGrid grid,
            List<SolidSide> sliding,
            double[] labels,
            Supports supports,
            Map<Double, double[]> moments) {
        SortedMap<Double, double[]> own = new TreeMap<>();
        for (SolidSide side : sliding) {
            double label = labels[grid.sources[side.cell()]];
            Vec3 centre = centre(Objects.requireNonNull(moments.get(label)), SLIDING_AREA);
            addProducts(grid, side, supports, centre, own.computeIfAbsent(label, first -> new double[SLIDING_SUMS]));
        }
        return summed(grid, own, SLIDING_SUMS);
    }

    private static SortedMap<Double, double[]> summed(SolidGrid grid, SortedMap<Double, double[]> own, int width) {
        DoubleArrayList message = new DoubleArrayList();
        own.forEach((label, sums) -> {
            message.add(label);
            message.add(sums);
        });
        double[] rows = grid.nodes.allGather(message.toArray());
        SortedMap<Double, double[]> all = new TreeMap<>();
        for (int at = 0; at < rows.length; at += 1 + width) {
            double[] sums = all.computeIfAbsent(rows[at], label -> new double[width]);
            for (int i = 0; i < width; i++) {
                sums[i] += rows[at + 1 + i];
            }
        }
        return all;
    }

    private static void addMoments(double[] sums, int at, double weight, Vec3 point) {
        sums[at] += weight;
        IntStream.range(0, 3).forEach(axis -> sums[at + 1 + axis] += weight * point.get(axis));
    }

    private static Vec3 centre(double[] sums, int at) {
        return new Vec3(sums[at + 1], sums[at + 2], sums[at + 3]).times(1 / sums[at]);
    }

    /** The roughness is how far the facets of a curved wall tilt from it. They seem to resist a slide by that much. */
    private static void addProducts(SolidGrid grid, SolidSide side, Supports supports, Vec3 centre, double[] sums) {
        Vec3 normal = side.areaVector(grid).unit();
        double weight = side.areaVector(grid).length() / 3;
        side.corners().forEach(corner -> {
            Vec3 arm = grid.corner(side.cell(), corner).minus(centre);
            Vec3 tilt = supports.free(grid.cellPoints[10 * side.cell() + corner], normal);
            double[] across = new double[6];
            normal.store(across, 0);
            arm.cross(normal).store(across, 1);
            sums[SECOND_MOMENT] += weight * arm.dot(arm);
            sums[ROUGHNESS] += weight * tilt.dot(tilt);
            for (int i = 0; i < 36; i++) {
                sums[PRODUCTS + i] += weight * across[i / 6] * across[i % 6];
            }
        });
    }

    /** Empty if the sliding faces hold the piece. It has no sums if it has no such faces. */
    private static String freeMotion(double area, double @Nullable [] sums) {
        if (sums == null) {
            return "move in any way";
        }
        double radius = Math.sqrt(sums[SECOND_MOMENT] / area);
        double[] products = new double[36];
        Arrays.setAll(products, i -> sums[PRODUCTS + i] / area / (i / 6 < 3 ? 1 : radius) / (i % 6 < 3 ? 1 : radius));
        SymmetricEigen eigen = SymmetricEigen.of(6, products);
        if (eigen.values()[0] > FREE + 2 * sums[ROUGHNESS] / area) {
            return "";
        }
        Vec3 shift = Vec3.at(eigen.vectors()[0], 0), turn = Vec3.at(eigen.vectors()[0], 1);
        Vec3 axis = (turn.length() > 0.1 ? turn : shift).unit();
        return String.format(
                Locale.ROOT,
                "%s (%.2f, %.2f, %.2f)",
                turn.length() > 0.1 ? "turn about" : "slide along",
                axis.x(),
                axis.y(),
                axis.z());
    }
}
