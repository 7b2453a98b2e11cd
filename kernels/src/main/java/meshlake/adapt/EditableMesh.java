package meshlake.adapt;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import meshlake.geometry.MortonOrder;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.quality.DihedralQuality;
import meshlake.quality.TetShape;
import meshlake.smooth.NodeBall;

/**
 * One piece of a mesh while local operators change it. The edits here keep cells, faces and ridges consistent but
 * check nothing: each operator decides beforehand whether its edit is valid and worth making.
 */
final class EditableMesh {
    /** The tag of a face that is no patch's, but the border with another piece. */
    static final int BORDER = -1;

    /** How many times better than it is a cell of a consumed region counts: about 2.5 times, in angle. */
    private static final double CONSUMED_LENIENCY = 6;

    /** How a node may move. */
    enum Kind {
        FREE,
        SHEET,
        RIDGE,
        CORNER,
        FROZEN
    }

    static final int CORNER = 1;
    static final int FROZEN = 2;
    static final int SHARED = 4;
    static final int ON_BORDER = 8;

    final Mesh source;
    final RemeshContext context;

    /** Tagged with the source cell that they descend from. */
    final SimplexSet cells;

    /** Tagged with their sheet of the reference. */
    final SimplexSet faces;

    /** Tagged with their curve of the reference. */
    final SimplexSet ridges;

    double[] xyz = new double[0];
    double[] asked = new double[0];
    double[] sizes = new double[0];

    private final double sizeScale;
    /** By source cell; empty if no region is consumed. */
    private final double[] leniencies;

    private final DihedralQuality grade = new DihedralQuality();
    private int nodeCount;
    private int[] flags = new int[0];
    private int[] changedAt = new int[0];
    private int clock = 1;
    private int[] seenAt = new int[0];
    private int look;
    private int[] tour = new int[0];
    private int[] stops = new int[0];

    EditableMesh(Mesh source, RemeshContext context, double sizeScale) {
        this.source = source;
        this.context = context;
        this.sizeScale = sizeScale;
        cells = new SimplexSet(4, source.cells().count(), 32);
        faces = new SimplexSet(3, source.faces().count(), 8);
        ridges = new SimplexSet(2, 0, 2);
        int[] consumed = context.goals().consumedRegions().stream()
                .mapToInt(tag -> tag)
                .sorted()
                .toArray();
        leniencies = Arrays.stream(
                        consumed.length == 0 ? consumed : source.cells().regions())
                .mapToDouble(region -> Arrays.binarySearch(consumed, region) >= 0 ? CONSUMED_LENIENCY : 1)
                .toArray();
    }

    /** Nodes are never renumbered; one that has gone has no cells. */
    int nodeCount() {
        return nodeCount;
    }

    /**
     * All nodes along a space-filling curve. New nodes and cells lie anywhere in memory, so a pass that goes through space
     * in this order is the one that finds them in the cache.
     */
    int[] tour() {
        // Nodes move little, so the tour serves until there are new ones.
        if (tour.length < nodeCount) {
            tour = MortonOrder.of(Arrays.copyOf(xyz, 3 * nodeCount));
            stops = new int[nodeCount];
            for (int stop = 0; stop < nodeCount; stop++) {
                stops[tour[stop]] = stop;
            }
        }
        return tour;
    }

    /** Where each node comes in the {@link #tour}. */
    int[] stops() {
        tour();
        return stops;
    }

    Vec3 point(int node) {
        return Vec3.at(xyz, node);
    }

    Kind kind(int node) {
        if ((flags[node] & FROZEN) != 0) {
            return Kind.FROZEN;
        }
        if (faces.degree(node) == 0) {
            return Kind.FREE;
        }
        if ((flags[node] & CORNER) == 0 && ridges.degree(node) == 0) {
            return Kind.SHEET;
        }
        boolean onOneCurve =
                ridges.degree(node) == 2 && ridges.tag(ridges.at(node, 0)) == ridges.tag(ridges.at(node, 1));
        return (flags[node] & CORNER) == 0 && onOneCurve ? Kind.RIDGE : Kind.CORNER;
    }

    /** Whether a node may move along its edge to another without leaving its sheet or ridge. */
    boolean slidesAlong(int node, int other) {
        return switch (kind(node)) {
            case FREE -> true;
            case SHEET -> faces.find(node, other) >= 0;
            case RIDGE -> ridges.find(node, other) >= 0;
            case CORNER, FROZEN -> false;
        };
    }

    void flag(int node, int flag) {
        flags[node] |= flag;
    }

    boolean hasFrozenNode(int cell) {
        int[] n = cells.connectivity();
        return ((flags[n[4 * cell]] | flags[n[4 * cell + 1]] | flags[n[4 * cell + 2]] | flags[n[4 * cell + 3]])
                        & FROZEN)
                != 0;
    }

    boolean isOnBorder(int node) {
        return (flags[node] & ON_BORDER) != 0;
    }

    /** Whether the node may have cells outside this piece. */
    boolean isShared(int node) {
        return (flags[node] & SHARED) != 0;
    }

    /** Whether the edge must stay: it is on the border, on a frozen patch, or where the boundary touches itself. */
    boolean isLocked(int a, int b) {
        if ((flags[a] & flags[b] & FROZEN) == 0) {
            return false;
        }
        for (int i = 0; i < faces.degree(a); i++) {
            int face = faces.at(a, i);
            if (faces.has(face, b) && ((isShared(a) && isShared(b)) || isFrozenSheet(faces.tag(face)))) {
                return true;
            }
        }
        return false;
    }

