package meshlake.adapt;

import java.io.Serializable;

/**
 * Edge lengths asked for at many points, from which the size grows by {@link SizeLimits#GRADING}.
 *
 * @param places three coordinates for each size
 */
public record PointSizes(double[] places, double[] sizes) implements Serializable {
    public static final PointSizes NONE = new PointSizes(new double[0], new double[0]);

    public boolean isEmpty() {
        return sizes.length == 0;
    }
}
