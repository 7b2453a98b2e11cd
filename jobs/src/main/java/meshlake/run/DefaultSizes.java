package meshlake.run;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import meshlake.adapt.NodeSizes;
import meshlake.adapt.RemeshFields;
import meshlake.adapt.SizeLimits;
import meshlake.cache.CacheScope;
import meshlake.casefile.Case;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Surface;
import meshlake.motion.BodyClearance;
import meshlake.motion.RigidMotion;
import meshlake.motion.SizeSamples;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Replicated;
import meshlake.stage.Freezing;
import org.jspecify.annotations.Nullable;

/**
 * The sizes that the starting mesh had, for a case that has bodies and asks for no others.
 *
 * @param samples null for any other case
 */
record DefaultSizes(@Nullable SizeSamples samples) {
    /** Their name among a checkpoint's surfaces. */
    private static final String NAME = "sizes";

    /** However large the mesh, it has at most about twice this many boxes. */
    private static final int BOXES = 20_000;

    /** The most by which all sizes grow to keep the number of cells, and the trials that find by how much. */
    private static final double LARGEST_FACTOR = 1.3;

    private static final int TRIALS = 3;
    private static final int FEWEST_NODES = 4;
    private static final int CELLS_PER_NODE = 5;

    /** Those among the stored surfaces, or else the sizes that the mesh has now. */
    static DefaultSizes of(ResolvedCase plan, DistributedMesh mesh, RunState state, Map<String, Surface> stored) {
        Case.Size size = plan.source().size();
        if (plan.bodies().isEmpty()
                || size.edge() != null
                || size.field() != null
                || !size.metric().isEmpty()
                || plan.source().leavesSizeOpen()) {
            return new DefaultSizes(null);
        }
        if (stored.containsKey(NAME)) {
            return new DefaultSizes(new SizeSamples(stored.get(NAME)));
        }
        return CacheScope.within(() -> {
            Surface boxes = sampled(plan, mesh, state);
            return boxes.count() == 0
                    ? new DefaultSizes(null)
                    : keepingCount(new SizeSamples(boxes), plan, mesh, state);
        });
    }

    /** Near a body the remesher grades more gently than many meshers do. Larger cells elsewhere make up for that. */
    private static DefaultSizes keepingCount(
            SizeSamples given, ResolvedCase plan, DistributedMesh mesh, RunState state) {
        Replicated<SizeLimits> limits = mesh.replicate(SizeLimits.of(List.of())
                .beside(mesh.surface(), plan.rigidPatches())
                .beside(Freezing.skin(mesh)));
        double factor = 1;
        for (int trial = 0; trial < TRIALS; trial++) {
            double cells = new DefaultSizes(given.scaled(factor))
                            .onto(mesh, plan, state)
                            .parts()
                            .collect(partition -> Arrays.stream(NodeSizes.demand(partition, limits.value()))
                                    .sum())
                            .stream()
                            .reduce(0.0, Double::sum);
            factor = Math.max(1, Math.min(LARGEST_FACTOR, factor * Math.sqrt(cells / (double) mesh.cellCount())));
        }
        return new DefaultSizes(given.scaled(factor));
    }

    Map<String, Surface> surfaces() {
        return samples == null ? Map.of() : Map.of(NAME, samples.toSurface());
    }

    /** The mesh with these sizes, for its bodies as they lie now. */
    DistributedMesh onto(DistributedMesh mesh, ResolvedCase plan, RunState state) {
        if (samples == null) {
            return mesh;
        }
        Replicated<SizeSamples> sent = mesh.replicate(samples);
        Map<Integer, RigidMotion> poses = poses(plan, state);
        return mesh.withSameTopology(mesh.parts()
                .map(partition -> partition.withField(Field.scalar(
                        RemeshFields.SIZE, Location.NODE, sent.value().at(partition.nodes(), poses)))));
    }

    private static Surface sampled(ResolvedCase plan, DistributedMesh mesh, RunState state) {
        Replicated<List<BodyClearance>> bodies = mesh.replicate(new ClearanceCheck(plan, mesh).bodies());
        Map<Integer, RigidMotion> poses = poses(plan, state);
        int fewest = (int) Math.max(FEWEST_NODES, mesh.cellCount() / CELLS_PER_NODE / BOXES);
        return Surface.merge(mesh.parts()
                .mapIndexed((index, partition) -> SizeSamples.boxesOf(
                        partition,
                        RemeshFields.sizes(partition),
                        bodies.value(),
                        poses,
                        fewest,
                        (long) index << Integer.SIZE))
                .collect(boxes -> boxes));
    }

    private static Map<Integer, RigidMotion> poses(ResolvedCase plan, RunState state) {
        Map<Integer, RigidMotion> poses = new TreeMap<>();
        plan.bodies().forEach((name, body) -> poses.put(body.firstPatch(), state.pose(name)));
        return poses;
    }
}
