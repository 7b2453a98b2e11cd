package meshlake.smooth;

import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import meshlake.quality.ShapeMeasure;

/** The ball of the middle node of a cube of 48 cells. It is symmetric about {@link #CENTRE}, so that is the optimum. */
final class SymmetricBall {
    static final Mesh CUBE = SampleMeshes.cube(2);
    static final Vec3 CENTRE = new Vec3(0.5, 0.5, 0.5);
    static final int NODE = 13;

    private SymmetricBall() {}

    static NodeBall ball(double weight) {
        NodeBall ball = new NodeBall(ShapeMeasure.EUCLIDEAN);
        for (int place : places()) {
            ball.add(CUBE.nodes().xyz(), CUBE.cells().nodes(), place, weight);
        }
        return ball;
    }

    static Distortion distortion(Vec3 at) {
        Distortion distortion = new Distortion(ShapeMeasure.EUCLIDEAN);
        distortion.clear(at);
        for (int place : places()) {
            distortion.add(CUBE.nodes().xyz(), CUBE.cells().nodes(), place, 1);
        }
        return distortion;
    }

    static Mesh meshWithNodeAt(Vec3 at) {
        return SampleMeshes.mapped(CUBE, point -> point.equals(CENTRE) ? at : point);
    }

    private static int[] places() {
        return FlatArrays.where(4 * 48, place -> CUBE.cells().nodes()[place] == NODE);
    }
}