    boolean isFrozenSheet(int sheet) {
        return sheet == BORDER || context.goals().frozenPatches().contains(patchOf(sheet));
    }

    int patchOf(int sheet) {
        return context.reference().surface().patches()[sheet];
    }

    /** An edge's length over the size asked for it. */
    double length(int a, int b) {
        return 2 * Math.sqrt(TetShape.squaredDistance(xyz, a, b)) / (sizes[a] + sizes[b]);
    }

    /** The cubed mean ratio of a cell that would take the tag of an existing one. */
    double ratio(int like, int a, int b, int c, int d) {
        return leniency(like) * TetShape.meanRatioCubed(xyz, a, b, c, d);
    }

    double grade(int like, int a, int b, int c, int d) {
        return DihedralQuality.lenient(grade.of(xyz, a, b, c, d), leniency(like));
    }

    double leniency(int cell) {
        return leniencies.length == 0 ? 1 : leniencies[cells.tag(cell)];
    }

    /** Where the cells' connectivity names a node of a cell. It has no branch, since the corner cannot be predicted. */
    int cornerOf(int cell, int node) {
        int[] n = cells.connectivity();
        int first = 4 * cell;
        return first + isZero(n[first + 1] ^ node) + 2 * isZero(n[first + 2] ^ node) + 3 * isZero(n[first + 3] ^ node);
    }

    private static int isZero(int notNegative) {
        return (notNegative - 1) >>> 31;
    }

    /** Adds to a star the cells at a node, but for those that also have {@code except}. */
    void addToStar(NodeBall star, int node, int except) {
        for (int i = 0; i < cells.degree(node); i++) {
            int cell = cells.at(node, i);
            if (except < 0 || !cells.has(cell, except)) {
                star.add(xyz, cells.connectivity(), cornerOf(cell, node), leniency(cell));
            }
        }
    }

    /** Fills the list with the nodes that share a cell with this one. */
    IntArrayList neighbours(int node, IntArrayList list) {
        list.elementsCount = 0;
        seenAt[node] = ++look;
        int degree = cells.degree(node);
        list.ensureCapacity(4 * degree);
        int[] corners = cells.connectivity();
        int count = 0;
        for (int i = 0; i < degree; i++) {
            int first = 4 * cells.at(node, i);
            for (int k = 0; k < 4; k++) {
                // No branch: whether a node is new cannot be predicted.
                int other = corners[first + k];
                list.buffer[count] = other;
                count += seenAt[other] == look ? 0 : 1;
                seenAt[other] = look;
            }
        }
        list.elementsCount = count;
        return list;
    }

    int addNode(Vec3 point, double askedSize) {
        if (nodeCount == flags.length) {
            allowNodes(Math.max(source.nodes().count(), nodeCount) * 3 / 2 + 16);
        }
        asked[nodeCount] = askedSize;
        place(nodeCount, point);
        return nodeCount++;
    }

    /** Moves a node without calling for another look at its cells. */
    void place(int node, Vec3 point) {
        point.store(xyz, node);
        sizes[node] = sizeScale * context.limits().at(point, asked[node]);
    }

    int split(int a, int b, Vec3 point) {
        int middle = addNode(point, (asked[a] + asked[b]) / 2);
        cells.split(a, b, middle);
        faces.split(a, b, middle);
        ridges.split(a, b, middle);
        touchAround(middle);
        return middle;
    }

    void collapse(int gone, int kept) {
        for (int i = ridges.degree(gone) - 1; i >= 0; i--) {
            int ridge = ridges.at(gone, i);
            int far = ridges.node(ridge, 0) + ridges.node(ridge, 1) - gone;
            if (far != kept && ridges.find(kept, far) >= 0) {
                ridges.remove(ridge);
            }
        }
        cells.collapse(gone, kept);
        faces.collapse(gone, kept);
        ridges.collapse(gone, kept);
        touchAround(kept);
    }

    /** Calls for another look at a node: each operator's pass visits only what was touched since its last. */
    void touch(int node) {
        changedAt[node] = clock;
    }

    void touchAround(int node) {
        for (int i = 0; i < cells.degree(node); i++) {
            int cell = cells.at(node, i);
            for (int k = 0; k < 4; k++) {
                changedAt[cells.node(cell, k)] = clock;
            }
        }
    }

    /** The time of the touches so far; later ones will be after it. */
    int tick() {
        return clock++;
    }

    boolean isTouchedAfter(int node, int time) {
        return changedAt[node] > time;
    }

    /** A change touches all the nodes of the cells that it changes. */
    boolean isCellTouchedAfter(int cell, int time) {
        return cells.exists(cell)
                && changedAt[cells.node(cell, 0)] > time
                && changedAt[cells.node(cell, 1)] > time
                && changedAt[cells.node(cell, 2)] > time
                && changedAt[cells.node(cell, 3)] > time;
    }

    private void allowNodes(int count) {
        xyz = Arrays.copyOf(xyz, 3 * count);
        asked = Arrays.copyOf(asked, count);
        sizes = Arrays.copyOf(sizes, count);
        flags = Arrays.copyOf(flags, count);
        changedAt = Arrays.copyOf(changedAt, count);
        seenAt = Arrays.copyOf(seenAt, count);
        cells.allowNodes(count);
        faces.allowNodes(count);
        ridges.allowNodes(count);
    }
}
