package meshlake;

/** How to {@link TetMesh#smooth smooth}. Each setter returns this object. */
public final class SmoothOptions {
    double maxMove = Double.POSITIVE_INFINITY;
    double threshold;

    /** Moves no node further than this. */
    public SmoothOptions maxMove(double length) {
        maxMove = Arguments.requirePositive("--max-move", length);
        return this;
    }

    /** Leaves a valid mesh as it is unless its largest dihedral angle is above this. */
    public SmoothOptions ifWorseThan(double degrees) {
        Arguments.require(degrees >= 0 && degrees <= 180, "--if-worse-than", degrees, "an angle from 0 to 180");
        threshold = degrees;
        return this;
    }
}
