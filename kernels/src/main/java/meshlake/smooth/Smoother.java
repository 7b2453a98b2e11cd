package meshlake.smooth;

import java.util.Arrays;
import meshlake.geometry.Vec3;
import meshlake.mesh.FrozenCells;
import meshlake.mesh.Incidence;
import meshlake.mesh.Mesh;
import meshlake.metric.MetricField;
import meshlake.metric.NodeMetrics;
import meshlake.quality.DihedralQuality;
import meshlake.quality.ShapeMeasure;
import meshlake.quality.StretchedLayers;
import meshlake.quality.TetShape;

/**
 * Smooths the interior nodes of one partition, one at a time. Only the listed nodes move, and each must have its whole
 * ball in the mesh. Nodes on patches and of frozen cells are fixed. A valid cell can invert only while an inverted neighbour is being
 * untangled. If the mesh has a {@link MetricField}, cells are made regular in that.
 */
public final class Smoother {
    /** Over-relaxation: stepping past each node's optimum spreads a correction across the mesh in fewer sweeps. */
    private static final double OVER_RELAXATION = 1.35;

    /** A move below this fraction of the local edge length does not reactivate the node's neighbours. */
    private static final double CONVERGED_MOVE = 0.004, ROUGHLY_CONVERGED_MOVE = 0.02;

    /**
     * Below this dihedral quality (16.1° or 153.2°), mean quality is traded for better angles. The search ends at it.
     */
    private static final double POOR_QUALITY = 0.8;

    private final Mesh mesh;
    private final int[] nodes;
    private final double maxMove;
    private final double[] xyz;
    private final Incidence around;
    private final boolean[] fixed;

    private final ShapeMeasure measure;
    private final NodeBall ball;

    /** Starts from {@code current}; no node will end further than {@code maxMove} from where the mesh has it. */
    public Smoother(Mesh mesh, double[] current, int[] nodes, double maxMove) {
        this.mesh = mesh;
        this.nodes = nodes;
        this.maxMove = maxMove;
        xyz = current.clone();
        around = Incidence.ofCells(mesh);
        measure = MetricField.measureOf(mesh);
        ball = new NodeBall(measure);
        fixed = new boolean[mesh.nodes().count()];
        for (int place = 0; place < 3 * mesh.faces().count(); place++) {
            fixed[mesh.faceNode(place / 3, place % 3)] = true;
        }
        for (int node : new FrozenCells(mesh).nodes()) {
            fixed[node] = true;
        }
    }

    /**
     * Also fixes the nodes of the mesh's {@link StretchedLayers}, except those of inverted cells. Smoothing aims at
     * equal edges, so it would thicken the layers, and shear them into cells with large angles.
     */
    public Smoother keepingLayers() {
        int[] layers = StretchedLayers.cellsOf(mesh);
        boolean[] seen = new boolean[layers.length > 0 ? fixed.length : 0];
        for (int place = 0; place < 4 * layers.length; place++) {
            int node = mesh.cells().node(layers[place / 4], place % 4);
            if (!seen[node] && !fixed[node]) {
                Vec3 centre = load(node);
                fixed[node] = ball.worstRatio(centre) > 0;
            }
            seen[node] = true;
        }
        return this;
    }

    /** The coordinates after some sweeps that lower the {@link Distortion}, untangling where they must. */
    public double[] relax(int sweeps) {
        return relax(sweeps, CONVERGED_MOVE);
    }

    /** The same, but less thorough: for a mesh that will be moved and smoothed again. */
    public double[] relaxRoughly(int sweeps) {
        return relax(sweeps, ROUGHLY_CONVERGED_MOVE);
    }

    private double[] relax(int sweeps, double convergedMove) {
        Distortion distortion = new Distortion(measure);
        boolean[] inactive = fixed.clone();
        for (int sweep = 0; sweep < sweeps; sweep++) {
            for (int node : nodes) {
                if (inactive[node]) {
                    continue;
                }
                Vec3 from = Vec3.at(xyz, node);
                distortion.clear(from);
                for (int i = around.start(node); i < around.end(node); i++) {
                    distortion.add(xyz, mesh.cells().nodes(), around.place(i), 1);
                }
                Vec3 free =
                        distortion.newtonMove(AllowedDirections.SPACE, distortion.isTangled() ? 1 : OVER_RELAXATION);
                Vec3 to = capped(node, free);
                if (to.equals(free) || distortion.isLowerAt(to)) {
                    to.store(xyz, node);
                }
                inactive[node] = true;
                if (distortion.isTangled() || to.distance(from) > convergedMove * edgeAt(node)) {
                    activateAround(node, inactive);
                }
            }
        }
        return xyz;
    }

    /** The coordinates after some sweeps that raise the worst angles around the nodes of poor cells. */
    public double[] improveWorstAngles(int sweeps) {
        boolean[] inactive = new boolean[fixed.length];
        for (int sweep = 0; sweep < sweeps; sweep++) {
            markPoorCells(inactive);
            for (int node : nodes) {
                if (!inactive[node]) {
                    Vec3 from = load(node);
                    Vec3 to = capped(
                            node, AngleSearch.maximise(ball, from, searchDirections(node), edgeAt(node), POOR_QUALITY));
                    (ball.worstQuality(to, 0) > ball.worstQuality(from, 0) ? to : from).store(xyz, node);
                }
            }
        }
        return xyz;
    }

    private void markPoorCells(boolean[] inactive) {
        Arrays.fill(inactive, true);
        DihedralQuality quality = new DihedralQuality(measure);
        int[] n = mesh.cells().nodes();
        for (int at = 0; at < n.length; at += 4) {
            if (measure.meanRatioCubed(xyz, n[at], n[at + 1], n[at + 2], n[at + 3]) < DihedralQuality.SURELY_GOOD_RATIO
                    && quality.of(xyz, n[at], n[at + 1], n[at + 2], n[at + 3]) < POOR_QUALITY) {
                activate(at, inactive);
            }
        }
    }

    /** A step of {@link #edgeAt} along any of them is about one edge. */
    private AllowedDirections searchDirections(int node) {
        return measure instanceof NodeMetrics metrics
                ? AllowedDirections.SPACE.orthogonalIn(metrics.root(node), 1 / edgeAt(node))
                : AllowedDirections.SPACE;
    }

    private Vec3 load(int node) {
        ball.clear();
        ball.setCentreFrame(node);
        for (int i = around.start(node); i < around.end(node); i++) {
            ball.add(xyz, mesh.cells().nodes(), around.place(i), 1);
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

    private void activateAround(int node, boolean[] inactive) {
        for (int i = around.start(node); i < around.end(node); i++) {
            activate(around.place(i) & ~3, inactive);
        }
    }

    private void activate(int firstPlace, boolean[] inactive) {
        for (int place = firstPlace; place < firstPlace + 4; place++) {
            inactive[mesh.cells().nodes()[place]] = fixed[mesh.cells().nodes()[place]];
        }
    }
}
