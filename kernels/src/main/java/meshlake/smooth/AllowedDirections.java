package meshlake.smooth;

import java.util.List;
import meshlake.geometry.Vec3;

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

    /** Axis {@code k}, or the zero vector if there are not that many. */
    Vec3 axis(int k) {
        return k < axes.size() ? axes.get(k) : Vec3.ZERO;
    }
}
