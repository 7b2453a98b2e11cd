package meshlake.stage;

import java.util.List;
import java.util.Optional;
import meshlake.motion.Displacement;
import meshlake.motion.Springs;
import meshlake.motion.Surroundings;
import meshlake.smooth.StepLimit;
import meshlake.spark.DistributedMesh;
import org.apache.spark.broadcast.Broadcast;

/** Moves rigid bodies through a distributed mesh, with its nodes on springs. */
public final class BodyMotion {
    /** A cell may be squeezed to about 5°, or to half of an angle that is already small. */
    private static final StepLimit AGAINST_FOLDS = new StepLimit(0.08, 0.25);

    private BodyMotion() {}

    /** The mesh moved all the way, and so to be dropped if some of its cells are spoilt. */
    public record Attempt(DistributedMesh mesh, Optional<Trouble> spoilt) {}

    public static Attempt attempt(
            DistributedMesh mesh, Broadcast<List<Surroundings>> bodies, List<Displacement> motions) {
        Motion motion = new Motion(mesh);
        motion.moveFreely((part, xyz) -> Springs.plan(part.mesh(), bodies.value(), motions));
        DistributedMesh moved = motion.finish();
        return new Attempt(
                moved,
                Trouble.at(
                        mesh,
                        mesh.parts()
                                .zip(
                                        moved.parts(),
                                        (from, to) -> AGAINST_FOLDS.spoilt(
                                                from, to.nodes().xyz()))));
    }
}
