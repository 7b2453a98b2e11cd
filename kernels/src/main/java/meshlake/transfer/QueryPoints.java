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
 * Points at which a new partition asks for the old values: its nodes, or the centres of cells that nothing overlaps.
 *
 * @param rows the node or cell that each point stands for
 * @param regions the only region that may answer
 * @param reaches how far from each point to look
 */
public record QueryPoints(int[] rows, double[] xyz, int[] regions, double[] reaches) implements Serializable {
    /** The pending rows of a draft. Each reaches as far as its cell is large, or {@code minReach} if that is more. */
    public static QueryPoints of(Mesh partition, TargetValues draft, double minReach) {
        int[] rows = draft.pending();
        int[] cells = draft.location() == Location.NODE ? FlatArrays.pick(cellAtNodes(partition), rows) : rows;
        double[] xyz = new double[3 * rows.length];
        double[] reaches = new double[rows.length];
        double[] boxes = VoxelCover.boxesOf(partition, cells);
        for (int i = 0; i < rows.length; i++) {
            (draft.location() == Location.NODE ? partition.nodes().point(rows[i]) : partition.centroid(rows[i]))
                    .store(xyz, i);
            reaches[i] = Math.max(minReach, Vec3.at(boxes, 2 * i).distance(Vec3.at(boxes, 2 * i + 1)));
        }
        return new QueryPoints(rows, xyz, FlatArrays.pick(partition.cells().regions(), cells), reaches);
    }

    /** For each old partition, given by its box, the probes that reach it. */
    public SortedMap<Integer, QueryPoints> deal(List<Box> parts) {
        SortedMap<Integer, QueryPoints> dealt = new TreeMap<>();
        Box all = Box.around(xyz).grown(Arrays.stream(reaches).max().orElse(0));
        for (int partition :
                FlatArrays.where(parts.size(), index -> parts.get(index).meets(all))) {
            int[] near = FlatArrays.where(rows.length, i -> box(i).meets(parts.get(partition)));
            dealt.put(
                    partition,
                    new QueryPoints(
                            FlatArrays.pick(rows, near),
                            FlatArrays.pick(xyz, 3, near),
                            FlatArrays.pick(regions, near),
                            FlatArrays.pick(reaches, 1, near)));
        }
        return dealt;
    }

    VoxelCover footprint() {
        double[] boxes = new double[6 * rows.length];
        for (int i = 0; i < rows.length; i++) {
            box(i).min().store(boxes, 2 * i);
            box(i).max().store(boxes, 2 * i + 1);
        }
        return VoxelCover.of(boxes);
    }

    private Box box(int probe) {
        return new Box(Vec3.at(xyz, probe), Vec3.at(xyz, probe)).grown(reaches[probe]);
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
