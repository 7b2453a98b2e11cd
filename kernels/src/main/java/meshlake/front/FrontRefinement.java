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
 * The smaller cells that the fronts need where they are curved or bound a narrow slot.
 *
 * <p>Fitting keeps the volume behind flat faces right, but not their area: a mitre of the angle θ is out by
 * tan(θ/2) / (θ/2) − 1, and an arc in such chords by half that. So one angle is chosen for all of the front, the
 * widest that keeps the estimated error in the whole area small. If that would take too many cells, the smallest sizes
 * are raised.
 *
 * @param shortfall where the cells allowed are too few
 */
public record FrontRefinement(PointSizes sizes, Optional<Shortfall> shortfall) {
    public static final FrontRefinement NONE = new FrontRefinement(PointSizes.NONE, Optional.empty());

    /** The error in the meshed fronts' area that is aimed at, and the one that the user is told of. */
    private static final double AIM = 0.005;

    private static final double TOLD = 0.01;

    /** The smallest size, as a share of the one asked: steps shorten with it. */
    private static final double FINEST = 0.125;

    /** Cells in a slot keep fit angles up to this many times its width. */
    private static final double SLOT_WIDTHS = 2.5;

    /** Smaller cells must leave no more than this share of a detail's error, or they are not worth having. */
    private static final double WORTHWHILE = 0.8;

    /** Of the extra cells allowed, the share that is planned for: the remesher coarsens later than it refines. */
    private static final double PLANNED = 0.85;

    /** In radians. The fit blunts a sharper mitre, so its error grows no further. */
    private static final double SHARPEST_MITRE = 2.2;

    private static final double WIDEST_ANGLE = 1.5;
    private static final double NARROWEST_ANGLE = 0.2;
    private static final double NOTCH = 1.1;

    /**
     * A place where the front is not resolved.
     *
     * @param areaError the estimated error in the area of all the meshed fronts, as a share
     * @param size to ask for, so that the cells allowed are enough
     */
    public record Shortfall(Vec3 place, double areaError, double size) {}

    /** A detail, with the size that is asked for there. */
    private record Site(Detail detail, double asked) {
        double error(double size) {
            double widest = Double.isFinite(detail.turn()) ? Math.min(detail.turn(), SHARPEST_MITRE) : Math.PI / 2;
            double angle = Math.min(widest, size / detail.radius());
            if (angle == 0) {
                return 0;
            }
            double mitre = StrictMath.tan(angle / 2) / (angle / 2) - 1;
            return detail.area() * mitre * (1 + angle / detail.turn()) / 2;
        }

        double size(double angle, double finest) {
            double curved = Math.max(finest * asked, angle * detail.radius());
            double slot = Math.max(finest * asked, SLOT_WIDTHS * detail.slot());
            return Math.min(Math.min(asked, slot), error(curved) < WORTHWHILE * error(asked) ? curved : asked);
        }

        boolean isTooNarrow(double size) {
            return size > 2 * SLOT_WIDTHS * detail.slot();
        }

        /** The integral of the graded size's density, on both sides of a sheet or all round the line of a fan. */
        double extraCells(double size) {
            double share = size / asked;
            double grading = SizeLimits.GRADING;
            double onSheet = detail.area() * (1 - share) * (1 - share) * (1 + 2 * share) / (grading * size * size);
            double length = detail.area() / (detail.radius() * detail.turn());
            double onLine = Math.PI * length * Math.pow(1 - share, 3) / (grading * grading * size);
            return (onSheet + (Double.isFinite(onLine) ? onLine : 0)) / NodeSizes.CELL_VOLUME;
        }
    }

    /**
     * Chooses the sizes.
     *
     * @param asked the size that would hold at a place without this refinement
     * @param spareCells how many cells may be added
     */
    public static FrontRefinement of(WaveMeasures survey, ToDoubleFunction<Vec3> asked, double spareCells) {
        List<Site> sites = survey.details().stream()
                .map(detail -> new Site(detail, asked.applyAsDouble(detail.place())))
                .toList();
        double finest = FINEST;
        double angle = widestAngle(sites, finest, AIM * survey.area());
        while (finest < 1 && sum(sites, angle, finest, Site::extraCells) > PLANNED * spareCells) {
            finest = Math.min(1, NOTCH * finest);
            angle = widestAngle(sites, finest, AIM * survey.area());
        }
        return chosen(sites, angle, finest, survey.area());
    }

    /** Where the aim is out of reach, an angle that comes nearly as close as any. */
    private static double widestAngle(List<Site> sites, double finest, double aim) {
        double allowed = Math.max(aim, NOTCH * sum(sites, NARROWEST_ANGLE, finest, Site::error));
        if (sum(sites, Double.MAX_VALUE, finest, Site::error) <= allowed) {
            return Double.MAX_VALUE;
        }
        double angle = WIDEST_ANGLE;
        while (sum(sites, angle, finest, Site::error) > allowed) {
            angle /= NOTCH;
        }
        return angle;
    }

    private static FrontRefinement chosen(List<Site> sites, double angle, double finest, double area) {
        List<Site> refined = sites.stream()
                .filter(site -> site.size(angle, finest) < site.asked)
                .toList();
        double[] places = new double[3 * refined.size()];
        double[] sizes = new double[refined.size()];
        for (int i = 0; i < sizes.length; i++) {
            refined.get(i).detail.place().store(places, i);
            sizes[i] = refined.get(i).size(angle, finest);
        }
        double error = sum(sites, angle, finest, Site::error) / area;
        Optional<Shortfall> narrow = sites.stream()
                .filter(site -> site.isTooNarrow(site.size(angle, finest)))
                .min(Comparator.comparingDouble(site -> site.detail.slot()))
                .map(site -> new Shortfall(site.detail.place(), error, SLOT_WIDTHS * site.detail.slot() / finest));
        Optional<Shortfall> curved = sites.stream()
                .filter(site -> error > TOLD)
                .max(Comparator.comparingDouble(site -> site.error(site.size(angle, finest))))
                // A mitre's error falls only in proportion to the size.
                .map(site -> new Shortfall(site.detail.place(), error, site.asked * 2 * AIM / error));
        return new FrontRefinement(new PointSizes(places, sizes), narrow.or(() -> curved));
    }

    private static double sum(List<Site> sites, double angle, double finest, ToDoubleBiFunction<Site, Double> term) {
        return sites.stream()
                .mapToDouble(site -> term.applyAsDouble(site, site.size(angle, finest)))
                .sum();
    }
}
