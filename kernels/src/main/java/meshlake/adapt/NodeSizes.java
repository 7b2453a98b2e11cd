package meshlake.adapt;

import java.util.Arrays;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FrozenCells;
import meshlake.mesh.Mesh;
import meshlake.mesh.Tet;
import meshlake.metric.MetricField;
import meshlake.quality.TetShape;

/** Applies gradation to the sizes at the nodes of a partition, and estimates how many cells they ask for. */
public final class NodeSizes {
    /** The mean volume of the remesher's cells over the cube of the size. A regular cell has 0.118. */
    public static final double CELL_VOLUME = 0.105;

    private NodeSizes() {}

    /** The largest sizes, none above the given ones, that grow no faster than {@link SizeLimits#GRADING}. */
    public static double[] graded(Mesh partition, double[] given) {
        double[] sizes = given.clone();
        FrozenCells frozen = new FrozenCells(partition);
        int cells = partition.cells().count();
        for (int pass = 0, lowered = 1; lowered > 0; pass++) {
            lowered = 0;
            for (int i = 0; i < cells; i++) {
                // Alternating the direction of the sweep carries a small size across the partition in few passes.
                int cell = pass % 2 == 0 ? i : cells - 1 - i;
                for (int edge = 0; edge < 6 && !frozen.has(cell); edge++) {
                    lowered += lower(
                            partition,
                            sizes,
                            partition.cells().node(cell, Tet.edgeCorner(edge, 0)),
                            partition.cells().node(cell, Tet.edgeCorner(edge, 1)));
                }
            }
        }
        return sizes;
    }

    /** How many cells of the size asked for would fill each cell. A frozen one stays one. */
    public static double[] demand(Mesh partition, SizeLimits limits) {
        return withFrozenAsOne(partition, demandOfAll(partition, limits));
    }

    /** Changes the demand in place. */
    public static double[] withFrozenAsOne(Mesh partition, double[] demand) {
        for (int cell : new FrozenCells(partition).cells()) {
            demand[cell] = 1;
        }
        return demand;
    }

    private static double[] demandOfAll(Mesh partition, SizeLimits limits) {
        if (!MetricField.isOn(partition)) {
            return demandOfSizes(partition, limits);
        }
        // The largest sizes of the metric ask for no more than it does, unless a source between the nodes limits them.
        double[] largest = MetricField.principalSizes(MetricField.logarithms(partition), 0);
        double[] ofSources =
                demandOfSizes(partition.withField(Field.scalar(RemeshFields.SIZE, Location.NODE, largest)), limits);
        double[] demand = MetricDemand.of(partition, limits.metricAtNodes(partition));
        Arrays.setAll(demand, cell -> Math.max(demand[cell], ofSources[cell]));
        return demand;
    }

    private static double[] demandOfSizes(Mesh partition, SizeLimits limits) {
        SizeQuadrature quadrature = new SizeQuadrature(partition, limits, limits.atNodes(partition));
        double[] demand = new double[partition.cells().count()];
        Arrays.setAll(demand, cell -> quadrature.over(cell).cells());
        return demand;
    }

    private static int lower(Mesh partition, double[] sizes, int a, int b) {
        int larger = sizes[a] > sizes[b] ? a : b;
        double limit = sizes[a + b - larger]
                + SizeLimits.GRADING
                        * Math.sqrt(TetShape.squaredDistance(partition.nodes().xyz(), a, b));
        // Changes below 1% are skipped, which ends the passes early.
        if (sizes[larger] <= 1.01 * limit) {
            return 0;
        }
        sizes[larger] = limit;
        return 1;
    }
}
