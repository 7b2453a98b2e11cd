package meshlake.run;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import meshlake.adapt.PointSizes;
import meshlake.api.InputException;
import meshlake.front.FrontSpeeds;
import meshlake.front.RayLengths;
import meshlake.front.WaveMeasures;
import meshlake.mesh.Faces;
import meshlake.spark.DistributedMesh;
import meshlake.stage.BroadcastWave;
import meshlake.stage.FlaggedNodes;
import meshlake.stage.FrontCutting;
import meshlake.stage.FrontMotion;
import meshlake.stage.FrontSizes;
import meshlake.stage.FrontStep;

/** Takes the fronts one substep on, by moving nodes where it can and cutting where not. */
final class FrontPropagation {
    /** The farthest move, in sizes. Remeshed cells are seldom lower than 0.4, so a front then rarely crosses one. */
    private static final double LONGEST = 0.32;

    /** A front that moves outward cannot be cut, so it is remeshed and moved again this many times before it is stuck. */
    private static final int RETRIES = 3;

    private final ResolvedCase plan;
    private final Adaptation adaptation;
    private final Wavefront wavefront;
    private final SpeedFields speedFields;

    FrontPropagation(Adaptation adaptation) {
        this.plan = adaptation.plan();
        this.adaptation = adaptation;
        wavefront = adaptation.wavefront();
        speedFields = new SpeedFields(plan.fronts(), plan.speedFields());
    }

    SpeedFields speedFields() {
        return speedFields;
    }

    /** A front goes on after its last cells, through a shell that was too thin to be meshed. */
    boolean hasFronts(DistributedMesh mesh, RunState state) {
        return plan.isMeshed(mesh) || wavefront.survey(wavefront.now(state)).area() > 0;
    }

    /** Reads the speeds and sizes for the next move. */
    Prepared prepare(DistributedMesh mesh, RunState state) {
        return new Prepared(mesh, state);
    }

    /** The fronts before a move, for trying substeps and then taking one. */
    final class Prepared {
        private final FrontSpeeds onFront;
        private final PointSizes refined;
        private final Map<Integer, Double> smallestSizes;
        private final Map<Double, RayLengths> raysByTime = new HashMap<>();
        private RunState state;
        private RayLengths.Speeds speeds;

        private Prepared(DistributedMesh mesh, RunState before) {
            state = before;
            onFront = speedFields.onFront(mesh);
            speeds = wavefront.speeds(onFront);
            if (speeds.needNewOrigin() && plan.isMeshed(mesh)) {
                state = wavefront.restart(mesh, state);
                speeds = wavefront.speeds(onFront);
            }
            FrontSizes sizes = adaptation.frontSizes(mesh, state);
            refined = adaptation.refinement(sizes, state);
            smallestSizes = new TreeMap<>(sizes.smallest(plan.sizeLimits(state, refined)));
            // The few refined cells need not hold up a front that can be cut through them.
            sizes.smallest(plan.sizeLimits(state)).forEach((patch, size) -> {
                if (plan.fronts().regionAhead(patch) != Faces.OUTSIDE) {
                    smallestSizes.put(patch, size);
                }
            });
        }

        /** The state that the move starts from, which has no travels if the wave has just got a new origin. */
        RunState state() {
            return state;
        }

        /** How many times too far a substep takes any front. */
        double excess(Substep substep) {
            return ways(substep).entrySet().stream()
                    .mapToDouble(way -> way.getValue()
                            / (LONGEST * smallestSizes.getOrDefault(way.getKey(), Double.POSITIVE_INFINITY)))
                    .max()
                    .orElse(0);
        }

        double areaNow() {
            return consumingArea(wavefront.survey(wavefront.now(state)));
        }

        /** Most substeps are taken as they are, and their survey is then needed anyway. */
        void expect(Substep substep) {
            wavefront.survey(waveAfter(substep));
        }

        double areaAfter(Substep substep) {
            return consumingArea(wavefront.forecast(waveAfter(substep), state));
        }

        /** The share of the fronts' whole way that a substep is. */
        double shareOfWay(Substep substep) {
            return longestWay(substep) / (state.way() + longestWay(substep));
        }

