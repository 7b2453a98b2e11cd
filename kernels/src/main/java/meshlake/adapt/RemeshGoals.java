package meshlake.adapt;

import java.io.Serializable;
import java.util.List;
import java.util.Set;

/**
 * What a remesh aims at and what it must leave alone, apart from the size that each node asks for.
 *
 * @param spots further limits on the size
 * @param tolerance how far faces may stand off the surface; infinite for a fixed share of the local size
 * @param frozenPatches patches that keep their very triangles
 * @param smallFeatures when and how features far below the size are removed
 * @param consumedRegions regions whose cells give way to the others', since they taper to nothing
 * @param thorough whether to spend time on cells that are fit for a solver already
 */
public record RemeshGoals(
        List<SizeSource> sources,
        PointSizes spots,
        double tolerance,
        Set<Integer> frozenPatches,
        SmallFeatures smallFeatures,
        Set<Integer> consumedRegions,
        boolean thorough)
        implements Serializable {
    /** The best quality, with every feature kept. */
    public static final RemeshGoals DEFAULT =
            new RemeshGoals(List.of(), Double.POSITIVE_INFINITY, Set.of(), SmallFeatures.KEEP, Set.of(), true);

    public RemeshGoals(
            List<SizeSource> sources,
            double tolerance,
            Set<Integer> frozenPatches,
            SmallFeatures smallFeatures,
            Set<Integer> consumedRegions,
            boolean thorough) {
        this(sources, PointSizes.NONE, tolerance, frozenPatches, smallFeatures, consumedRegions, thorough);
    }

    public RemeshGoals withoutTolerance() {
        return new RemeshGoals(
                sources, spots, Double.POSITIVE_INFINITY, frozenPatches, smallFeatures, consumedRegions, thorough);
    }

    /**
     * Ridges, corners and whole patches may go if that moves the surface by less than a share of the local size.
     *
     * @param farthest a limit on that move, as a length
     * @param walls patches that must not be pulled out of shape even so
     */
    public record SmallFeatures(double share, double farthest, Set<Integer> walls) implements Serializable {
        public static final SmallFeatures KEEP = new SmallFeatures(0, Set.of());

        public SmallFeatures(double share, Set<Integer> walls) {
            this(share, Double.POSITIVE_INFINITY, walls);
        }

        /** How far the surface may move where it has a size. */
        double limit(double size) {
            return Math.min(share * size, farthest);
        }
    }
}
