package meshlake.run;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import meshlake.adapt.RemeshFields;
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
import org.jspecify.annotations.Nullable;

/**
 * The sizes that the starting mesh had, for a case that has bodies and asks for no others.
 *
 * @param samples null for any other case
 */
record DefaultSizes(@Nullable SizeSamples samples) {
    /** Their name among a checkpoint's surfaces. */
    private static final String NAME = "sizes";

    /** However large the mesh, it has at most twice this many boxes. */
    private static final int BOXES = 20_000;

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
        Surface boxes =
                stored.containsKey(NAME) ? stored.get(NAME) : CacheScope.within(() -> sampled(plan, mesh, state));
        return new DefaultSizes(boxes.count() == 0 ? null : new SizeSamples(boxes));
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
