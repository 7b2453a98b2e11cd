package meshlake.run;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import meshlake.adapt.PointSizes;
import meshlake.adapt.RemeshCriteria;
import meshlake.adapt.RemeshGoals;
import meshlake.adapt.RemeshThresholds;
import meshlake.adapt.RemeshZone;
import meshlake.adapt.SizeLimits;
import meshlake.adapt.SizeSource;
import meshlake.casefile.Case;
import meshlake.mesh.Field;
import meshlake.quality.AngleRange;
import meshlake.smooth.RegionAngles;
import meshlake.stage.Remeshing;
import meshlake.stage.TransferSettings;

/** When the remeshes of a run happen, and what they aim at, with the defaults filled in. */
record RemeshSettings(ResolvedCase plan) {
    private static final double MAX_GROWTH = 4;

    /** By what factors beyond the drift of the size a sparing run lets edges get short: in any region, and in one that burns. */
    private static final double SLACK = 1.25, CONSUMED_SLACK = 2;

    private static final double SMALL_FEATURE_SHARE_OF_TRAVEL = 0.5;

    RemeshCriteria criteria() {
        RemeshCriteria usual = RemeshThresholds.DEFAULT.trigger();
        return new RemeshCriteria(
                Objects.requireNonNullElse(plan.source().remesh().minDihedral(), usual.minDihedral()),
                Objects.requireNonNullElse(plan.source().remesh().maxDihedral(), usual.maxDihedral()),
                Objects.requireNonNullElse(plan.source().remesh().sizeDrift(), usual.sizeDrift()),
                Objects.requireNonNullElse(
                        plan.source().remesh().decay(), plan.bodies().isEmpty() ? 0 : usual.decay()),
                plan.source().remesh().signal(),
                slacksOfShortEdges());
    }

    boolean isPeriodicDue(RunState state) {
        Integer every = plan.source().remesh().every();
        return every != null && state.step() > 0 && state.step() % every == 0 && plan.nextStep(state) > state.step();
    }

    /** A little wider than the limits that call for a remesh, so that a move can go far enough to break those. */
    RegionAngles guardedAngles() {
        RemeshCriteria limits = criteria();
        return new RegionAngles(
                plan.conserved().regions(),
                AngleRange.ofDegrees(0.75 * limits.minDihedral(), 180 - 0.85 * (180 - limits.maxDihedral())));
    }

    /**
     * Fronts call for a remesh at nearly every step, so that must change few cells. A case that sets how far a remesh
     * reaches, or how closely the size is kept, gets what it asks. Most is spared in the solid, so not if the solid's cells are what
     * the run is for.
     */
    boolean isSparing() {
        return !plan.speeds().isEmpty()
                && !plan.fronts()
                        .consumedRegions()
                        .containsAll(plan.labels().regions().keySet())
                && !plan.source().solvers().containsKey(Case.Structure.NAME)
                && plan.source().size().metric().isEmpty()
                && plan.source().remesh().rings() == null
                && plan.source().remesh().sizeDrift() == null;
    }

    int rings() {
        return Objects.requireNonNullElse(
                plan.source().remesh().rings(), isSparing() ? RemeshZone.RINGS : Remeshing.RINGS);
    }

    SizeLimits sizeLimits(RunState state) {
        return SizeLimits.of(sizeSources(state));
    }

    SizeLimits sizeLimits(RunState state, PointSizes refined) {
        return sizeLimits(state).with(refined);
    }

    /** The factor on the cells that refining the fronts may cost. */
    double maxGrowth() {
        return Objects.requireNonNullElse(plan.source().size().maxGrowth(), plan.needsWaveAlone() ? 1 : MAX_GROWTH);
    }

    /**
     * A feature of a front may be removed if it is below the given share of the size, and also below a share of the
     * distance burnt. The next substep fits the front to the exact wave again.
     */
    RemeshGoals goals(double smallFeatureShare, RunState state, PointSizes refined) {
        Set<Integer> walls = new HashSet<>(plan.labels().patches().keySet());
        walls.removeIf(plan.fronts()::moves);
        return new RemeshGoals(
                sizeSources(state),
                refined,
                Objects.requireNonNullElse(plan.source().size().tolerance(), Double.POSITIVE_INFINITY),
                plan.rigidPatches(),
                new RemeshGoals.SmallFeatures(
                        smallFeatureShare,
                        SMALL_FEATURE_SHARE_OF_TRAVEL * state.fronts().totalDistance(),
                        walls),
                plan.expendableRegions(),
                RemeshGoals.Effort.USUAL);
    }

    TransferSettings transfer() {
        return TransferSettings.afterRemesh(keepTotals())
                .withMetrics(
                        Stream.of(Field.STRETCH, plan.source().size().metric().field())
                                .filter(Objects::nonNull)
                                .collect(Collectors.toSet()));
    }

    /** A short edge slows a solver of conservation laws. Elsewhere it only costs cells, and a front soon squeezes it again. */
    private Map<Integer, Double> slacksOfShortEdges() {
        Map<Integer, Double> slacks = new TreeMap<>();
        for (int region : plan.labels().regions().keySet()) {
            if (isSparing() && !plan.conserved().regions().contains(region)) {
                slacks.put(region, plan.fronts().consumedRegions().contains(region) ? CONSUMED_SLACK : SLACK);
            }
        }
        return slacks;
    }

    private Set<String> keepTotals() {
        return Stream.concat(
                        plan.source().keep().keySet().stream()
                                .filter(name -> plan.source().keep().get(name) == Case.Keep.TOTALS),
                        plan.conserved().fields().stream())
                .collect(Collectors.toSet());
    }

    private List<SizeSource> sizeSources(RunState state) {
        return plan.source().size().sources().stream()
                .map(given -> new SizeSource(
                        given.corners().stream()
                                .map(state.pose(Objects.requireNonNullElse(given.follows(), ""))::apply)
                                .toList(),
                        given.edge(),
                        given.inner(),
                        given.outer()))
                .toList();
    }
}
