package meshlake.adapt;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import meshlake.adapt.RemeshThresholds.ShapeLimits;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.smooth.NodeBall;

/**
 * Puts nodes on a {@link LevelSet} until no edge of its region crosses it, around the pending nodes of one piece.
 * Nodes go to the true crossing: the level is never rounded to the mesh. The cells that result are valid but may be
 * very poor, and need a remesh.
 */
public final class LevelSetCutter {
    private static final ShapeLimits SHAPES = RemeshThresholds.DEFAULT.shapes();

    /** A crossing within this share of an edge from one end takes that node, where it can move, and not a new one. */
    private static final double NEAR_END = 0.2;

    private static final int SEARCH_STEPS = 12;

    private final EditableMesh mesh;
    private final LevelSet level;
    private final EdgeSplitter splitter;
    private final IntIntHashMap sides = new IntIntHashMap();
    private final IntArrayList shell = new IntArrayList();
    private final NodeBall star = new NodeBall();

    private LevelSetCutter(EditableMesh mesh, LevelSet level) {
        this.mesh = mesh;
        this.level = level;
        splitter = new EdgeSplitter(mesh);
    }

    public static Mesh cut(Mesh piece, RemeshContext context, LevelSet level) {
        EditableMesh mesh = EditableMeshBuilder.load(piece, context, 1);
        LevelSetCutter cutter = new LevelSetCutter(mesh, level);
        new EdgeScan(mesh).run((a, b) -> cutter.urgency(a, b, 0), cutter::splitAtCrest);
        new EdgeScan(mesh).run((a, b) -> cutter.urgency(a, b, 1), cutter::moveToCrossing);
        new EdgeScan(mesh).run((a, b) -> cutter.urgency(a, b, 1), cutter::splitAtCrossing);
        return MeshPacker.unload(mesh);
    }

    /** Picks the region's edges from a node below the level to one that is above it, or else is not. */
    private double urgency(int a, int b, int highest) {
        if (mesh.isOnBorder(a) || mesh.isOnBorder(b) || !isInRegion(a, b)) {
            return 0;
        }
        return Math.min(side(a), side(b)) < 0 && Math.max(0, Math.max(side(a), side(b))) == highest
                ? mesh.length(a, b)
                : 0;
    }

    /** Where two fronts close in on a ridge, an edge can have both ends below the level and its middle above. */
    private boolean splitAtCrest(int a, int b) {
        double size = mesh.sizes[a];
        if (distance(a, b, 0.5) < -LevelSet.THIN * size || isOnFront(a, b)) {
            return false;
        }
        double low = NEAR_END;
        double high = 1 - NEAR_END;
        for (int step = 0; step < SEARCH_STEPS / 2; step++) {
            double middle = (low + high) / 2;
            boolean rising = distance(a, b, middle + 0.002) > distance(a, b, middle);
            low = rising ? middle : low;
            high = rising ? high : middle;
        }
        return distance(a, b, low) > 2 * LevelSet.THIN * size && splitter.splitAt(a, b, along(a, b, low)) >= 0;
    }

    private boolean moveToCrossing(int a, int b) {
        if (side(a) * side(b) >= 0) {
            return false;
        }
        double share = crossing(a, b);
        int node = share < 0.5 ? a : b;
        boolean laggingFront = mesh.kind(node) == EditableMesh.Kind.SHEET && isOnFront(node, node);
        if (Math.min(share, 1 - share) > NEAR_END || !(laggingFront || mesh.slidesAlong(node, a + b - node))) {
            return false;
        }
        Vec3 to = along(a, b, share);
        star.clear();
        mesh.addToStar(star, node, -1);
        if (star.worstRatio(to) <= SHAPES.keptBySnap() * star.worstRatio(mesh.point(node))) {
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

    /** By bisection, which does not mind a kink. */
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

    private double distance(int a, int b, double share) {
        return level.at(along(a, b, share), mesh.sizes[a]);
    }

    private Vec3 along(int a, int b, double share) {
        return mesh.point(a).towards(mesh.point(b), share);
    }

    private int side(int node) {
        if (!sides.containsKey(node)) {
            sides.put(node, level.side(mesh.point(node), mesh.sizes[node], isOnFront(node, node)));
        }
        return sides.get(node);
    }

    /** Of an edge, or of a node if it is given twice. */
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
