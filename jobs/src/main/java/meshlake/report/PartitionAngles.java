package meshlake.report;

import meshlake.lake.Checkpoint;
import meshlake.lake.Manifest;
import meshlake.mesh.Mesh;
import meshlake.metric.GivenMetric;
import meshlake.metric.MetricField;
import meshlake.quality.ShapeMeasure;
import meshlake.quality.TetShape;

/** One partition of a checkpoint, with the extreme dihedral angles of each cell in degrees, in the metric if it has one. */
record PartitionAngles(
        Manifest manifest,
        int number,
        Mesh mesh,
        ShapeMeasure measure,
        double[] smallestAngles,
        double[] largestAngles) {
    static PartitionAngles read(Checkpoint checkpoint, int number) {
        Mesh mesh = checkpoint.partition(number);
        ShapeMeasure measure =
                GivenMetric.recognised(mesh).map(MetricField::measureOf).orElse(ShapeMeasure.EUCLIDEAN);
        int[] n = mesh.cells().nodes();
        double[] smallest = new double[mesh.cells().count()];
        double[] largest = new double[smallest.length];
        double[] cosines = new double[2];
        for (int cell = 0; cell < smallest.length; cell++) {
            int at = 4 * cell;
            measure.dihedralCosines(mesh.nodes().xyz(), n[at], n[at + 1], n[at + 2], n[at + 3], cosines);
            smallest[cell] = TetShape.degrees(cosines[0]);
            largest[cell] = TetShape.degrees(cosines[1]);
        }
        return new PartitionAngles(checkpoint.manifest(), number, mesh, measure, smallest, largest);
    }
}
