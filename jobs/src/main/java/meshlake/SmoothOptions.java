package meshlake;

/** How to {@link TetMesh#smooth smooth}. Each setter returns this object. */
public final class SmoothOptions {
    double maxMove = Double.POSITIVE_INFINITY;
    double threshold;
    boolean keepStretch;

    /** Moves no node further than this. */
    public SmoothOptions maxMove(double length) {
        maxMove = Arguments.requirePositive("--max-move", length);
        return this;
    }

    /** Whether cells are to stay as stretched as those around them, rather than become regular. */
    public SmoothOptions keepStretch(boolean keep) {
        keepStretch = keep;
        return this;
    }

    /** Leaves a valid mesh as it is unless its largest dihedral angle is above this. */
    public SmoothOptions ifWorseThan(double degrees) {
        Arguments.require(degrees >= 0 && degrees <= 180, "--if-worse-than", degrees, "an angle from 0 to 180");
        threshold = degrees;
        return this;
    }
}
