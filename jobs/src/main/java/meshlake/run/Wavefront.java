package meshlake.run;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.front.FrontSpeeds;
import meshlake.front.RayLengths;
import meshlake.front.WaveMeasures;
import meshlake.front.WaveOrigin;
import meshlake.mesh.Surface;
import meshlake.spark.DistributedMesh;
import meshlake.stage.BroadcastWave;
import meshlake.surface.ReferenceSurface;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** The true fronts of a run: the walls, the wave's origin and its rays, which go into every checkpoint. */
final class Wavefront {
    private static final String WALLS = "walls";
    private static final String ORIGIN = "origin";
    private static final String RAYS = "rays";

    private final JavaSparkContext spark;
    private final ResolvedCase plan;
    private final Broadcast<ReferenceSurface> walls;
    private final Map<String, Surface> surfaces;

    /** Of the present state and of the moves tried from it. Rays are told apart by identity. */
    private final Map<BroadcastWave, WaveMeasures> surveys = new HashMap<>();

    private final Map<BroadcastWave, WaveMeasures> forecasts = new HashMap<>();
    private Broadcast<WaveOrigin> origin;
    private RayLengths rays;

    Wavefront(JavaSparkContext spark, ResolvedCase plan, Map<String, Surface> stored) {
        this.spark = spark;
        this.plan = plan;
        surfaces = new TreeMap<>(stored);
        walls = spark.broadcast(new ReferenceSurface(Objects.requireNonNull(stored.get(WALLS))));
        origin = spark.broadcast(new WaveOrigin(Objects.requireNonNull(stored.get(ORIGIN))));
        Surface storedRays = stored.get(RAYS);
        rays = storedRays == null
                ? RayLengths.atOrigin(origin.value(), plan.speedFields().keySet())
                : RayLengths.fromSurface(storedRays, plan.speedFields().keySet());
        keep(rays);
    }

    static Map<String, Surface> startingSurfaces(ResolvedCase plan, Surface start) {
        Surface still = start.select(face -> !plan.rigidPatches().contains(start.patches()[face]));
        return Map.of(
                WALLS, plan.fronts().fixedPart(still), ORIGIN, plan.fronts().movingPart(start));
    }

    /** Whether a checkpoint has speed fields but no rays, as in the first release, whose origin was the meshed front. */
    static boolean lacksRays(ResolvedCase plan, Map<String, Surface> stored) {
        return !plan.speedFields().isEmpty() && !stored.containsKey(RAYS);
    }

    static Map<String, Surface> withOrigin(Map<String, Surface> stored, Surface origin) {
        return Map.of(WALLS, Objects.requireNonNull(stored.get(WALLS)), ORIGIN, origin);
    }

    /** What a checkpoint must hold for the run to go on. */
    Map<String, Surface> surfaces() {
        return Map.copyOf(surfaces);
    }

    /** The wave of the run's present state. */
    BroadcastWave now(RunState state) {
        return new BroadcastWave(walls, origin, state.travels(), rays);
    }

    BroadcastWave at(SortedMap<Integer, Double> travels, RayLengths later) {
        return new BroadcastWave(walls, origin, travels, later);
    }

    RayLengths.Speeds speeds(FrontSpeeds front) {
        return rays.speeds(origin.value(), front);
    }

    WaveMeasures survey(BroadcastWave wave) {
        return surveys.computeIfAbsent(wave, unknown -> unknown.survey(spark));
    }

    /** A quicker survey of a wave that is later than the state's, which leaves out the faces that have burnt away. */
    WaveMeasures forecast(BroadcastWave wave, RunState state) {
        return surveys.containsKey(wave)
                ? survey(wave)
                : forecasts.computeIfAbsent(
                        wave,
                        unknown -> unknown.survey(spark, survey(now(state)).burning()));
    }

    /** The true area of each front, by name. */
    Map<String, Double> areas(RunState state) {
        Map<Integer, Double> left = survey(now(state)).areas();
        Map<String, Double> areas = new TreeMap<>();
        plan.speeds()
                .keySet()
                .forEach(patch -> areas.put(plan.labels().patchName(patch), left.getOrDefault(patch, 0.0)));
        return areas;
    }

    /** Takes a move for made. */
    void reach(BroadcastWave wave) {
        surveys.keySet().removeIf(other -> !other.equals(wave));
        forecasts.clear();
        keep(wave.rays());
    }

    /** Makes the meshed front the origin, and gives the state that goes with that. */
    RunState restart(DistributedMesh mesh, RunState state) {
        Surface next = now(state).value().restartFrom(plan.fronts().movingPart(mesh.surface()));
        surfaces.put(ORIGIN, next);
        origin.unpersist();
        origin = spark.broadcast(new WaveOrigin(next));
        keep(RayLengths.atOrigin(origin.value(), rays.patches()));
        return state.atNewOrigin();
    }

    private void keep(RayLengths next) {
        rays = next;
        if (!next.patches().isEmpty()) {
            surfaces.put(RAYS, next.toSurface(origin.value()));
        }
    }
}
