package meshlake.structure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import meshlake.api.Location;
import meshlake.api.Partition;
import meshlake.geometry.Vec3;

/**
 * A side of a cell of the grid that is on a patch or on the solid's boundary.
 *
 * @param face the patch face, or -1
 * @param patch empty if it is on none
 * @param isOuter whether there is no solid beyond it
 */
record SolidSide(int cell, int side, int face, String patch, boolean isOuter) {
    /** Of a cell that is not the worker's own, only the sides at an own node are known. */
    static List<SolidSide> allOf(SolidGrid grid, Set<String> regions) {
        Partition partition = grid.partition;
        Map<Integer, Integer> faces = new HashMap<>();
        for (int face = 0; face < partition.count(Location.FACE); face++) {
            int host = partition.faceCell(face), across = partition.neighbour(host, partition.faceSide(face));
            faces.put(4 * host + partition.faceSide(face), face);
            for (int side = 0; side < 4 && across >= 0; side++) {
                if (partition.neighbour(across, side) == host) {
                    faces.put(4 * across + side, face);
                }
            }
        }
        List<SolidSide> sides = new ArrayList<>();
        for (int slot = 0; slot < 4 * grid.cells(); slot++) {
            int cell = slot / 4, side = slot % 4, across = partition.neighbour(grid.sources[cell], side);
            boolean isOuter = across < 0 || !regions.contains(partition.region(across));
            int face = faces.getOrDefault(4 * grid.sources[cell] + side, -1);
            SolidSide found = new SolidSide(cell, side, face, face < 0 ? "" : partition.patch(face), isOuter);
            if ((isOuter || !found.patch.isEmpty())
                    && (grid.owns(cell)
                            || found.corners().anyMatch(k -> grid.cellNodes[4 * cell + k] < grid.nodes.own()))) {
                sides.add(found);
            }
        }
        return sides;
    }

    /** As corners of the cell. */
    IntStream corners() {
        return IntStream.range(0, 4).filter(corner -> corner != side);
    }

    /** The rows of the points in the middle of its edges. */
    IntStream edgePoints(SolidGrid grid) {
        return IntStream.range(1, 4)
                .map(k -> grid.cellPoints[10 * cell + SolidGrid.POINT[(side + k) % 4][(side + k % 3 + 1) % 4]]);
    }

    IntStream cornerPoints(SolidGrid grid) {
        return corners().map(corner -> grid.cellPoints[10 * cell + corner]);
    }

    /** The rows of its corners, and then of the middles of the edges that follow each. */
    int[] points(SolidGrid grid) {
        int[] corners = corners().toArray();
        return IntStream.range(0, 6)
                .map(k -> grid.cellPoints[10 * cell + SolidGrid.POINT[corners[k % 3]][corners[(k + k / 3) % 3]]])
                .toArray();
    }

    /** In the order of its {@link #points}. */
    Vec3[] positions(SolidGrid grid) {
        return corners().mapToObj(corner -> grid.corner(cell, corner)).toArray(Vec3[]::new);
    }

    /** The same in every worker. */
    long id(SolidGrid grid) {
        return 4 * grid.partition.id(Location.CELL, grid.sources[cell]) + side;
    }

    /** The shape functions of its {@link #points}, at the given weights of its corners. */
    static double[] shapes(Vec3 weights) {
        double a = weights.x(), b = weights.y(), c = weights.z();
        return new double[] {a * (2 * a - 1), b * (2 * b - 1), c * (2 * c - 1), 4 * a * b, 4 * b * c, 4 * c * a};
    }

    Vec3 areaVector(SolidGrid grid) {
        return grid.areaVector(cell, side);
    }
}
