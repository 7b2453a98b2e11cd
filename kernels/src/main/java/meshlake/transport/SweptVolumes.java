package meshlake.transport;

import meshlake.api.Partition;

/** The volumes that {@link Transport} needs, for cells whose nodes move in straight lines. */
final class SweptVolumes {
    private SweptVolumes() {}

    static double volume(Partition partition, double[] xyz, int cell) {
        int apex = partition.cellNode(cell, 0);
        int base = partition.sideNode(cell, 0, 0);
        double[] area = area(partition, cell, 0, xyz, xyz, 0);
        double volume = 0;
        for (int axis = 0; axis < 3; axis++) {
            volume += area[axis] * (xyz[3 * base + axis] - xyz[3 * apex + axis]) / 3;
        }
        return volume;
    }

    /**
     * The volume that leaves through a side while the fluid moves by {@code drift}. The side's area is quadratic in
     * time, so Simpson's rule is exact.
     */
    static double outflow(Partition partition, int cell, int side, double[] from, double[] to, double[] drift) {
        double[] first = area(partition, cell, side, from, to, 0);
        double[] middle = area(partition, cell, side, from, to, 0.5);
        double[] last = area(partition, cell, side, from, to, 1);
        double outflow = 0;
        for (int axis = 0; axis < 3; axis++) {
            double relative = drift[axis];
            for (int corner = 0; corner < 3; corner++) {
                int at = 3 * partition.sideNode(cell, side, corner) + axis;
                relative -= (to[at] - from[at]) / 3;
            }
            outflow += relative * (first[axis] + 4 * middle[axis] + last[axis]) / 6;
        }
        return outflow;
    }

    /** The side's outward normal, scaled by its area, at a share of the way. */
    private static double[] area(Partition partition, int cell, int side, double[] from, double[] to, double share) {
        int a = 3 * partition.sideNode(cell, side, 0);
        double[] edges = new double[6];
        for (int i = 0; i < 6; i++) {
            int b = 3 * partition.sideNode(cell, side, 1 + i / 3);
            int axis = i % 3;
            edges[i] = (1 - share) * (from[b + axis] - from[a + axis]) + share * (to[b + axis] - to[a + axis]);
        }
        return new double[] {
            (edges[1] * edges[5] - edges[2] * edges[4]) / 2,
            (edges[2] * edges[3] - edges[0] * edges[5]) / 2,
            (edges[0] * edges[4] - edges[1] * edges[3]) / 2
        };
    }
}
