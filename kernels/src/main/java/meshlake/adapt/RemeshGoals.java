package meshlake.adapt;

import java.io.Serializable;
import java.util.List;
import java.util.Set;

/**
 * What a remesh aims at and what it must preserve, apart from the size at each node.
 *
 * @param pointSizes further upper limits on the size
 * @param tolerance how far faces may be from the surface; infinite for a fixed fraction of the local size
 * @param frozenPatches patches whose triangles must not change
 * @param smallFeatures when features far below the size are removed
 * @param consumedRegions regions that taper to nothing, so that their cells' quality counts less than the others'
 */
public record RemeshGoals(
        List<SizeSource> sources,
        PointSizes pointSizes,
        double tolerance,
        Set<Integer> frozenPatches,
        SmallFeatures smallFeatures,
        Set<Integer> consumedRegions,
        Effort effort)
        implements Serializable {
    /** How far a remesh goes on with cells that are already good enough for a solver. */
    public enum Effort {
        /** It improves them as far as it can. */
        THOROUGH,
        /** It brings their edges to the size, and smooths them. */
        USUAL,
        /** It leaves as many as it can unchanged. */
        SPARING
    }

    /** The best quality, with every feature kept. */
    public static final RemeshGoals DEFAULT = new RemeshGoals(
            List.of(), Double.POSITIVE_INFINITY, Set.of(), SmallFeatures.KEEP, Set.of(), Effort.THOROUGH);

    public RemeshGoals(
            List<SizeSource> sources,
            double tolerance,
            Set<Integer> frozenPatches,
            SmallFeatures smallFeatures,
            Set<Integer> consumedRegions,
            Effort effort) {
        this(sources, PointSizes.NONE, tolerance, frozenPatches, smallFeatures, consumedRegions, effort);
    }

    boolean thorough() {
        return effort == Effort.THOROUGH;
    }

    public RemeshGoals sparing() {
        return new RemeshGoals(
                sources, pointSizes, tolerance, frozenPatches, smallFeatures, consumedRegions, Effort.SPARING);
    }

    public RemeshGoals withoutTolerance() {
        return new RemeshGoals(
                sources, pointSizes, Double.POSITIVE_INFINITY, frozenPatches, smallFeatures, consumedRegions, effort);
    }

    /**
     * Ridges, corners and whole patches may be removed if the surface moves by less than {@code share} times the local
     * size.
     *
     * @param maxDistance an absolute limit on that move
     * @param walls patches that must keep their shape regardless
     */
    public record SmallFeatures(double share, double maxDistance, Set<Integer> walls) implements Serializable {
        public static final SmallFeatures KEEP = new SmallFeatures(0, Set.of());

        public SmallFeatures(double share, Set<Integer> walls) {
            this(share, Double.POSITIVE_INFINITY, walls);
        }

        /** How far the surface may move at a given local size. */
        double limit(double size) {
            return Math.min(share * size, maxDistance);
        }
    }

    /** The limits that these goals set by themselves, without those that follow from the surface. */
    public SizeLimits sizeLimits() {
        return SizeLimits.of(sources).with(pointSizes);
    }
}
