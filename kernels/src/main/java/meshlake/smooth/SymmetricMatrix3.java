package meshlake.smooth;

import meshlake.geometry.Vec3;

/** A symmetric 3 by 3 matrix. Solved in closed form, since smoothing does so for every node in every sweep. */
record SymmetricMatrix3(double xx, double xy, double xz, double yy, double yz, double zz) {
    /** The solution of the system restricted to the allowed directions. */
    Vec3 solveWithin(AllowedDirections directions, Vec3 right) {
        int free = directions.axes().size();
        if (free == 3) {
            return solve(right);
        }
        Vec3 u = directions.axis(0);
        Vec3 v = directions.axis(1);
        Vec3 weights = new SymmetricMatrix3(u.dot(times(u)), u.dot(times(v)), 0, free == 2 ? v.dot(times(v)) : 1, 0, 1)
                .solve(new Vec3(u.dot(right), v.dot(right), 0));
        return u.times(weights.x()).plus(weights.y(), v);
    }

    private Vec3 solve(Vec3 right) {
        SymmetricMatrix3 adjugate = new SymmetricMatrix3(
                yy * zz - yz * yz,
                xz * yz - xy * zz,
                xy * yz - xz * yy,
                xx * zz - xz * xz,
                xy * xz - xx * yz,
                xx * yy - xy * xy);
        return adjugate.times(right).times(1 / (xx * adjugate.xx + xy * adjugate.xy + xz * adjugate.xz));
    }

    private Vec3 times(Vec3 v) {
        return new Vec3(
                xx * v.x() + xy * v.y() + xz * v.z(),
                xy * v.x() + yy * v.y() + yz * v.z(),
                xz * v.x() + yz * v.y() + zz * v.z());
    }
}
