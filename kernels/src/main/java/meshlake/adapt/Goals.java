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
 * @param debris when and how features far below the size are removed
 * @param consumedRegions regions whose cells give way to the others', since they taper to nothing
 * @param thorough whether to spend time on cells that are fit for a solver already
 */
public record Goals(
        List<SizeSource> sources,
        SpotSizes spots,
        double tolerance,
        Set<Integer> frozenPatches,
        Debris debris,
        Set<Integer> consumedRegions,
        boolean thorough)
        implements Serializable {
    /** The best quality, with every feature kept. */
    public static final Goals DEFAULT =
            new Goals(List.of(), Double.POSITIVE_INFINITY, Set.of(), Debris.KEEP, Set.of(), true);

    public Goals(
            List<SizeSource> sources,
            double tolerance,
            Set<Integer> frozenPatches,
            Debris debris,
            Set<Integer> consumedRegions,
            boolean thorough) {
        this(sources, SpotSizes.NONE, tolerance, frozenPatches, debris, consumedRegions, thorough);
    }

    public Goals withoutTolerance() {
        return new Goals(sources, spots, Double.POSITIVE_INFINITY, frozenPatches, debris, consumedRegions, thorough);
    }

    /**
     * Ridges, corners and whole patches may go if that moves the surface by less than a share of the local size.
     *
     * @param farthest a limit on that move, as a length
     * @param walls patches that must not be pulled out of shape even so
     */
    public record Debris(double share, double farthest, Set<Integer> walls) implements Serializable {
        public static final Debris KEEP = new Debris(0, Set.of());

        public Debris(double share, Set<Integer> walls) {
            this(share, Double.POSITIVE_INFINITY, walls);
        }

        /** How far the surface may move where it has a size. */
        double limit(double size) {
            return Math.min(share * size, farthest);
        }
    }
}
