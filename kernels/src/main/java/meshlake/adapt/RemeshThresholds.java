package meshlake.adapt;

import meshlake.quality.AngleRange;
import meshlake.quality.DihedralQuality;

/**
 * The thresholds on edge length, cell shape and surface error that decide when a mesh is adapted, and how.
 *
 * <p>The remesher aims at dihedral angles from 18° to 150°, which is a {@link DihedralQuality} of one. The limits of a
 * run are wider, so that a new cell can deform for some steps before it is remeshed again.
 *
 * @param minGain the factor by which a swap or repair must raise the worst quality. It bounds the number of edits, and
 *     keeps rounding from undoing a swap.
 * @param trigger a run remeshes the cells that break these, unless its case sets others
 * @param retry cells that break these just after a remesh are remeshed again at once, since a solver would stall on them
 * @param smoothingAngles a round of smoothing in a run may trade extreme angles for mean quality, but only within these
 *     or the extremes that the partition already has
 */
public record RemeshThresholds(
        LengthLimits lengths,
        ShapeLimits shapes,
        RepairLimits repair,
        SurfaceLimits surface,
        double minGain,
        RemeshCriteria trigger,
        RemeshCriteria retry,
        AngleRange smoothingAngles) {
    public static final RemeshThresholds DEFAULT = new RemeshThresholds(
            new LengthLimits(
                    /* splitAbove= */ Math.sqrt(2),
                    /* collapseBelow= */ 0.69,
                    /* maxAfterCollapse= */ 1.55,
                    /* maxAfterRepair= */ 1.9,
                    /* minRepairSplit= */ 0.35),
            new ShapeLimits(
                    /* swapBelow= */ 0.36, // an inverse mean ratio of 1.41
                    /* finalSwapBelow= */ 0.48, // 1.28
                    /* minAfterCollapse= */ 0.02, // 3.68
                    /* keptByCollapse= */ 0.15,
                    /* keptByProjection= */ 0.2,
                    /* keptBySnap= */ 0.05),
            new RepairLimits(
                    /* target= */ 1, // 18° or 150°
                    /* thoroughTarget= */ 1.4, // 21.3° or 144.3°
                    /* moveOvershoot= */ 1.2, // of the two targets: 19.7° or 147.1°, and 23.4° or 140.8°
                    /* splitOrCollapseShare= */ 0.8, // of the two targets: 16.1° or 153.2°, and 19.1° or 148.2°
                    /* smallFeatureBelow= */ 0.4, // 11.4° or 161.2°
                    /* smallFeatureOvershoot= */ 1.5), // 13.9° or 156.9°
            new SurfaceLimits(
                    /* maxNormalDeviation= */ 20,
                    /* minTurnCosine= */ 0.5, // 60°
                    /* defaultTolerance= */ 0.05, // the sagitta of a chord over 23° of arc
                    /* minTolerance= */ 0.01), // 4.6° of arc
            /* minGain= */ 1.01,
            /* trigger= */ new RemeshCriteria(12, 160, /* sizeDrift= */ 1.8, /* decay= */ 0.5, CourantCriterion.NONE),
            /* retry= */ new RemeshCriteria(10.5, 161.5, Double.POSITIVE_INFINITY, 0, CourantCriterion.NONE),
            /* smoothingAngles= */ AngleRange.ofDegrees(10, 160));

    /**
     * Edge lengths, as multiples of the target size.
     *
     * @param splitAbove the halves of such an edge are too short by the same factor as it was too long
     * @param collapseBelow a little less than those halves, so that a split is not undone at once
     * @param maxAfterCollapse the longest edge that a collapse may make; smoothing then takes most below {@code splitAbove}
     * @param maxAfterRepair the same for a collapse that repairs a bad cell or removes a very short edge
     * @param minRepairSplit a repair splits no shorter edge, or a sharp wedge would be refined without end
     */
    public record LengthLimits(
            double splitAbove,
            double collapseBelow,
            double maxAfterCollapse,
            double maxAfterRepair,
            double minRepairSplit) {}

    /**
     * Cubed mean ratios, and the fractions of the worst one that an edit must keep. Swaps and smoothing restore the rest.
     *
     * @param swapBelow swaps are tried on cells below this in every round; better cells seldom gain from one
     * @param finalSwapBelow the same in the last rounds of a thorough remesh
     * @param minAfterCollapse a collapse for size makes no cell worse than this, unless there was one before
     * @param keptByCollapse the fraction for a collapse for size
     * @param keptByProjection the fraction for projecting a new node from its chord onto the curved surface
     * @param keptBySnap the fraction for moving a node onto a level set, which saves a split very near it
     */
    public record ShapeLimits(
            double swapBelow,
            double finalSwapBelow,
            double minAfterCollapse,
            double keptByCollapse,
            double keptByProjection,
            double keptBySnap) {}

    /**
     * Values of {@link DihedralQuality}, and factors on them, for the pass over the worst cells. Each value stands for a
     * smallest and a largest angle, so it cannot be given as one number of degrees.
     *
     * @param target swaps and node moves are tried on cells below this
     * @param thoroughTarget the same in a thorough remesh
     * @param moveOvershoot a node's search ends at this multiple of the target, which leaves a margin for later edits
     * @param splitOrCollapseShare splits and collapses disturb the size, so they are tried only below this fraction of
     *     the target
     * @param smallFeatureBelow small features may be removed to repair a cell below this, on which a solver would stall
     * @param smallFeatureOvershoot a node that leaves its feature ends its search at this multiple of that
     */
    public record RepairLimits(
            double target,
            double thoroughTarget,
            double moveOvershoot,
            double splitOrCollapseShare,
            double smallFeatureBelow,
            double smallFeatureOvershoot) {}

    /**
     * How closely patch faces follow the reference surface.
     *
     * @param maxNormalDeviation in degrees, from the surface's normal. Two faces that each deviate so far would be taken
     *     for a ridge.
     * @param minTurnCosine of the angle by which one edit may turn a face; a larger turn counts as a fold
     * @param defaultTolerance the Hausdorff tolerance where none is given, as a fraction of the size
     * @param minTolerance the least that this shrinks to on a front that has hardly moved
     */
    public record SurfaceLimits(
            double maxNormalDeviation, double minTurnCosine, double defaultTolerance, double minTolerance) {}
}
