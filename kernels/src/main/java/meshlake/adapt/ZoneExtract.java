package meshlake.adapt;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;

/**
 * A copy of all the cells of a partition that a local remesh may change: its first {@link RemeshZone}, and a margin for those
 * of later rounds. No node on the outside of the copy is ever pending, so the rounds end within it.
 *
 * @param rows where the cells are in the partition
 * @param pending one at the marked nodes of the cells
 */
public record ZoneExtract(Mesh cells, int[] rows, double[] pending) implements Serializable {
    private static final int MARGIN_RINGS = 2;

    public static ZoneExtract of(Mesh partition, double[] marks) {
        int[] rows = Arrays.stream(marks).anyMatch(mark -> mark > 0) ? cellsAround(partition, marks) : new int[0];
        return new ZoneExtract(
                Meshes.select(RemeshFields.detach(partition), rows),
                rows,
                FlatArrays.pick(marks, 1, Meshes.nodesOf(partition, rows)));
    }

    /** The partition with other cells in place of these, and with the fields that {@link RemeshFields#detach} keeps. */
    public Mesh replacedIn(Mesh partition, Mesh edited) {
        Mesh bare = RemeshFields.detach(partition);
        if (rows.length == 0) {
            return bare;
        }
        boolean[] replaced = new boolean[partition.cells().count()];
        for (int row : rows) {
            replaced[row] = true;
        }
        return Meshes.merge(List.of(edited, Meshes.select(bare, cell -> !replaced[cell])));
    }

    private static int[] cellsAround(Mesh partition, double[] marks) {
        double[] near = marks;
        for (int ring = 1; ring < RemeshZone.RINGS + MARGIN_RINGS; ring++) {
            near = RemeshFields.spread(partition, near);
        }
        double[] inside = near;
        return FlatArrays.where(partition.cells().count(), cell -> RemeshFields.touches(partition, cell, inside));
    }
}
