package meshlake.stage;

import java.util.List;
import java.util.Optional;
import meshlake.motion.BodyClearance;
import meshlake.motion.RigidMotion;
import meshlake.motion.SpringAnalogy;
import meshlake.smooth.MotionLimiter;
import meshlake.spark.DistributedMesh;
import org.apache.spark.broadcast.Broadcast;

/** Moves rigid bodies through a distributed mesh, with its nodes on springs. */
public final class BodyMotion {
    /** A cell may be squeezed to about 5°, or to half of an angle that is already small. */
    private static final MotionLimiter AGAINST_FOLDS = new MotionLimiter(0.08, 0.25);

    private BodyMotion() {}

    /** The mesh moved all the way, and so to be dropped if some of its cells are spoilt. */
    public record Attempt(DistributedMesh mesh, Optional<FlaggedNodes> spoilt) {}

    public static Attempt attempt(
            DistributedMesh mesh, Broadcast<List<BodyClearance>> bodies, List<RigidMotion> motions) {
        NodeMotion motion = new NodeMotion(mesh);
        motion.moveFreely((partition, xyz) -> SpringAnalogy.plan(partition.mesh(), bodies.value(), motions));
        DistributedMesh moved = motion.finish();
        return new Attempt(
                moved,
                FlaggedNodes.at(
                        mesh,
                        mesh.parts()
                                .zip(
                                        moved.parts(),
                                        (from, to) -> AGAINST_FOLDS.spoilt(
                                                from, to.nodes().xyz()))));
    }
}
