package meshlake.stage;

import java.util.Arrays;
import java.util.Optional;
import meshlake.front.FaceOffsetting;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.smooth.MotionLimiter;
import meshlake.smooth.RegionAngles;
import meshlake.spark.DistributedMesh;

/** Moves the nodes of the fronts toward the wave as far as the cells allow, and finds those that lag behind it. */
public final class FrontMotion {
    /** A cell may be squeezed to about 3°, or to a third of an angle that is already small. */
    private static final MotionLimiter AGAINST_INVERSION = new MotionLimiter(0.03, 0.1);

    /** A cell stays within about 13° and 158°, or gets no worse. */
    private static final MotionLimiter KEEPS_QUALITY = new MotionLimiter(0.55, 1);

    private FrontMotion() {}

    public static DistributedMesh move(DistributedMesh mesh, FrontStep step, RegionAngles guarded) {
        return NodeMotion.apply(
                mesh,
                motion -> motion.move(
                        (partition, xyz) -> FaceOffsetting.plan(
                                partition.mesh(), step.limits().atNodes(partition.mesh()), step.advance()),
                        AGAINST_INVERSION.guarding(guarded)));
    }

    /**
     * Fits a remeshed front to its wave again, where that spoils no cell. Only nodes whose cells are all new move, since
     * a transfer takes a cell with an old id for unchanged.
     */
    public static DistributedMesh refit(DistributedMesh remeshed, long lastOldCell, FrontStep step) {
        return NodeMotion.apply(
                remeshed,
                motion -> motion.move(
                        (partition, xyz) -> {
                            Mesh mesh = partition.mesh();

                            int[] old = FlatArrays.where(
                                    mesh.cells().count(), cell -> mesh.cells().ids()[cell] <= lastOldCell);
                            int[] held = Meshes.nodesOf(mesh, old);
                            return FaceOffsetting.refit(
                                    mesh,
                                    step.limits().atNodes(mesh),
                                    step.advance(),
                                    node -> Arrays.binarySearch(held, node) < 0);
                        },
                        KEEPS_QUALITY));
    }

    /** The nodes that the wave has left behind, for the fronts that move into one region, or outward. */
    public static Optional<FlaggedNodes> laggingNodes(DistributedMesh mesh, FrontStep step, int region) {
        return FlaggedNodes.at(
                mesh,
                mesh.parts()
                        .map(partition -> step.levelSet(region)
                                .nodesToCut(partition, step.limits().atNodes(partition))));
    }

    /** Whether the step's wave has come through a wall anywhere, so that it needs a later origin. */
    public static boolean entersThroughWall(DistributedMesh mesh, FrontStep step) {
        return mesh.parts()
                .collect(partition -> step.fronts().consumedRegions().stream()
                        .anyMatch(region -> step.levelSet(region)
                                .entersThroughWall(
                                        partition, step.wave().walls().value())))
                .contains(true);
    }
}
