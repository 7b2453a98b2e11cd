package meshlake.run;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import meshlake.adapt.PointSizes;
import meshlake.ballistics.MotorConstants;
import meshlake.casefile.Case;
import meshlake.casefile.Speed;
import meshlake.front.Fronts;
import meshlake.mesh.Faces;
import meshlake.mesh.Labels;
import meshlake.mesh.Surface;
import meshlake.motion.RigidBody;
import meshlake.motion.SlidingWalls;
import meshlake.spark.DistributedMesh;
import meshlake.stage.Freezing;
import meshlake.stage.FrontStep;
import meshlake.stage.RegionTotals;
import org.jspecify.annotations.Nullable;

/**
 * A case with its names looked up in its mesh, and the defaults filled in.
 *
 * @param motor null without ballistics, and until {@link MotorStart} has added it
 * @param conserved what the solvers of conservation laws need kept
 */
record ResolvedCase(
        Case source,
        Labels labels,
        Fronts fronts,
        SortedMap<Integer, Speed> speeds,
        SortedMap<String, RigidBody> bodies,
        StepClock clock,
        @Nullable MotorSetup motor,
        RegionTotals conserved) {
    /** Times closer than this share of a step are the same. */
    private static final double SAME_TIME = 1e-9;

    static ResolvedCase of(Case source, Labels labels, Surface surface, StepClock clock) {
        SortedMap<Integer, Integer> into = new TreeMap<>();
        SortedMap<Integer, Speed> speeds = new TreeMap<>();
        source.fronts().forEach((name, front) -> {
            int patch = labels.patchTag(name).orElseThrow();
            into.put(
                    patch,
                    front.into() == null
                            ? (front.inward() ? Fronts.INWARD : Faces.OUTSIDE)
                            : labels.regionTag(front.into()).orElseThrow());
            speeds.put(patch, front.speed());
        });
        SortedMap<String, RigidBody> bodies = new TreeMap<>();
        source.bodies()
                .forEach((name, body) -> bodies.put(
                        name,
                        RigidBody.of(tagsOf(body.patches(), labels), surface)
                                .sliding(tagsOf(body.slidesOn(), labels), null)));
        Set<Integer> inwardRegions = IntStream.range(0, surface.count())
                .filter(face -> into.getOrDefault(surface.patches()[face], Faces.OUTSIDE) == Fronts.INWARD)
                .mapToObj(face -> surface.behind()[face])
                .collect(Collectors.toUnmodifiableSet());
        return new ResolvedCase(
                source, labels, new Fronts(into, inwardRegions), speeds, bodies, clock, null, RegionTotals.NONE);
    }

    ResolvedCase with(MotorSetup setup, StepClock newClock) {
        Set<Integer> solids = setup.geometry().solids().stream()
                .map(name -> labels.regionTag(name).orElseThrow())
                .collect(Collectors.toUnmodifiableSet());
        return new ResolvedCase(
                source, labels, new Fronts(fronts.into(), solids), speeds, bodies, newClock, setup, conserved);
    }

    /** With the shape of the walls that the bodies slide on, from the fixed faces of the starting mesh. */
    ResolvedCase withWalls(Surface walls, DistributedMesh mesh) {
        SortedMap<String, RigidBody> sliding = new TreeMap<>(bodies);
        sliding.replaceAll((name, body) -> {
            if (body.slidesOn().isEmpty()) {
                return body;
            }
            Surface all = Freezing.withSkin(mesh);
            Surface own = all.select(face -> body.patches().contains(all.patches()[face]));
            return body.sliding(
                    body.slidesOn(),
                    SlidingWalls.of(walls, body.slidesOn(), own.nodes()).orElse(null));
        });
        return new ResolvedCase(source, labels, fronts, speeds, sliding, clock, motor, conserved);
    }

    ResolvedCase conserving(RegionTotals totals) {
        return new ResolvedCase(source, labels, fronts, speeds, bodies, clock, motor, totals);
    }

    RemeshSettings remeshing() {
        return new RemeshSettings(this);
    }

    /** Whether a solver of conservation laws has to follow every move before any cell is cut. */
    boolean cutsAfterSolving() {
        return !conserved.regions().isEmpty();
    }

    /** Those that a front consumes and no solver of conservation laws needs, so that their cells may be poor. */
    Set<Integer> expendableRegions() {
        Set<Integer> regions = new HashSet<>(fronts.consumedRegions());
        regions.removeAll(conserved.regions());
        return regions;
    }

    Optional<MotorConstants> motorConstants() {
        return source.solvers().get(Case.Motor.NAME) instanceof Case.Motor given
                ? Optional.of(given.constants())
                : Optional.empty();
    }

    /** Those whose speed ballistics sets. */
    SortedSet<Integer> burningPatches() {
        SortedSet<Integer> patches = new TreeSet<>(speeds.keySet());
        patches.removeIf(
                patch -> motorConstants().isEmpty() || !new Speed.OfSolver(Case.Motor.NAME).equals(speeds.get(patch)));
        return patches;
    }

    Set<Integer> rigidPatches() {
        return bodies.values().stream().flatMap(body -> body.patches().stream()).collect(Collectors.toSet());
    }

    /** The names of the regions inside each body. */
    Map<String, Set<String>> enclosedRegions() {
        Map<String, Set<String>> names = new TreeMap<>();
        bodies.forEach((name, body) -> names.put(
                name, body.enclosedRegions().stream().map(labels::regionName).collect(Collectors.toSet())));
        return names;
    }

    /** The case's own, or the step that was picked, with no end. */
    Case.Time time() {
        return source.time() != null ? source.time() : new Case.Time(pace().step(), Double.POSITIVE_INFINITY);
    }

    /** For showing progress. */
    double expectedEnd(double now) {
        return source.time() != null ? source.time().end() : Math.max(pace().expectedEnd(), now + pace().step());
    }

    /** A last step that the end cuts short is completed if the run is extended. */
    double endOfNextStep(RunState state) {
        double whole = clock.endOf(nextStep(state), time().step(), state.burnOutStep());
        return whole <= time().end() + SAME_TIME * time().step() ? whole : time().end();
    }

    boolean hasReached(double time, double goal) {
        return time >= goal - SAME_TIME * time().step();
    }

    /** The step that a state's next move belongs to. */
    int nextStep(RunState state) {
        return state.step() == state.burnOutStep()
                        || hasReached(state.time(), clock.endOf(state.step(), time().step(), state.burnOutStep()))
                ? state.step() + 1
                : state.step();
    }

    /** Whether the run has picked the size for a bare grain, whose thrust curve does not depend on the cells. */
    boolean needsWaveAlone() {
        return source.leavesSizeOpen()
                && source.solvers().size() == 1
                && motor != null
                && motor.geometry().gases().isEmpty()
                && motorConstants().stream()
                        .flatMap(MotorConstants::propellants)
                        .allMatch(propellant -> propellant.erosive() == null);
    }

    /** Whether any front has faces left. */
    boolean hasMeshedFronts(DistributedMesh mesh) {
        return speeds.keySet().stream().anyMatch(patch -> mesh.area(patch) > 0);
    }

    SpeedFields speedFields() {
        Map<Integer, String> fields = new TreeMap<>();
        speeds.forEach((patch, speed) -> {
            if (speed instanceof Speed.OfField field) {
                fields.put(patch, field.name());
            }
        });
        return new SpeedFields(fronts, fields);
    }

    /** The move to a state's wave, in which each front goes about the given distance. */
    FrontStep frontStep(RunState state, Map<Integer, Double> distances, PointSizes refined) {
        return new FrontStep(
                fronts,
                state.fronts().wave(),
                distances,
                state.fronts().totalDistance(),
                remeshing().sizeLimits(state, refined));
    }

    private static Set<Integer> tagsOf(List<String> patches, Labels labels) {
        return patches.stream()
                .map(patch -> labels.patchTag(patch).orElseThrow())
                .collect(Collectors.toSet());
    }

    private MotorSetup.Pace pace() {
        return Objects.requireNonNull(Objects.requireNonNull(motor).pace());
    }
}
