package meshlake.adapt;

import java.util.function.Supplier;
import meshlake.geometry.Vec3;
import meshlake.quality.ShapeMeasure;
import meshlake.quality.TetShape;
import meshlake.smooth.AllowedDirections;

/** Edges are to have the same length in all directions: the mean of the sizes at their ends. */
record IsotropicMetric(EditableMesh mesh) implements RemeshMetric {
    @Override
    public ShapeMeasure shapes() {
        return ShapeMeasure.EUCLIDEAN;
    }

    @Override
    public void update(int node, int near) {
        // The mesh keeps the sizes itself.
    }

    @Override
    public int probe(Vec3 point, int near) {
        return near;
    }

    @Override
    public double length(int a, int b) {
        return 2 * Math.sqrt(TetShape.squaredDistance(mesh.xyz, a, b)) / (mesh.sizes[a] + mesh.sizes[b]);
    }

    @Override
    public double length(Vec3 point, int frame, int node) {
        return 2 * mesh.point(node).distance(point) / (mesh.sizes[frame] + mesh.sizes[node]);
    }

    @Override
    public double middle(int a, int b) {
        return 0.5;
    }

    @Override
    public double distance(int node, Vec3 from, Vec3 to) {
        return to.distance(from);
    }

    @Override
    public AllowedDirections evenedOut(int node, AllowedDirections directions) {
        return directions;
    }

    @Override
    public Vec3 faceNormal(int node, Vec3 areaVector, Supplier<Vec3> surface) {
        return areaVector.unit();
    }

    @Override
    public Vec3 projectionDirection(int node, Vec3 normal) {
        return normal;
    }
}
