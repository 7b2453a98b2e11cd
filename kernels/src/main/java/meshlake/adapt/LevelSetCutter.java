package meshlake.adapt;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import meshlake.adapt.RemeshThresholds.ShapeLimits;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.smooth.NodeBall;

/**
 * Discretises the zero level of a {@link LevelSet} around the pending nodes of a submesh: it splits edges and snaps
 * nodes until no edge of the region crosses the level. Nodes go to the true crossing, so the level is never rounded to
 * the mesh. The resulting cells are valid but may be very poor, and need a remesh.
 */
public final class LevelSetCutter {
    private static final ShapeLimits SHAPES = RemeshThresholds.DEFAULT.shapes();

    /**
     * If a crossing is within this fraction of an edge from a node that can move, the node snaps to it instead of a
     * split.
     */
    private static final double SNAP_FRACTION = 0.2;

    private static final int SEARCH_STEPS = 12;

    private final EditableMesh mesh;
    private final LevelSet level;
    private final EdgeSplitter splitter;
    private final IntIntHashMap sides = new IntIntHashMap();
    private final IntArrayList shell = new IntArrayList();
    private final NodeBall ball;

    private LevelSetCutter(EditableMesh mesh, LevelSet level) {
        this.mesh = mesh;
        this.level = level;
        splitter = new EdgeSplitter(mesh);
        ball = new NodeBall(mesh.metric.shapes());
    }

    public static Mesh cut(Mesh submesh, RemeshContext context, LevelSet level) {
        EditableMesh mesh = EditableMeshBuilder.load(submesh, context, 1);
        LevelSetCutter cutter = new LevelSetCutter(mesh, level);
        new EdgeScan(mesh).run((a, b) -> cutter.priority(a, b, 0), cutter::splitAtMaximum);
        new EdgeScan(mesh).run((a, b) -> cutter.priority(a, b, 1), cutter::snapToCrossing);
        new EdgeScan(mesh).run((a, b) -> cutter.priority(a, b, 1), cutter::splitAtCrossing);
        return MeshPacker.pack(mesh);
    }

    /**
     * The length of an edge of the region that has one end below zero, if its other end is above zero ({@code highest}
     * is 1) or is not ({@code highest} is 0). Zero for any other edge.
     */
    private double priority(int a, int b, int highest) {
        if (mesh.isOnBorder(a) || mesh.isOnBorder(b) || !isInRegion(a, b)) {
            return 0;
        }
        return Math.min(side(a), side(b)) < 0 && Math.max(0, Math.max(side(a), side(b))) == highest
                ? mesh.length(a, b)
                : 0;
    }

    /**
     * Where two fronts converge, an edge can have both ends below zero and its middle above. Splits it at the maximum.
     */
    private boolean splitAtMaximum(int a, int b) {
        double size = mesh.sizes[a];
        if (distance(a, b, 0.5) < -LevelSet.THIN * size || isOnFront(a, b)) {
            return false;
        }
        double low = SNAP_FRACTION;
        double high = 1 - SNAP_FRACTION;
        for (int step = 0; step < SEARCH_STEPS / 2; step++) {
            double middle = (low + high) / 2;
            boolean rising = distance(a, b, middle + 0.002) > distance(a, b, middle);
            low = rising ? middle : low;
            high = rising ? high : middle;
        }
        return distance(a, b, low) > 2 * LevelSet.THIN * size && splitter.splitAt(a, b, along(a, b, low)) >= 0;
    }

    private boolean snapToCrossing(int a, int b) {
        if (side(a) * side(b) >= 0) {
            return false;
        }
        double fraction = crossing(a, b);
        int node = fraction < 0.5 ? a : b;
        boolean laggingFront = mesh.kind(node) == EditableMesh.Kind.SHEET && isOnFront(node, node);
        if (Math.min(fraction, 1 - fraction) > SNAP_FRACTION
                || !(laggingFront || mesh.slidesAlong(node, a + b - node))) {
            return false;
        }
        Vec3 to = along(a, b, fraction);
        ball.clear();
        mesh.addToBall(ball, node, -1);
        ball.setCentreFrame(node);
        if (ball.worstRatio(to) <= SHAPES.keptBySnap() * ball.worstRatio(mesh.point(node))) {
            return false;
        }
        mesh.place(node, to);
        sides.put(node, 0);
        return true;
    }

    private boolean splitAtCrossing(int a, int b) {
        int node = splitter.splitAt(a, b, along(a, b, crossing(a, b)));
        if (node >= 0) {
            sides.put(node, 0);
        }
        return node >= 0;
    }

    /** The fraction of the edge at which the sign changes. Bisection works even where the distance has a kink. */
    private double crossing(int a, int b) {
        double low = 0;
        double high = 1;
        for (int step = 0; step < SEARCH_STEPS; step++) {
            double middle = (low + high) / 2;
            boolean likeA = distance(a, b, middle) * side(a) > 0;
            low = likeA ? middle : low;
            high = likeA ? high : middle;
        }
        return (low + high) / 2;
    }

    private double distance(int a, int b, double fraction) {
        return level.at(along(a, b, fraction), mesh.sizes[a]);
    }

    private Vec3 along(int a, int b, double fraction) {
        return mesh.point(a).towards(mesh.point(b), fraction);
    }

    private int side(int node) {
        if (!sides.containsKey(node)) {
            sides.put(node, level.side(mesh.point(node), mesh.sizes[node], isOnFront(node, node)));
        }
        return sides.get(node);
    }

    /** Whether an edge is on a front, or a node if it is given twice. */
    private boolean isOnFront(int a, int b) {
        for (int i = 0; i < mesh.faces.degree(a); i++) {
            int face = mesh.faces.at(a, i);
            if (mesh.faces.has(face, b)
                    && mesh.faces.tag(face) != EditableMesh.BORDER
                    && level.isFront(mesh.patchOf(mesh.faces.tag(face)))) {
                return true;
            }
        }
        return false;
    }

    private boolean isInRegion(int a, int b) {
        mesh.cells.onEdge(a, b, shell);
        for (int i = 0; i < shell.size(); i++) {
            if (mesh.source.cells().regions()[mesh.cells.tag(shell.get(i))] == level.region()) {
                return true;
            }
        }
        return false;
    }
}