        Propagator.Moved burn(DistributedMesh mesh, Substep substep) {
            if (!hasFronts(mesh, state)) {
                return new Propagator.Moved(mesh, state.after(substep));
            }
            if (!state.travels().isEmpty() && FrontMotion.cutsCorners(mesh, step(substep))) {
                state = wavefront.restart(mesh, state);
                speeds = wavefront.speeds(onFront);
                raysByTime.clear();
            }
            FrontStep step = step(substep);
            wavefront.reach(step.wave());
            RunState after = state.after(substep).withFronts(travelsAfter(substep), step.way());
            return plan.isMeshed(mesh) ? moved(mesh, step, after) : new Propagator.Moved(mesh, after);
        }

        private Propagator.Moved moved(DistributedMesh mesh, FrontStep step, RunState after) {
            DistributedMesh moved = speedFields.leftInPlace(mesh, FrontMotion.move(mesh, step));
            double crumbs = after.crumbs();
            for (int region : new TreeSet<>(plan.fronts().into().values())) {
                Optional<FlaggedNodes> lag = FrontMotion.lag(moved, step, region);
                if (lag.isPresent() && region == Faces.OUTSIDE) {
                    moved = catchUp(moved, lag.get(), step.resumed(), after);
                } else if (lag.isPresent()) {
                    FrontCutting.Result cut = FrontCutting.run(
                            moved, lag.get().marks(), step, region, plan.goals(0, after, refined), plan.keepTotals());
                    moved = cut.mesh();
                    crumbs += cut.crumbs();
                }
            }
            return new Propagator.Moved(moved, after.withCrumbs(crumbs));
        }

        private FrontStep step(Substep substep) {
            return new FrontStep(
                    plan.fronts(),
                    waveAfter(substep),
                    ways(substep),
                    state.way() + longestWay(substep),
                    plan.sizeLimits(state.after(substep), refined));
        }

        private BroadcastWave waveAfter(Substep substep) {
            return wavefront.at(
                    travelsAfter(substep),
                    raysByTime.computeIfAbsent(substep.time(), time -> speeds.after(time - state.time())));
        }

        private SortedMap<Integer, Double> travelsAfter(Substep substep) {
            SortedMap<Integer, Double> travels = new TreeMap<>(state.travels());
            substep.distances().forEach((patch, distance) -> travels.merge(patch, distance, Double::sum));
            return travels;
        }

        /** How far each front goes where it is fastest. */
        private SortedMap<Integer, Double> ways(Substep substep) {
            SortedMap<Integer, Double> ways = new TreeMap<>(substep.distances());
            speedFields
                    .byPatch()
                    .keySet()
                    .forEach(patch -> ways.computeIfPresent(patch, (same, time) -> time * onFront.fastest(patch)));
            return ways;
        }

        private double longestWay(Substep substep) {
            return ways(substep).values().stream().reduce(0.0, Math::max);
        }
    }

    /** A front that moves outward is left out: it cannot pass a contact, so it must not be led into one. */
    private double consumingArea(WaveMeasures survey) {
        return survey.areas().entrySet().stream()
                .filter(area -> plan.fronts().regionAhead(area.getKey()) != Faces.OUTSIDE)
                .mapToDouble(Map.Entry::getValue)
                .sum();
    }

    private DistributedMesh catchUp(DistributedMesh lagging, FlaggedNodes first, FrontStep step, RunState state) {
        DistributedMesh mesh = lagging;
        FlaggedNodes lag = first;
        for (int retry = 0; retry < RETRIES; retry++) {
            mesh = FrontMotion.move(adaptation.remeshAround(mesh, lag.marks(), state), step);
            Optional<FlaggedNodes> left = FrontMotion.lag(mesh, step, Faces.OUTSIDE);
            if (left.isEmpty()) {
                return mesh;
            }
            lag = left.get();
        }
        throw new InputException(String.format(
                Locale.ROOT,
                "By time %.6g the front meets a wall or another front near %s.%n"
                        + "With the gas meshed alone the run cannot pass that; its last checkpoint is good.%n"
                        + "Mesh the solid too, and name it as `into` for the front.",
                state.time(),
                lag.place()));
    }
}
