package meshlake.stage;

import java.util.Optional;
import meshlake.front.Offsetting;
import meshlake.mesh.Flat;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.smooth.StepLimit;
import meshlake.spark.DistributedMesh;

/** Moves the fronts of a distributed mesh as far as its cells allow, and finds where that was not far enough. */
public final class Propagation {
    /** A cell may be squeezed to about 3°, or to a third of an angle that is already small. */
    private static final StepLimit AGAINST_FOLDS = new StepLimit(0.03, 0.1);

    /** A cell stays within about 13° and 158°, or gets no worse. */
    private static final StepLimit STAYS_FIT = new StepLimit(0.55, 1);

    private Propagation() {}

    public static DistributedMesh move(DistributedMesh mesh, FrontStep step) {
        Motion motion = new Motion(mesh);
        motion.move(
                (part, xyz) -> Offsetting.plan(part.mesh(), step.limits().atNodes(part.mesh()), step.advance()),
                AGAINST_FOLDS);
        return motion.finish();
    }

    /**
     * Fits a remeshed front to its wave again, where that spoils no cell. Only nodes whose cells are all new move, since
     * a transfer takes a cell with an old id for unchanged.
     */
    public static DistributedMesh refit(DistributedMesh remeshed, long lastOldCell, FrontStep step) {
        Motion motion = new Motion(remeshed);
        motion.move(
                (part, xyz) -> {
                    Mesh mesh = part.mesh();
                    double[] to = Offsetting.refit(mesh, step.limits().atNodes(mesh), step.advance());
                    int[] old = Flat.where(
                            mesh.cells().count(), cell -> mesh.cells().ids()[cell] <= lastOldCell);
                    int[] held = Meshes.nodesOf(mesh, old);
                    Flat.put(Flat.pick(xyz, 3, held), 3, held, to);
                    return to;
                },
                STAYS_FIT);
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
