package meshlake.partition;

import com.carrotsearch.hppc.BitMixer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import meshlake.geometry.Box;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;

/**
 * Cells drawn by a hash of their ids, so that the draw does not depend on how the mesh is sharded.
 *
 * @param bounds of all cells, drawn or not
 * @param spokes for each cell, the three vectors from its centre to its first three corners
 */
record CellSample(Box bounds, long[] ids, double[] centres, float[] spokes, double[] weights) implements Serializable {
    /** Draws each cell with the given chance. */
    static CellSample of(Mesh mesh, CellWeights weights, double chance) {
        long[] ids = mesh.cells().ids();
        int[] cells = FlatArrays.where(ids.length, cell -> uniform(ids[cell]) < chance);
        double[] centres = new double[3 * cells.length];
        float[] spokes = new float[9 * cells.length];
        for (int i = 0; i < cells.length; i++) {
            mesh.centroid(cells[i]).store(centres, i);
            for (int k = 0; k < 9; k++) {
                double corner = mesh.nodes().xyz()[3 * mesh.cells().node(cells[i], k / 3) + k % 3];
                spokes[9 * i + k] = (float) (corner - centres[3 * i + k % 3]);
            }
        }
        Box bounds = Box.around(mesh.nodes().xyz());
        return new CellSample(
                bounds, FlatArrays.pick(ids, cells), centres, spokes, FlatArrays.pick(weights.of(mesh), 1, cells));
    }

    static CellSample join(List<CellSample> samples) {
        int count = samples.stream().mapToInt(CellSample::count).sum();
        Box bounds = samples.stream().map(CellSample::bounds).reduce(Box.EMPTY, Box::union);
        CellSample all =
                new CellSample(bounds, new long[count], new double[3 * count], new float[9 * count], new double[count]);
        int at = 0;
        for (CellSample sample : samples) {
            System.arraycopy(sample.ids, 0, all.ids, at, sample.ids.length);
            System.arraycopy(sample.centres, 0, all.centres, 3 * at, sample.centres.length);
            System.arraycopy(sample.spokes, 0, all.spokes, 9 * at, sample.spokes.length);
            System.arraycopy(sample.weights, 0, all.weights, at, sample.weights.length);
            at += sample.count();
        }
        return all;
    }

    int count() {
        return ids.length;
    }

    Vec3 centre(int cell) {
        return Vec3.at(centres, cell);
    }

    /** At most about {@code limit} of some cells, again by the hash of their ids. */
    int[] thin(int[] cells, int limit) {
        double chance = limit / (double) cells.length;
        return Arrays.stream(cells).filter(cell -> uniform(~ids[cell]) < chance).toArray();
    }

    /** How far a cell reaches along a direction, from its lowest corner to its highest. */
    double thickness(int cell, Vec3 direction) {
        double a = along(3 * cell, direction);
        double b = along(3 * cell + 1, direction);
        double c = along(3 * cell + 2, direction);
        double d = -(a + b + c);
        return Math.max(Math.max(a, b), Math.max(c, d)) - Math.min(Math.min(a, b), Math.min(c, d));
    }

    private double along(int spoke, Vec3 direction) {
        return spokes[3 * spoke] * direction.x()
                + spokes[3 * spoke + 1] * direction.y()
                + spokes[3 * spoke + 2] * direction.z();
    }

    private static double uniform(long id) {
        return (BitMixer.mix64(id) >>> 11) * 0x1p-53;
    }
}
