package meshlake.adapt;

import java.util.Arrays;
import meshlake.mesh.Mesh;
import meshlake.metric.SymmetricTensor;

/** Estimates how many cells a remesh makes in a metric. */
public final class MetricDemand {
    /** The weights of the four-point rule of Gauss: one corner's, and each of the others'. */
    private static final double NEAR = 0.5854101966249685, FAR = 0.1381966011250105;

    /** The mean volume in the metric of the remesher's cells. */
    private static final double CELL_VOLUME = 0.11;

    /** A slab thinner than the size still has three cells between two unit triangles, whose area is √3/4. */
    private static final double CELLS_PER_AREA = 1.5 * 4 / Math.sqrt(3);

    private MetricDemand() {}

    /** For each cell, how many would fill it or, if that is more, cover its patch faces. */
    public static double[] of(Mesh partition, double[] logarithms) {
        double[] demand = new double[partition.cells().count()];
        for (int face = 0; face < partition.faces().count(); face++) {
            demand[partition.faces().host(face)] += CELLS_PER_AREA * area(partition, logarithms, face);
        }
        Arrays.setAll(demand, cell -> Math.max(demand[cell], volume(partition, logarithms, cell) / CELL_VOLUME));
        return demand;
    }

    private static double volume(Mesh partition, double[] logarithms, int cell) {
        double sum = 0;
        for (int k = 0; k < 4; k++) {
            sum += SymmetricTensor.at(logarithms, partition.cells().node(cell, k))
                            .trace()
                    / 2;
        }
        double density = 0;
        for (int k = 0; k < 4; k++) {
            double own = SymmetricTensor.at(logarithms, partition.cells().node(cell, k))
                            .trace()
                    / 2;
            density += StrictMath.exp(FAR * sum + (NEAR - FAR) * own) / 4;
        }
        return density * Math.abs(partition.volume(cell));
    }

    private static double area(Mesh partition, double[] logarithms, int face) {
        SymmetricTensor mean = SymmetricTensor.ZERO;
        for (int k = 0; k < 3; k++) {
            mean = mean.plus(1.0 / 3, SymmetricTensor.at(logarithms, partition.faceNode(face, k)));
        }
        return StrictMath.exp(mean.trace() / 2)
                * mean.times(-0.5).exp().times(partition.areaVector(face)).length();
    }
}
