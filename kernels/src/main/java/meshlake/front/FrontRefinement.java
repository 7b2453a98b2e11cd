package meshlake.front;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import meshlake.adapt.NodeSizes;
import meshlake.adapt.PointSizes;
import meshlake.adapt.SizeLimits;
import meshlake.front.WaveMeasures.Detail;
import meshlake.geometry.Vec3;

/**
 * Chooses smaller cell sizes where the fronts are curved or bound a narrow slot.
 *
 * <p>The least-squares fit keeps the volume behind flat faces right, but not their area. A mitre that spans the angle θ
 * has the relative error tan(θ/2) / (θ/2) − 1, and an arc made of such chords has half that. So one angle is chosen for
 * the whole front: the widest whose estimated error in the total area meets the target. If that exceeds the budget of
 * cells, the minimum size is raised until it fits.
 *
 * @param shortfall present if the cells allowed cannot resolve the front
 */
public record FrontRefinement(PointSizes sizes, Optional<Shortfall> shortfall) {
    public static final FrontRefinement NONE = new FrontRefinement(PointSizes.NONE, Optional.empty());

    /** The target for the relative error in the meshed fronts' area, and the error above which the user is warned. */
    private static final double TARGET_ERROR = 0.005;

    private static final double WARNING_ERROR = 0.01;

    /** A warning advises at most this share of the present size, so that the advice makes a difference. */
    private static final double MAX_ADVISED_SHARE = 0.8;

    /** The smallest size, as a fraction of the requested one. The steps shorten in proportion. */
    private static final double MIN_SIZE_RATIO = 0.125;

    /** Cells in a slot keep acceptable dihedral angles up to a size of this many slot widths. */
    private static final double SLOT_WIDTHS = 2.5;

    /** A detail is refined only if that reduces its error to less than this fraction. */
    private static final double MAX_REMAINING_ERROR = 0.8;

    /** The fraction of the budget that is planned. The rest is a margin, since coarsening lags behind refinement. */
    private static final double PLANNED_FRACTION = 0.85;

    /** In radians. The fit blunts a sharper mitre, so its error grows no further. */
    private static final double SHARPEST_MITRE = 2.2;

    private static final double WIDEST_ANGLE = 1.5;
    private static final double NARROWEST_ANGLE = 0.2;
    private static final double SEARCH_FACTOR = 1.1;

    /**
     * A place where the front is not resolved.
     *
     * @param areaError the estimated relative error in the area of all meshed fronts
     * @param size a size to request with which the cells allowed would be enough
     */
    public record Shortfall(Vec3 place, double areaError, double size) {}

    /** A detail, with the size requested at its place. */
    private record Site(Detail detail, double requested) {
        double error(double size) {
            double widest = Double.isFinite(detail.turn()) ? Math.min(detail.turn(), SHARPEST_MITRE) : Math.PI / 2;
            double angle = Math.min(widest, size / detail.radius());
            if (angle == 0) {
                return 0;
            }
            double mitre = StrictMath.tan(angle / 2) / (angle / 2) - 1;
            return detail.area() * mitre * (1 + angle / detail.turn()) / 2;
        }

        double size(double angle, double minSizeRatio) {
            double curved = Math.max(minSizeRatio * requested, angle * detail.radius());
            double slot = Math.max(minSizeRatio * requested, SLOT_WIDTHS * detail.slot());
            return Math.min(
                    Math.min(requested, slot),
                    error(curved) < MAX_REMAINING_ERROR * error(requested) ? curved : requested);
        }

        boolean isTooNarrow(double size) {
            return size > 2 * SLOT_WIDTHS * detail.slot();
        }

        /**
         * The cells that a smaller size adds: the graded cell density, integrated on both sides of a sheet and around
         * the line of a fan.
         */
        double extraCells(double size) {
            double ratio = size / requested;
            double grading = SizeLimits.GRADING;
            double onSheet = detail.area() * (1 - ratio) * (1 - ratio) * (1 + 2 * ratio) / (grading * size * size);
            double length = detail.area() / (detail.radius() * detail.turn());
            double onLine = Math.PI * length * Math.pow(1 - ratio, 3) / (grading * grading * size);
            return (onSheet + (Double.isFinite(onLine) ? onLine : 0)) / NodeSizes.CELL_VOLUME;
        }
    }

    /**
     * Chooses the sizes.
     *
     * @param requested the size at each point without this refinement
     * @param cellBudget how many cells may be added
     */
    public static FrontRefinement of(WaveMeasures measures, ToDoubleFunction<Vec3> requested, double cellBudget) {
        List<Site> sites = measures.details().stream()
                .map(detail -> new Site(detail, requested.applyAsDouble(detail.place())))
                .toList();
        double minSizeRatio = MIN_SIZE_RATIO;
        double angle = widestAngle(sites, minSizeRatio, TARGET_ERROR * measures.area());
        while (minSizeRatio < 1 && sum(sites, angle, minSizeRatio, Site::extraCells) > PLANNED_FRACTION * cellBudget) {
            minSizeRatio = Math.min(1, SEARCH_FACTOR * minSizeRatio);
            angle = widestAngle(sites, minSizeRatio, TARGET_ERROR * measures.area());
        }
        return chosen(sites, angle, minSizeRatio, measures.area());
    }

    /** The widest angle that meets the target or, if none does, that comes close to the least error possible. */
    private static double widestAngle(List<Site> sites, double minSizeRatio, double target) {
        double allowed = Math.max(target, SEARCH_FACTOR * sum(sites, NARROWEST_ANGLE, minSizeRatio, Site::error));
        if (sum(sites, Double.MAX_VALUE, minSizeRatio, Site::error) <= allowed) {
            return Double.MAX_VALUE;
        }
        double angle = WIDEST_ANGLE;
        while (sum(sites, angle, minSizeRatio, Site::error) > allowed) {
            angle /= SEARCH_FACTOR;
        }
        return angle;
    }

    private static FrontRefinement chosen(List<Site> sites, double angle, double minSizeRatio, double area) {
        List<Site> refined = sites.stream()
                .filter(site -> site.size(angle, minSizeRatio) < site.requested)
                .toList();
        double[] places = new double[3 * refined.size()];
        double[] sizes = new double[refined.size()];
        for (int i = 0; i < sizes.length; i++) {
            refined.get(i).detail.place().store(places, i);
            sizes[i] = refined.get(i).size(angle, minSizeRatio);
        }
        double error = sum(sites, angle, minSizeRatio, Site::error) / area;
        Optional<Shortfall> narrow = sites.stream()
                .filter(site -> site.isTooNarrow(site.size(angle, minSizeRatio)))
                .min(Comparator.comparingDouble(site -> site.detail.slot()))
                .map(site ->
                        new Shortfall(site.detail.place(), error, SLOT_WIDTHS * site.detail.slot() / minSizeRatio));
        Optional<Shortfall> curved = sites.stream()
                .filter(site -> error > WARNING_ERROR)
                .max(Comparator.comparingDouble(site -> site.error(site.size(angle, minSizeRatio))))
                // A mitre's error falls only in proportion to the size.
                .map(site -> new Shortfall(
                        site.detail.place(),
                        error,
                        site.requested * Math.min(MAX_ADVISED_SHARE, 2 * TARGET_ERROR / error)));
        return new FrontRefinement(new PointSizes(places, sizes), narrow.or(() -> curved));
    }

    private static double sum(
            List<Site> sites, double angle, double minSizeRatio, ToDoubleBiFunction<Site, Double> term) {
        return sites.stream()
                .mapToDouble(site -> term.applyAsDouble(site, site.size(angle, minSizeRatio)))
                .sum();
    }
}
