package meshlake.motion;

import java.util.Arrays;
import java.util.List;
import meshlake.adapt.RemeshFields;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.Tet;
import meshlake.quality.TetShape;

/**
 * Moves the nodes of a partition with its bodies. Each node makes a share of each body's rigid motion, so the cells near a
 * body turn with it unharmed. The shares are guessed from distances, and then relaxed by Jacobi sweeps on springs
 * along the edges that are the stiffer the shorter the edge and the smaller its dihedral angles, as in Zheng and
 * others, "An improved local remeshing algorithm for moving boundary problems" (2016).
 */
public final class SpringAnalogy {
    /** Enough to settle the coarse cells, of which there are few layers; the guess is good among the fine ones. */
    private static final int SWEEPS = 12;

    private final Mesh mesh;
    private final double[] shares;
    private final boolean[] pinned;

    private SpringAnalogy(Mesh mesh, BodyClearance surroundings) {
        this.mesh = mesh;
        shares = new double[mesh.nodes().count()];
        pinned = new boolean[shares.length];
        RigidBody body = surroundings.body();
        for (int face = 0; face < mesh.faces().count(); face++) {
            double share = body.patches().contains(mesh.faces().patches()[face]) ? 1 : 0;
            for (int k = 0; k < 3; k++) {
                pin(mesh.faceNode(face, k), share);
            }
        }
        for (int region : body.enclosedRegions()) {
            for (int node : Meshes.nodesOf(
                    mesh,
                    FlatArrays.where(mesh.cells().count(), c -> mesh.cells().regions()[c] == region))) {
                pin(node, 1);
            }
        }
        for (int node : FlatArrays.where(shares.length, node -> !pinned[node])) {
            shares[node] = surroundings.share(mesh.nodes().point(node));
        }
    }

    /** New coordinates, which hold for the nodes that have all their cells in the mesh. */
    public static double[] plan(Mesh mesh, List<BodyClearance> bodies, List<RigidMotion> motions) {
        double[] xyz = mesh.nodes().xyz().clone();
        for (int body = 0; body < bodies.size(); body++) {
            double[] shares = new SpringAnalogy(mesh, bodies.get(body)).relaxed();
            for (int node : FlatArrays.where(shares.length, node -> shares[node] > 0)) {
                Vec3.at(xyz, node)
                        .plus(shares[node], motions.get(body).of(mesh.nodes().point(node)))
                        .store(xyz, node);
            }
        }
        return xyz;
    }

    private void pin(int node, double share) {
        pinned[node] = true;
        shares[node] = share;
    }

    private double[] relaxed() {
        int[] cells = FlatArrays.where(mesh.cells().count(), cell -> RemeshFields.touches(mesh, cell, shares));
        int[] ends = new int[12 * cells.length];
        Arrays.setAll(ends, at -> mesh.cells().node(cells[at / 12], Tet.edgeCorner(at % 12 / 2, at % 2)));
        double[] stiffness = stiffness(cells);
        double[] totals = new double[shares.length];
        for (int at = 0; at < ends.length; at++) {
            totals[ends[at]] += stiffness[at / 2];
        }
        int[] free = FlatArrays.where(shares.length, node -> !pinned[node] && shares[node] > 0);
        double[] forces = new double[shares.length];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            Arrays.fill(forces, 0);
            for (int spring = 0; spring < stiffness.length; spring++) {
                double force = stiffness[spring] * (shares[ends[2 * spring + 1]] - shares[ends[2 * spring]]);
                forces[ends[2 * spring]] += force;
                forces[ends[2 * spring + 1]] -= force;
            }
            for (int node : free) {
                shares[node] += forces[node] / totals[node];
            }
        }
        return shares;
    }

    /** For each edge of each cell, 1 / (length · sine of the dihedral angle)², up to a constant. */
    private double[] stiffness(int[] cells) {
        double[] stiffness = new double[6 * cells.length];
        double[] squaredAreas = new double[4];
        for (int i = 0; i < cells.length; i++) {
            for (int side = 0; side < 4; side++) {
                Vec3 area = mesh.sideArea(4 * cells[i] + side);
                squaredAreas[side] = area.dot(area);
            }
            double volume = mesh.volume(cells[i]);
            for (int edge = 0; edge < 6; edge++) {
                double scale = volume
                        * TetShape.squaredDistance(
                                mesh.nodes().xyz(),
                                mesh.cells().node(cells[i], Tet.edgeCorner(edge, 0)),
                                mesh.cells().node(cells[i], Tet.edgeCorner(edge, 1)));
                stiffness[6 * i + edge] = squaredAreas[Tet.edgeCorner(5 - edge, 0)]
                        / scale
                        * (squaredAreas[Tet.edgeCorner(5 - edge, 1)] / scale);
            }
        }
        return stiffness;
    }
}
