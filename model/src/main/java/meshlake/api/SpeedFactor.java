package meshlake.api;

/** How a front's speed varies over its patch. It is called in the driver, for many points of the front. */
public interface SpeedFactor {
    /**
     * The factor on the speed at one point, never negative. Each argument has three numbers.
     *
     * @param position where that point is before the move, and before any solver has displaced it
     * @param direction the unit vector along which it moves
     */
    double at(double[] position, double[] direction);
}
