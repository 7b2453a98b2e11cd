package meshlake.quality;

/**
 * One number for how near a cell's extreme dihedral angles are to those that Meshlake aims at. It is one at
 * {@value #SMALLEST}° or {@value #LARGEST}°, whichever is worse, and falls to zero as the square of the angle.
 */
public final class DihedralQuality {
    public static final double SMALLEST = 18;
    public static final double LARGEST = 150;

    /** No cell whose cubed mean ratio is above this has a grade below two. */
    public static final double SURELY_GOOD_RATIO = 0.5;

    private static final double PER_SHARP = 1 / (1 - TetShape.cosine(SMALLEST));
    private static final double PER_BLUNT = 1 / (1 + TetShape.cosine(LARGEST));

    /** A needle can have fine dihedral angles, so an inverse mean ratio of 2.7 also counts as grade one. */
    private static final double PER_RATIO = 20;

    private static final double LENIENT_FLOOR = 0.3;
    private static final double UTTERLY_FLAT = 1e-5;

    private final double[] cosines = new double[2];

    /**
     * The grade of a cell that gives way to others. Besides counting some times better than it is, it counts as about
     * 10° for as long as it is not utterly flat, or it would license edits that bring its neighbours down to its level.
     */
    public static double lenient(double grade, double leniency) {
        return leniency == 1 ? grade : leniency * grade + LENIENT_FLOOR * grade / (grade + UTTERLY_FLAT);
    }

    /** Zero for a flat or inverted cell. */
    public double of(double[] xyz, int a, int b, int c, int d) {
        double ratio = TetShape.meanRatioCubed(xyz, a, b, c, d);
        if (ratio == 0) {
            return 0;
        }
        TetShape.dihedralCosines(xyz, a, b, c, d, cosines);
        return Math.max(
                0, Math.min(PER_RATIO * ratio, Math.min(PER_SHARP * (1 - cosines[0]), PER_BLUNT * (1 + cosines[1]))));
    }
}
