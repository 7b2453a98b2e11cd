package meshlake.motion;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;

/** The nodes of a partition that follow a body along its {@link SlidingWalls}. */
final class WallNodes {
    /** A node stays if the motion meets one of its faces at a larger sine, as where a liner curves into its head. */
    private static final double STEEP = 0.4;

    private final Mesh mesh;
    private final SlidingWalls walls;
    private final RigidMotion motion;
    private final Map<Integer, Set<Integer>> sheetsOfNodes = new HashMap<>();

    WallNodes(Mesh mesh, SlidingWalls walls, RigidMotion motion) {
        this.mesh = mesh;
        this.walls = walls;
        this.motion = motion;
        Twist twist = motion.twist();
        for (int face = 0; face < mesh.faces().count(); face++) {
            Vec3 centroid = mesh.sideCentroid(mesh.faces().slots()[face]), area = mesh.areaVector(face);
            int sheet = Math.abs(twist.at(centroid).unit().dot(area.unit())) > STEEP
                    ? SlidingWalls.NO_SHEET
                    : walls.sheetOf(mesh.faces().patches()[face], centroid, area);
            for (int k = 0; k < 3; k++) {
                sheetsOfNodes
                        .computeIfAbsent(mesh.faceNode(face, k), first -> new TreeSet<>())
                        .add(sheet);
            }
        }
        sheetsOfNodes.values().removeIf(sheets -> sheets.contains(SlidingWalls.NO_SHEET));
    }

    boolean slides(int node) {
        return sheetsOfNodes.containsKey(node);
    }

    /** The displacement of a sliding node that makes a share of the motion. */
    Vec3 move(int node, double share) {
        Vec3 from = mesh.nodes().point(node), to = motion.share(share).apply(from);
        for (int sheet : sheetsOfNodes.getOrDefault(node, Set.of())) {
            to = walls.onto(sheet, to);
        }
        return to.minus(from);
    }
}
