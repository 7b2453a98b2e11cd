package meshlake.stage;

import java.util.List;
import java.util.Optional;
import meshlake.motion.BodyClearance;
import meshlake.motion.RigidMotion;
import meshlake.motion.SpringAnalogy;
import meshlake.smooth.MotionLimiter;
import meshlake.smooth.RegionAngles;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Replicated;
import meshlake.spark.Subdomain;

/** Moves rigid bodies through a distributed mesh, with its nodes on springs. */
public final class BodyMotion {
    /** A cell may be squeezed to about 5°, or to half of an angle that is already small. */
    private static final MotionLimiter AGAINST_INVERSION = new MotionLimiter(0.08, 0.25);

    private BodyMotion() {}

    /** The mesh after the whole motion. If some nodes are flagged, their cells are too distorted and it must be dropped. */
    public record Attempt(DistributedMesh mesh, Optional<FlaggedNodes> distorted) {}

    public static Attempt attempt(
            DistributedMesh whole,
            Replicated<List<BodyClearance>> bodies,
            List<RigidMotion> motions,
            RegionAngles guarded) {
        Subdomain near = Subdomain.meeting(
                whole, bodies.value().stream().map(BodyClearance::reach).toList());
        DistributedMesh mesh = near.mesh();
        DistributedMesh moved = NodeMotion.apply(
                mesh,
                motion -> motion.moveFreely(
                        (partition, xyz) -> SpringAnalogy.plan(partition.mesh(), bodies.value(), motions)));
        return new Attempt(
                near.putBack(moved),
                FlaggedNodes.at(
                                mesh,
                                mesh.parts()
                                        .zip(
                                                moved.parts(),
                                                (from, to) -> AGAINST_INVERSION
                                                        .guarding(guarded)
                                                        .rejectedNodes(
                                                                from, to.nodes().xyz())))
                        .map(flagged -> new FlaggedNodes(
                                near.extend(
                                        flagged.marks(),
                                        partition ->
                                                new double[partition.nodes().count()]),
                                flagged.place())));
    }
}
