package meshlake.stage;

import java.util.Optional;
import meshlake.front.Offsetting;
import meshlake.smooth.StepLimit;
import meshlake.spark.DistributedMesh;

/** Moves the fronts of a distributed mesh as far as its cells allow, and finds where that was not far enough. */
public final class Propagation {
    /** A cell may be squeezed to about 3°, or to a third of an angle that is already small. */
    private static final StepLimit AGAINST_FOLDS = new StepLimit(0.03, 0.1);

    private Propagation() {}

    public static DistributedMesh move(DistributedMesh mesh, FrontStep step) {
        Motion motion = new Motion(mesh);
        motion.move(
                (part, xyz) -> Offsetting.plan(part.mesh(), step.limits().atNodes(part.mesh()), step.advance()),
                AGAINST_FOLDS);
        return motion.finish();
    }

    /** The nodes that the wave has left behind, for the fronts that move into one region, or outward. */
    public static Optional<Trouble> lag(DistributedMesh mesh, FrontStep step, int region) {
        return Trouble.at(
                mesh,
                mesh.parts()
                        .map(part -> step.passage(region)
                                .overtaken(part, step.limits().atNodes(part))));
    }

    /** Whether the step's wave has come through a wall anywhere, so that it needs a later origin. */
    public static boolean cutsCorners(DistributedMesh mesh, FrontStep step) {
        return mesh.parts()
                .collect(part -> step.fronts().consumedRegions().stream()
                        .anyMatch(region -> step.passage(region).entersThroughWall(part)))
                .contains(true);
    }
}
