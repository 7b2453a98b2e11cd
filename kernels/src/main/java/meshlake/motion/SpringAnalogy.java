package meshlake.motion;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.List;
import meshlake.adapt.RemeshFields;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.FrozenCells;
import meshlake.mesh.Incidence;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.Tet;
import meshlake.quality.TetShape;
import org.jspecify.annotations.Nullable;

/**
 * Deforms a partition's mesh around its moving bodies. Each node follows each body's rigid motion with a weight between
 * 0 and 1, so the cells near a body rotate with it undistorted. The weights are guessed from distances, and then
 * relaxed by Jacobi sweeps on edge springs. A spring is stiffer on a shorter edge and at a smaller dihedral angle, as
 * in Zheng and others, "An improved local remeshing algorithm for moving boundary problems" (2016).
 */
public final class SpringAnalogy {
    /**
     * Enough to converge across the few layers of coarse cells. Among the fine cells the initial guess is already good.
     */
    private static final int SWEEPS = 12;

    private final Mesh mesh;
    private final double[] weights;
    private final boolean[] pinned;
    private final RigidMotion motion;
    private final @Nullable WallNodes onWalls;

    private SpringAnalogy(Mesh mesh, BodyClearance clearance, RigidMotion motion) {
        this.mesh = mesh;
        this.motion = motion;
        weights = new double[mesh.nodes().count()];
        pinned = new boolean[weights.length];
        RigidBody body = clearance.body();
        onWalls = body.walls() == null ? null : new WallNodes(mesh, body.walls(), motion);
        for (int place = 0; place < 3 * mesh.faces().count(); place++) {
            int node = mesh.faceNode(place / 3, place % 3);
            if (body.patches().contains(mesh.faces().patches()[place / 3])) {
                pin(node, 1);
            } else if (onWalls == null || !onWalls.slides(node)) {
                pinned[node] = true;
            }
        }
        FrozenCells frozen = new FrozenCells(mesh);
        for (int cell : frozen.cells()) {
            for (int k = 0; k < 4; k++) {
                pin(mesh.cells().node(cell, k), body.patches().contains(frozen.carrier(cell)) ? 1 : 0);
            }
        }
        for (int region : body.enclosedRegions()) {
            for (int node : Meshes.nodesOf(
                    mesh,
                    FlatArrays.where(mesh.cells().count(), c -> mesh.cells().regions()[c] == region))) {
                pin(node, 1);
            }
        }
        for (int node : FlatArrays.where(weights.length, node -> !pinned[node])) {
            weights[node] = clearance.weight(mesh.nodes().point(node));
        }
    }

    /** New coordinates, valid for the nodes whose cells are all in the mesh. */
    public static double[] plan(Mesh mesh, List<BodyClearance> bodies, List<RigidMotion> motions) {
        double[] xyz = mesh.nodes().xyz().clone();
        for (int body = 0; body < bodies.size(); body++) {
            SpringAnalogy springs = new SpringAnalogy(mesh, bodies.get(body), motions.get(body));
            double[] weights = springs.relaxed();
            for (int node : FlatArrays.where(weights.length, node -> weights[node] > 0)) {
                Vec3.at(xyz, node).plus(springs.move(node)).store(xyz, node);
            }
        }
        return xyz;
    }

    private Vec3 move(int node) {
        return onWalls != null && !pinned[node] && onWalls.slides(node)
                ? onWalls.move(node, weights[node])
                : motion.of(mesh.nodes().point(node)).times(weights[node]);
    }

    private void pin(int node, double weight) {
        pinned[node] = true;
        weights[node] = weight;
    }

    private double[] relaxed() {
        int[] free = FlatArrays.where(weights.length, node -> !pinned[node] && weights[node] > 0);
        Springs springs = springsAt(free);
        double[] next = new double[free.length];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int i = 0; i < free.length; i++) {
                double own = weights[free[i]], force = 0, total = 0;
                for (int spring = springs.starts[i]; spring < springs.starts[i + 1]; spring++) {
                    force += springs.stiffness[spring] * (weights[springs.ends[spring]] - own);
                    total += springs.stiffness[spring];
                }
                next[i] = own + force / total;
            }
            FlatArrays.put(next, 1, free, weights);
        }
        return weights;
    }

    /** For each of some nodes, the far end and the stiffness of the spring on each of its edges. */
    private record Springs(int[] starts, int[] ends, double[] stiffness) {}

    private Springs springsAt(int[] nodes) {
        double[] byCell = stiffness();
        int[] n = mesh.cells().nodes();
        Incidence around = Incidence.ofCells(mesh);
        int[] starts = new int[nodes.length + 1], springTo = FlatArrays.filled(weights.length, -1);
        IntArrayList ends = new IntArrayList();
        DoubleArrayList stiffness = new DoubleArrayList();
        for (int i = 0; i < nodes.length; i++) {
            for (int at = around.start(nodes[i]); at < around.end(nodes[i]); at++) {
                int place = around.place(at);
                for (int step = 1; step < 4; step++) {
                    int other = n[place ^ step];
                    if (springTo[other] < starts[i]) {
                        springTo[other] = ends.size();
                        ends.add(other);
                        stiffness.add(0);
                    }
                    stiffness.buffer[springTo[other]] +=
                            byCell[6 * (place / 4) + Tet.edgeBetween(place % 4, (place ^ step) % 4)];
                }
            }
            starts[i + 1] = ends.size();
        }
        return new Springs(starts, ends.buffer, stiffness.buffer);
    }

    /** For each edge of each cell that moves, 1 / (length · sine of the dihedral angle)², up to a constant. */
    private double[] stiffness() {
        double[] stiffness = new double[6 * mesh.cells().count()];
        double[] squaredAreas = new double[4];
        for (int cell : FlatArrays.where(mesh.cells().count(), cell -> RemeshFields.touches(mesh, cell, weights))) {
            for (int side = 0; side < 4; side++) {
                Vec3 area = mesh.sideArea(4 * cell + side);
                squaredAreas[side] = area.dot(area);
            }
            double volume = mesh.volume(cell);
            for (int edge = 0; edge < 6; edge++) {
                double perScale = 1
                        / (volume
                                * TetShape.squaredDistance(
                                        mesh.nodes().xyz(),
                                        mesh.cells().node(cell, Tet.edgeCorner(edge, 0)),
                                        mesh.cells().node(cell, Tet.edgeCorner(edge, 1))));
                stiffness[6 * cell + edge] = squaredAreas[Tet.edgeCorner(5 - edge, 0)]
                        * perScale
                        * (squaredAreas[Tet.edgeCorner(5 - edge, 1)] * perScale);
            }
        }
        return stiffness;
    }
}
