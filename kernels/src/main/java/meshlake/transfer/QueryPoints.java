package meshlake.transfer;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.geometry.Box;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;

/**
 * The points at which a new partition samples the old fields: its nodes, or the centroids of cells with no overlap.
 *
 * @param rows the node or cell of each point
 * @param regions the region in which each point is sampled
 * @param reaches the search radius of each point
 */
public record QueryPoints(int[] rows, double[] xyz, int[] regions, double[] reaches) implements Serializable {
    /**
     * The points of the pending rows. Each reach is the diagonal of its cell's box, or {@code minReach} if that is
     * more.
     */
    public static QueryPoints of(Mesh partition, TargetValues target, double minReach) {
        int[] rows = target.pending();
        int[] cells = target.location() == Location.NODE ? FlatArrays.pick(cellAtNodes(partition), rows) : rows;
        double[] xyz = new double[3 * rows.length];
        double[] reaches = new double[rows.length];
        double[] boxes = VoxelCover.boxesOf(partition, cells);
        for (int i = 0; i < rows.length; i++) {
            (target.location() == Location.NODE ? partition.nodes().point(rows[i]) : partition.centroid(rows[i]))
                    .store(xyz, i);
            reaches[i] = Math.max(minReach, Vec3.at(boxes, 2 * i).distance(Vec3.at(boxes, 2 * i + 1)));
        }
        return new QueryPoints(rows, xyz, FlatArrays.pick(partition.cells().regions(), cells), reaches);
    }

    /** For each old partition, given by its bounding box, the points that are within reach of it. */
    public SortedMap<Integer, QueryPoints> byPartition(List<Box> partitionBoxes) {
        SortedMap<Integer, QueryPoints> byPartition = new TreeMap<>();
        Box all = Box.around(xyz).grown(Arrays.stream(reaches).max().orElse(0));
        for (int partition : FlatArrays.where(
                partitionBoxes.size(), index -> partitionBoxes.get(index).meets(all))) {
            int[] near = FlatArrays.where(rows.length, i -> box(i).meets(partitionBoxes.get(partition)));
            byPartition.put(
                    partition,
                    new QueryPoints(
                            FlatArrays.pick(rows, near),
                            FlatArrays.pick(xyz, 3, near),
                            FlatArrays.pick(regions, near),
                            FlatArrays.pick(reaches, 1, near)));
        }
        return byPartition;
    }

    VoxelCover cover() {
        double[] boxes = new double[6 * rows.length];
        for (int i = 0; i < rows.length; i++) {
            box(i).min().store(boxes, 2 * i);
            box(i).max().store(boxes, 2 * i + 1);
        }
        return VoxelCover.of(boxes);
    }

    private Box box(int query) {
        return new Box(Vec3.at(xyz, query), Vec3.at(xyz, query)).grown(reaches[query]);
    }

    private static int[] cellAtNodes(Mesh partition) {
        int[] cellAt = new int[partition.nodes().count()];
        int[] corners = partition.cells().nodes();
        for (int place = 0; place < corners.length; place++) {
            cellAt[corners[place]] = place >> 2;
        }
        return cellAt;
    }
}
