package meshlake.motion;

import meshlake.geometry.Vec3;

/** A body's mass, and the rows of its inertia tensor about its centre of mass, in the mesh's axes at the start. */
public record Inertia(double mass, Vec3 x, Vec3 y, Vec3 z) {
    /** Whether the tensor is symmetric and positive definite, as that of any real body is. */
    public boolean isPossible() {
        return x.y() == y.x()
                && x.z() == z.x()
                && y.z() == z.y()
                && x.x() > 0
                && x.cross(y).z() > 0
                && x.cross(y).dot(z) > 0;
    }

    Vec3 angularMomentum(Rotation attitude, Vec3 spin) {
        Vec3 inBodyAxes = attitude.inverse().apply(spin);
        return attitude.apply(new Vec3(x.dot(inBodyAxes), y.dot(inBodyAxes), z.dot(inBodyAxes)));
    }

    /** Euler's equations. */
    Vec3 angularAcceleration(Rotation attitude, Vec3 spin, Vec3 torque) {
        Vec3 inBodyAxes = attitude.inverse().apply(torque.minus(spin.cross(angularMomentum(attitude, spin))));
        Vec3 solved = y.cross(z)
                .times(inBodyAxes.x())
                .plus(inBodyAxes.y(), z.cross(x))
                .plus(inBodyAxes.z(), x.cross(y));
        return attitude.apply(solved.times(1 / x.cross(y).dot(z)));
    }
}
