package meshlake.quality;

/**
 * A cell quality based on the extreme dihedral angles. Higher is better: zero is flat or inverted, one just meets the
 * target of {@value #TARGET_MIN_ANGLE}° to {@value #TARGET_MAX_ANGLE}°, and a regular cell has about ten.
 *
 * <p>It is the least of three terms: (1 - cos smallest) / (1 - cos 18°), (1 + cos largest) / (1 + cos 150°), and 20
 * times the cubed mean ratio. Near zero it is proportional to the square of the angle's distance from 0° or 180°. An
 * instance holds scratch space, and is not thread-safe.
 */
public final class DihedralQuality {
    public static final double TARGET_MIN_ANGLE = 18;
    public static final double TARGET_MAX_ANGLE = 150;

    /** A cell whose cubed mean ratio is above this has a quality above two, so its angles need not be computed. */
    public static final double SURELY_GOOD_RATIO = 0.5;

    private static final double SMALL_ANGLE_SCALE = 1 / (1 - TetShape.cosine(TARGET_MIN_ANGLE));
    private static final double LARGE_ANGLE_SCALE = 1 / (1 + TetShape.cosine(TARGET_MAX_ANGLE));

    /**
     * A needle can have good dihedral angles, so the mean ratio counts too: an inverse mean ratio of 2.7 is quality
     * one.
     */
    private static final double RATIO_SCALE = 20;

    private static final double WEIGHTED_FLOOR = 0.3;
    private static final double FLOOR_ONSET = 1e-5;

    private final ShapeMeasure measure;
    private final double[] cosines = new double[2];

    public DihedralQuality() {
        this(ShapeMeasure.EUCLIDEAN);
    }

    public DihedralQuality(ShapeMeasure measure) {
        this.measure = measure;
    }

    /**
     * Raises the quality of a cell that matters less than its neighbours. It is multiplied by the weight, and gets a
     * floor equal to an angle of about 10°, which fades out only for a degenerate cell. Without the floor, a nearly
     * flat cell would be the worst of every cavity, and an edit could degrade its neighbours to its level and still
     * count as a gain.
     */
    public static double weighted(double quality, double weight) {
        return weight == 1 ? quality : weight * quality + WEIGHTED_FLOOR * quality / (quality + FLOOR_ONSET);
    }

    public ShapeMeasure measure() {
        return measure;
    }

    /** Zero for a flat or inverted cell. */
    public double of(double[] xyz, int a, int b, int c, int d) {
        return of(measure.frameOf(a, b, c, d), xyz, a, b, c, d);
    }

    /** The same in a given frame of the {@link ShapeMeasure}. */
    public double of(int frame, double[] xyz, int a, int b, int c, int d) {
        double ratio = measure.meanRatioCubed(frame, xyz, a, b, c, d);
        if (ratio == 0) {
            return 0;
        }
        measure.dihedralCosines(frame, xyz, a, b, c, d, cosines);
        return Math.max(
                0,
                Math.min(
                        RATIO_SCALE * ratio,
                        Math.min(SMALL_ANGLE_SCALE * (1 - cosines[0]), LARGE_ANGLE_SCALE * (1 + cosines[1]))));
    }
}
