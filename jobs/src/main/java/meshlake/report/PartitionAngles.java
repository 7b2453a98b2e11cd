package meshlake.report;

import meshlake.lake.Checkpoint;
import meshlake.lake.Manifest;
import meshlake.mesh.Mesh;
import meshlake.quality.TetShape;

/** One partition of a checkpoint, with the extreme dihedral angles of each cell in degrees. */
record PartitionAngles(Manifest manifest, int number, Mesh mesh, double[] smallestAngles, double[] largestAngles) {
    static PartitionAngles read(Checkpoint checkpoint, int number) {
        Mesh mesh = checkpoint.partition(number);
        int[] n = mesh.cells().nodes();
        double[] smallest = new double[mesh.cells().count()];
        double[] largest = new double[smallest.length];
        double[] cosines = new double[2];
        for (int cell = 0; cell < smallest.length; cell++) {
            int at = 4 * cell;
            TetShape.dihedralCosines(mesh.nodes().xyz(), n[at], n[at + 1], n[at + 2], n[at + 3], cosines);
            smallest[cell] = TetShape.degrees(cosines[0]);
            largest[cell] = TetShape.degrees(cosines[1]);
        }
        return new PartitionAngles(checkpoint.manifest(), number, mesh, smallest, largest);
    }
}
