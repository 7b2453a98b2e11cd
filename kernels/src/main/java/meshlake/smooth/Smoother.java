package meshlake.smooth;

import java.util.Arrays;
import meshlake.geometry.Vec3;
import meshlake.mesh.Incidence;
import meshlake.mesh.Mesh;
import meshlake.quality.DihedralQuality;
import meshlake.quality.StretchedLayers;
import meshlake.quality.TetShape;

/**
 * Moves the inner nodes of one partition, one at a time. Nodes on patches stay, and so does any node that is not listed:
 * the listed ones must have all their cells in the mesh. No positive cell inverts, except in a tangle.
 */
public final class Smoother {
    /** Over-relaxation: stepping past each node's optimum spreads a correction across the mesh in fewer sweeps. */
    private static final double STRETCH = 1.35;

    /** A node that moves less than this share of its edges gives its neighbours no reason to move. */
    private static final double AT_REST = 0.004;

    /** The grade below which a cell's worst angle is worth a little mean quality, and at which the search ends. */
    private static final double POOR_GRADE = 0.8;

    private final Mesh mesh;
    private final int[] nodes;
    private final double maxMove;
    private final double[] xyz;
    private final Incidence around;
    private final boolean[] pinned;
    private final NodeBall star = new NodeBall();

    /** Starts from {@code current}; no node will end further than {@code maxMove} from where the mesh has it. */
    public Smoother(Mesh mesh, double[] current, int[] nodes, double maxMove) {
        this.mesh = mesh;
        this.nodes = nodes;
        this.maxMove = maxMove;
        xyz = current.clone();
        around = Incidence.ofCells(mesh);
        pinned = new boolean[mesh.nodes().count()];
        for (int place = 0; place < 3 * mesh.faces().count(); place++) {
            pinned[mesh.faceNode(place / 3, place % 3)] = true;
        }
    }

    /**
     * Also holds the nodes of the mesh's {@link StretchedLayers}, but for those of inverted cells. Smoothing aims at equal edges,
     * so it would thicken the layers, and shear them into cells with large angles.
     */
    public Smoother keepingLayers() {
        int[] layers = StretchedLayers.cellsOf(mesh);
        boolean[] seen = new boolean[layers.length > 0 ? pinned.length : 0];
        for (int place = 0; place < 4 * layers.length; place++) {
            int node = mesh.cells().node(layers[place / 4], place % 4);
            if (!seen[node] && !pinned[node]) {
                Vec3 centre = load(node);
                pinned[node] = star.worstRatio(centre) > 0;
            }
            seen[node] = true;
        }
        return this;
    }

    /** The coordinates after some sweeps that lower the {@link Distortion}, untangling where they must. */
    public double[] relax(int sweeps) {
        Distortion distortion = new Distortion();
        boolean[] resting = pinned.clone();
        for (int sweep = 0; sweep < sweeps; sweep++) {
            for (int node : nodes) {
                if (resting[node]) {
                    continue;
                }
                Vec3 from = Vec3.at(xyz, node);
                distortion.clear(from);
                for (int i = around.start(node); i < around.end(node); i++) {
                    distortion.add(xyz, mesh.cells().nodes(), around.place(i), 1);
                }
                Vec3 free = distortion.descend(AllowedDirections.SPACE, distortion.isTangled() ? 1 : STRETCH);
                Vec3 to = capped(node, free);
                if (to.equals(free) || distortion.isLowerAt(to)) {
                    to.store(xyz, node);
                }
                resting[node] = true;
                if (distortion.isTangled() || to.distance(from) > AT_REST * edgeAt(node)) {
                    wakeAround(node, resting);
                }
            }
        }
        return xyz;
    }

    /** The coordinates after some sweeps that raise the worst angles around the nodes of poor cells. */
    public double[] easeWorstAngles(int sweeps) {
        boolean[] resting = new boolean[pinned.length];
        for (int sweep = 0; sweep < sweeps; sweep++) {
            markPoorCells(resting);
            for (int node : nodes) {
                if (!resting[node]) {
                    Vec3 from = load(node);
                    Vec3 to = capped(
                            node, AngleSearch.climb(star, from, AllowedDirections.SPACE, edgeAt(node), POOR_GRADE));
                    (star.worstGrade(to, 0) > star.worstGrade(from, 0) ? to : from).store(xyz, node);
                }
            }
        }
        return xyz;
    }

    private void markPoorCells(boolean[] resting) {
        Arrays.fill(resting, true);
        DihedralQuality grade = new DihedralQuality();
        int[] n = mesh.cells().nodes();
        for (int at = 0; at < n.length; at += 4) {
            if (TetShape.meanRatioCubed(xyz, n[at], n[at + 1], n[at + 2], n[at + 3]) < DihedralQuality.SURELY_GOOD_RATIO
                    && grade.of(xyz, n[at], n[at + 1], n[at + 2], n[at + 3]) < POOR_GRADE) {
                wake(at, resting);
            }
        }
    }

    private Vec3 load(int node) {
        star.clear();
        for (int i = around.start(node); i < around.end(node); i++) {
            star.add(xyz, mesh.cells().nodes(), around.place(i), 1);
        }
        return Vec3.at(xyz, node);
    }

    private Vec3 capped(int node, Vec3 point) {
        if (maxMove == Double.POSITIVE_INFINITY) {
            return point;
        }
        Vec3 origin = mesh.nodes().point(node);
        double move = origin.distance(point);
        return move <= maxMove ? point : origin.towards(point, maxMove / move);
    }

    private double edgeAt(int node) {
        int[] n = mesh.cells().nodes();
        int at = around.place(around.start(node)) & ~3;
        return Math.sqrt(TetShape.squaredEdges(xyz, n[at], n[at + 1], n[at + 2], n[at + 3]) / 6);
    }

    private void wakeAround(int node, boolean[] resting) {
        for (int i = around.start(node); i < around.end(node); i++) {
            wake(around.place(i) & ~3, resting);
        }
    }

    private void wake(int firstPlace, boolean[] resting) {
        for (int place = firstPlace; place < firstPlace + 4; place++) {
            resting[mesh.cells().nodes()[place]] = pinned[mesh.cells().nodes()[place]];
        }
    }
}
