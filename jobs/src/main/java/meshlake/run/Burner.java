package meshlake.run;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import meshlake.adapt.Marks;
import meshlake.adapt.SizeLimits;
import meshlake.front.Fronts;
import meshlake.front.Origin;
import meshlake.front.Wave;
import meshlake.mesh.Faces;
import meshlake.mesh.Flat;
import meshlake.mesh.InputException;
import meshlake.mesh.Mesh;
import meshlake.mesh.Surface;
import meshlake.spark.DistributedMesh;
import meshlake.stage.Cutting;
import meshlake.stage.FrontStep;
import meshlake.stage.Propagation;
import meshlake.stage.Trouble;
import meshlake.surface.Reference;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** Takes the fronts one stride on, by moving nodes where it can and cutting where not. */
final class Burner {
    private static final String WALLS = "walls";
    private static final String ORIGIN = "origin";

    /** The farthest move, in sizes. Remeshed cells are seldom lower than 0.4, so a front then rarely crosses one. */
    private static final double LONGEST = 0.32;

    /** A front that moves outward cannot be cut, so it is remeshed and moved again this many times before it is stuck. */
    private static final int RETRIES = 3;

    private final JavaSparkContext spark;
    private final Plan plan;
    private final Upkeep upkeep;
    private final SpeedFields speedFields;
    private final Broadcast<Reference> walls;
    private final Map<String, Surface> surfaces;
    private Broadcast<Origin> origin;

    Burner(JavaSparkContext spark, Upkeep upkeep, Map<String, Surface> stored) {
        this.spark = spark;
        this.plan = upkeep.plan();
        this.upkeep = upkeep;
        surfaces = new TreeMap<>(stored);
        speedFields = new SpeedFields(plan.fronts(), plan.speedFields());
        walls = spark.broadcast(new Reference(Objects.requireNonNull(stored.get(WALLS))));
        origin = spark.broadcast(new Origin(Objects.requireNonNull(stored.get(ORIGIN))));
    }

    static Map<String, Surface> startingSurfaces(Plan plan, Surface start) {
        Surface still = start.select(face -> !plan.rigidPatches().contains(start.patches()[face]));
        return Map.of(
                WALLS, plan.fronts().fixedPart(still), ORIGIN, plan.fronts().movingPart(start));
    }

    /** What a checkpoint must hold for the run to go on. */
    Map<String, Surface> surfaces() {
        return Map.copyOf(surfaces);
    }

    SpeedFields speedFields() {
        return speedFields;
    }

    boolean hasFronts(DistributedMesh mesh) {
        return plan.speeds().keySet().stream().anyMatch(patch -> mesh.area(patch) > 0);
    }

    /** Reads the speeds for the next move, and gives a measure of how many times too far a stride takes any front. */
    ToDoubleFunction<Stride> prepare(DistributedMesh mesh, RunState state) {
        if (!hasFronts(mesh)) {
            return stride -> 0;
        }
        if (!speedFields.isEmpty()) {
            replaceOrigin(speedFields.origin(mesh));
        }
        Map<Integer, Double> sizes = smallestSizes(mesh, plan.fronts(), plan.sizeLimits(state));
        return stride -> ways(stride).entrySet().stream()
                .mapToDouble(
                        way -> way.getValue() / (LONGEST * sizes.getOrDefault(way.getKey(), Double.POSITIVE_INFINITY)))
                .max()
                .orElse(0);
    }

    /** The state is that of the stride's end, but for the fronts. */
    Propagator.Moved burn(DistributedMesh mesh, RunState state, Stride stride) {
        if (!hasFronts(mesh)) {
            return new Propagator.Moved(mesh, state);
        }
        // Speeds that vary in space bend the rays, so the wave starts afresh in every move.
        SortedMap<Integer, Double> travelled = speedFields.isEmpty() ? state.travels() : new TreeMap<>();
        FrontStep step = step(travelled, stride, state);
        if (!travelled.isEmpty() && Propagation.cutsCorners(mesh, step)) {
            Surface restart = new Wave(origin.value(), travelled)
                    .restartFrom(plan.fronts().movingPart(mesh.surface()));
            surfaces.put(ORIGIN, restart);
            replaceOrigin(new Origin(restart));
            step = step(new TreeMap<>(), stride, state);
        }
        DistributedMesh moved = speedFields.leftInPlace(mesh, Propagation.move(mesh, step));
        double crumbs = state.crumbs();
        for (int region : new TreeSet<>(plan.fronts().into().values())) {
            Optional<Trouble> lag = Propagation.lag(moved, step, region);
            if (lag.isPresent() && region == Faces.OUTSIDE) {
                moved = catchUp(moved, lag.get(), step.resumed(), state);
            } else if (lag.isPresent()) {
                Cutting.Result cut =
                        Cutting.run(moved, lag.get().marks(), step, region, plan.goals(0, state), plan.keepTotals());
                moved = cut.mesh();
                crumbs += cut.crumbs();
            }
        }
        return new Propagator.Moved(moved, state.withFronts(new TreeMap<>(step.travels()), crumbs));
    }

    private DistributedMesh catchUp(DistributedMesh lagging, Trouble first, FrontStep step, RunState state) {
        DistributedMesh mesh = lagging;
        Trouble lag = first;
        for (int retry = 0; retry < RETRIES; retry++) {
            mesh = Propagation.move(upkeep.remeshAround(mesh, lag.marks(), state), step);
            Optional<Trouble> left = Propagation.lag(mesh, step, Faces.OUTSIDE);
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

    private FrontStep step(SortedMap<Integer, Double> travelled, Stride stride, RunState state) {
        SortedMap<Integer, Double> travels = new TreeMap<>(travelled);
        stride.distances().forEach((patch, distance) -> travels.merge(patch, distance, Double::sum));
        return new FrontStep(plan.fronts(), walls, origin, travels, ways(stride), plan.sizeLimits(state));
    }

    /** How far each front goes where it is fastest. */
    private SortedMap<Integer, Double> ways(Stride stride) {
        SortedMap<Integer, Double> ways = new TreeMap<>(stride.distances());
        speedFields
                .byPatch()
                .keySet()
                .forEach(patch -> ways.computeIfPresent(
                        patch, (same, time) -> time * origin.value().fastestPace()));
        return ways;
    }

    private static Map<Integer, Double> smallestSizes(DistributedMesh mesh, Fronts fronts, SizeLimits limits) {
        Map<Integer, Double> all = new TreeMap<>();
        mesh.parts()
                .collect(part -> smallestSizes(part, fronts, limits))
                .forEach(sizes -> sizes.forEach((patch, size) -> all.merge(patch, size, Math::min)));
        return all;
    }

    private static Map<Integer, Double> smallestSizes(Mesh part, Fronts fronts, SizeLimits limits) {
        Map<Integer, Double> sizes = new TreeMap<>();
        double[] asked = Marks.sizes(part);
        int[] patches = part.faces().patches();
        for (int face : Flat.where(patches.length, face -> fronts.moves(patches[face]))) {
            int node = part.faceNode(face, 0);
            sizes.merge(patches[face], limits.at(part.nodes().point(node), asked[node]), Math::min);
        }
        return sizes;
    }

    private void replaceOrigin(Origin next) {
        origin.unpersist();
        origin = spark.broadcast(next);
    }
}
