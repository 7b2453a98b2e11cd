package meshlake.adapt;

import java.io.Serializable;

/**
 * Edge lengths asked for at many points, from which the size grows by {@link SizeLimits#GRADING}.
 *
 * @param places three coordinates for each size
 */
public record SpotSizes(double[] places, double[] sizes) implements Serializable {
    public static final SpotSizes NONE = new SpotSizes(new double[0], new double[0]);

    public boolean isEmpty() {
        return sizes.length == 0;
    }
}
