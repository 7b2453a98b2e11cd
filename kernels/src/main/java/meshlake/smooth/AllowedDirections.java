package meshlake.smooth;

import java.util.ArrayList;
import java.util.List;
import meshlake.geometry.Vec3;
import meshlake.metric.SymmetricTensor;

/** The directions in which a node may move, as orthogonal unit vectors. */
public record AllowedDirections(List<Vec3> axes) {
    public static final AllowedDirections SPACE =
            new AllowedDirections(List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1)));

    public static final AllowedDirections NONE = new AllowedDirections(List.of());

    public static AllowedDirections along(Vec3 tangent) {
        return new AllowedDirections(List.of(tangent));
    }

    public static AllowedDirections across(Vec3 normal) {
        Vec3 first = (Math.abs(normal.x()) < 0.6 ? new Vec3(1, 0, 0) : new Vec3(0, 1, 0))
                .across(normal)
                .unit();
        return new AllowedDirections(List.of(first, normal.cross(first)));
    }

    /** The component of a vector in the allowed directions. */
    public Vec3 project(Vec3 vector) {
        Vec3 projection = Vec3.ZERO;
        for (Vec3 axis : axes) {
            projection = projection.plus(axis.dot(vector), axis);
        }
        return projection;
    }

    /** The same directions, made orthogonal and of a given length in a metric, so that a search sees no stretch. */
    public AllowedDirections orthogonalIn(SymmetricTensor root, double length) {
        List<Vec3> done = new ArrayList<>();
        for (Vec3 axis : axes) {
            Vec3 rest = axis;
            for (Vec3 earlier : done) {
                rest = rest.plus(-root.times(rest).dot(root.times(earlier)) / (length * length), earlier);
            }
            done.add(rest.times(length / root.times(rest).length()));
        }
        return new AllowedDirections(done);
    }

    /** The solution of a linear system, restricted to these directions. */
    public Vec3 solve(SymmetricTensor matrix, Vec3 right) {
        if (axes.size() == 3) {
            return matrix.solve(right);
        }
        Vec3 u = axis(0);
        Vec3 v = axis(1);
        Vec3 weights = new SymmetricTensor(
                        u.dot(matrix.times(u)),
                        axes.size() == 2 ? v.dot(matrix.times(v)) : 1,
                        1,
                        u.dot(matrix.times(v)),
                        0,
                        0)
                .solve(new Vec3(u.dot(right), v.dot(right), 0));
        return u.times(weights.x()).plus(weights.y(), v);
    }

    /** Axis {@code k}, or the zero vector if there are not that many. */
    Vec3 axis(int k) {
        return k < axes.size() ? axes.get(k) : Vec3.ZERO;
    }
}
