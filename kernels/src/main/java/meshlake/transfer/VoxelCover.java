package meshlake.transfer;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.geometry.Box;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;

/**
 * The voxels of a grid that a set of boxes touches. A new partition sends it to the old ones to say where it needs
 * cells. Unlike one bounding box, it follows a bent partition or the scattered cavities of a local remesh. A box is six
 * numbers: its lowest corner and then its highest.
 *
 * @param rows a bit for each voxel, in rows along x
 */
public record VoxelCover(Box bounds, long[] rows) implements Serializable {
    private static final int GRID = Long.SIZE;

    public static VoxelCover ofCells(Mesh mesh, int[] cells) {
        return of(boxesOf(mesh, cells));
    }

    static VoxelCover of(double[] boxes) {
        VoxelCover cover = new VoxelCover(Box.around(boxes), new long[GRID * GRID]);
        int[] range = new int[6];
        for (int box = 0; box < boxes.length / 6; box++) {
            long row = cover.voxels(boxes, box, range);
            for (int z = range[2]; z <= range[5]; z++) {
                for (int y = range[1]; y <= range[4]; y++) {
                    cover.rows[GRID * z + y] |= row;
                }
            }
        }
        return cover;
    }

    static double[] boxesOf(Mesh mesh, int[] cells) {
        double[] xyz = mesh.nodes().xyz();
        int[] corners = mesh.cells().nodes();
        double[] boxes = new double[6 * cells.length];
        for (int i = 0; i < cells.length; i++) {
            for (int axis = 0; axis < 3; axis++) {
                double a = xyz[3 * corners[4 * cells[i]] + axis];
                double b = xyz[3 * corners[4 * cells[i] + 1] + axis];
                double c = xyz[3 * corners[4 * cells[i] + 2] + axis];
                double d = xyz[3 * corners[4 * cells[i] + 3] + axis];
                boxes[6 * i + axis] = Math.min(Math.min(a, b), Math.min(c, d));
                boxes[6 * i + 3 + axis] = Math.max(Math.max(a, b), Math.max(c, d));
            }
        }
        return boxes;
    }

    /** This cover as a request to each partition whose bounding box meets its bounds. */
    public SortedMap<Integer, VoxelCover> byPartition(List<Box> partitionBoxes) {
        SortedMap<Integer, VoxelCover> requests = new TreeMap<>();
        for (int partition : FlatArrays.where(
                partitionBoxes.size(), index -> partitionBoxes.get(index).meets(bounds))) {
            requests.put(partition, this);
        }
        return requests;
    }

    /** The indices of the boxes that may meet any of the covers. */
    static int[] touching(Collection<VoxelCover> covers, double[] boxes) {
        boolean[] touches = new boolean[boxes.length / 6];
        int[] range = new int[6];
        for (VoxelCover cover : covers) {
            for (int box = 0; box < touches.length; box++) {
                touches[box] = touches[box] || cover.touches(boxes, box, range);
            }
        }
        return FlatArrays.where(touches.length, box -> touches[box]);
    }

    private boolean touches(double[] boxes, int box, int[] range) {
        if (!bounds.meets(new Box(Vec3.at(boxes, 2 * box), Vec3.at(boxes, 2 * box + 1)))) {
            return false;
        }
        long row = voxels(boxes, box, range);
        for (int z = range[2]; z <= range[5]; z++) {
            for (int y = range[1]; y <= range[4]; y++) {
                if ((rows[GRID * z + y] & row) != 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Finds the voxels of a box's two corners, and returns the bits of a row that lie between them. */
    private long voxels(double[] boxes, int box, int[] range) {
        for (int axis = 0; axis < 3; axis++) {
            double low = bounds.min().get(axis);
            double scale = GRID / (bounds.max().get(axis) - low);
            for (int at = axis; at < 6; at += 3) {
                range[at] = Math.max(0, Math.min(GRID - 1, (int) ((boxes[6 * box + at] - low) * scale)));
            }
        }
        return -1L << range[0] & -1L >>> (GRID - 1 - range[3]);
    }
}
