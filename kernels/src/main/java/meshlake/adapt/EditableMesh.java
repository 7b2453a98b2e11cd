package meshlake.adapt;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import meshlake.geometry.MortonOrder;
import meshlake.geometry.Vec3;
import meshlake.mesh.FrozenCells;
import meshlake.mesh.Mesh;
import meshlake.metric.MetricField;
import meshlake.quality.DihedralQuality;
import meshlake.quality.ShapeMeasure;
import meshlake.smooth.NodeBall;

/**
 * A submesh while local operators change it. The edits here keep cells, faces and ridges consistent but check nothing:
 * each operator decides beforehand whether its edit is valid and worth making.
 */
final class EditableMesh {
    /** The tag of a face on the border with another submesh, and on no patch. */
    static final int BORDER = -1;

    /** The factor on the quality of a cell in a consumed region. It allows angles about 2.5 times smaller. */
    private static final double CONSUMED_WEIGHT = 6;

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
    static final int IN_LAYER = 16;
    static final int IN_FROZEN_CELL = 32;
    static final int ON_FINISHED_BORDER = 64;
    private static final int MOVED = 128;

    final Mesh source;
    final RemeshContext context;
    final RemeshMetric metric;

    /** Tagged with the source cell that they descend from. */
    final SimplexSet cells;

    /** Tagged with their sheet of the reference. */
    final SimplexSet faces;

    /** Tagged with their curve of the reference. */
    final SimplexSet ridges;

    double[] xyz = new double[0];
    double[] requestedSizes = new double[0];
    double[] sizes = new double[0];

    /** Empty if the source has no {@link RemeshFields#FLOOR}. */
    double[] floors;

    private final double sizeScale;
    /** The factor on quality, by source cell; empty if no region is consumed. */
    private final double[] weights;

    private final FrozenCells frozenCells;
    private final ShapeMeasure shapes;
    private final DihedralQuality dihedralQuality;
    private int nodeCount;
    private int[] flags = new int[0];
    private int[] changedAt = new int[0];
    private int clock = 1;
    private int[] visitStamps = new int[0];
    private int searchStamp;
    private int[] spatialOrder = new int[0];
    private int[] spatialRanks = new int[0];

    EditableMesh(Mesh source, RemeshContext context, double sizeScale) {
        this.source = source;
        this.context = context;
        this.sizeScale = sizeScale;
        floors = RemeshFields.floors(source).clone();
        metric = MetricField.isOn(source) ? new AnisotropicMetric(this) : new IsotropicMetric(this);
        frozenCells = new FrozenCells(source);
        shapes = metric.shapes();
        dihedralQuality = new DihedralQuality(shapes);
        cells = new SimplexSet(4, source.cells().count(), 32);
        faces = new SimplexSet(3, source.faces().count(), 8);
        ridges = new SimplexSet(2, 0, 2);
        int[] consumed = context.goals().consumedRegions().stream()
                .mapToInt(tag -> tag)
                .sorted()
                .toArray();
        weights = Arrays.stream(consumed.length == 0 ? consumed : source.cells().regions())
                .mapToDouble(region -> Arrays.binarySearch(consumed, region) >= 0 ? CONSUMED_WEIGHT : 1)
                .toArray();
    }

    /** Nodes are never renumbered. A removed one still counts, and has no cells. */
    int nodeCount() {
        return nodeCount;
    }

    /**
     * All nodes in Morton order. New nodes and cells are scattered in memory, so a pass in this order has far fewer
     * cache misses than one in index order.
     */
    int[] spatialOrder() {
        // Nodes move little, so the order is kept until nodes are added.
        if (spatialOrder.length < nodeCount) {
            spatialOrder = MortonOrder.of(Arrays.copyOf(xyz, 3 * nodeCount));
            spatialRanks = new int[nodeCount];
            for (int rank = 0; rank < nodeCount; rank++) {
                spatialRanks[spatialOrder[rank]] = rank;
            }
        }
        return spatialOrder;
    }

    /** Each node's position in the {@link #spatialOrder}. */
    int[] spatialRanks() {
        spatialOrder();
        return spatialRanks;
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

    boolean isFrozen(int cell) {
        return (flags[cells.node(cell, 0)] & IN_FROZEN_CELL) != 0 && frozenCells.has(cells.tag(cell));
    }

    boolean isOnBorder(int node) {
        return (flags[node] & ON_BORDER) != 0;
    }

    /** Whether the node is on the border and not pending, so that no later round is due to free it. */
    boolean isOnFinishedBorder(int node) {
        return (flags[node] & ON_FINISHED_BORDER) != 0;
    }

    /** Whether the node may have cells outside this submesh. */
    boolean isShared(int node) {
        return (flags[node] & SHARED) != 0;
    }

    /** Whether all three nodes are in {@link CurvedLayers}, so that the face between them must stay. */
    boolean areInLayer(int a, int b, int c) {
        return (flags[a] & flags[b] & flags[c] & IN_LAYER) != 0;
    }

    /** Whether the edge must stay: it is on the border, on a frozen patch or cell, in a curved layer, or where the boundary touches itself. */
    boolean isLocked(int a, int b) {
        if ((flags[a] & flags[b] & FROZEN) == 0) {
            return false;
        }
        if ((flags[a] & flags[b] & IN_LAYER) != 0) {
            return true;
        }
        for (int i = 0; (flags[a] & flags[b] & IN_FROZEN_CELL) != 0 && i < cells.degree(a); i++) {
            if (isFrozen(cells.at(a, i)) && cells.has(cells.at(a, i), b)) {
                return true;
            }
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

    /** An edge's length as a multiple of that asked. */
    double length(int a, int b) {
        return metric.length(a, b);
    }

    double floor(int node) {
        return floors.length == 0 ? 0 : floors[node];
    }

    /** Gives a ball's centre the metric of a planned place, close to the node {@code near}. */
    NodeBall centred(NodeBall ball, Vec3 point, int near) {
        ball.setCentreFrame(metric.probe(point, near));
        return ball;
    }

    /** The weighted cubed mean ratio of a planned cell, which would inherit the tag of the cell {@code parent}. */
    double meanRatioCubed(int parent, int a, int b, int c, int d) {
        return weight(parent) * shapes.meanRatioCubed(xyz, a, b, c, d);
    }

    double dihedralQuality(int parent, int a, int b, int c, int d) {
        return DihedralQuality.weighted(dihedralQuality.of(xyz, a, b, c, d), weight(parent));
    }

    /** The factor on a cell's quality, which is above one in a consumed region. */
    double weight(int cell) {
        return weights.length == 0 ? 1 : weights[cells.tag(cell)];
    }

    /** The index in the connectivity of a cell's node. Written without branches, which would be mispredicted. */
    int cornerOf(int cell, int node) {
        int[] n = cells.connectivity();
        int first = 4 * cell;
        return first + isZero(n[first + 1] ^ node) + 2 * isZero(n[first + 2] ^ node) + 3 * isZero(n[first + 3] ^ node);
    }

    private static int isZero(int notNegative) {
        return (notNegative - 1) >>> 31;
    }

    /** Adds the cells at a node to a ball, leaving out those that also have the node {@code except}. */
    void addToBall(NodeBall ball, int node, int except) {
        for (int i = 0; i < cells.degree(node); i++) {
            int cell = cells.at(node, i);
            if (except < 0 || !cells.has(cell, except)) {
                ball.add(xyz, cells.connectivity(), cornerOf(cell, node), weight(cell));
            }
        }
    }

    /** Fills the list with the nodes that share a cell with this one. */
    IntArrayList neighbours(int node, IntArrayList list) {
        list.elementsCount = 0;
        visitStamps[node] = ++searchStamp;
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
                count += visitStamps[other] == searchStamp ? 0 : 1;
                visitStamps[other] = searchStamp;
            }
        }
        list.elementsCount = count;
        return list;
    }

    /** {@code near} is a node close to the new one. A node of the source gives its own index. */
    int addNode(Vec3 point, double requestedSize, int near) {
        if (nodeCount == flags.length) {
            ensureNodeCapacity(Math.max(source.nodes().count(), nodeCount) * 3 / 2 + 16);
        }
        requestedSizes[nodeCount] = requestedSize;
        if (floors.length > 0) {
            floors[nodeCount] = floors[near];
        }
        place(nodeCount, point, near);
        return nodeCount++;
    }

    /** Moves a node and updates its size, but does not {@link #touch} it. */
    void place(int node, Vec3 point) {
        flags[node] |= point.equals(point(node)) ? 0 : MOVED;
        place(node, point, node);
    }

    private void place(int node, Vec3 point, int near) {
        point.store(xyz, node);
        sizes[node] = sizeScale * Math.max(floor(node), context.limits().at(point, requestedSizes[node]));
        metric.update(node, near);
    }

    int split(int a, int b, Vec3 point) {
        int middle = addNode(point, (requestedSizes[a] + requestedSizes[b]) / 2, floor(b) > floor(a) ? b : a);
        cells.split(a, b, middle);
        faces.split(a, b, middle);
        ridges.split(a, b, middle);
        touchAround(middle);
        return middle;
    }

    void collapse(int removed, int kept) {
        for (int i = ridges.degree(removed) - 1; i >= 0; i--) {
            int ridge = ridges.at(removed, i);
            int far = ridges.node(ridge, 0) + ridges.node(ridge, 1) - removed;
            if (far != kept && ridges.find(kept, far) >= 0) {
                ridges.remove(ridge);
            }
        }
        cells.collapse(removed, kept);
        faces.collapse(removed, kept);
        ridges.collapse(removed, kept);
        touchAround(kept);
    }

    /** Whether a cell is the source's, with its nodes where they were. */
    boolean isUnchanged(int cell) {
        int[] old = source.cells().nodes(), n = cells.connectivity();
        int at = 4 * cell;
        return at < old.length
                && n[at] == old[at]
                && n[at + 1] == old[at + 1]
                && n[at + 2] == old[at + 2]
                && n[at + 3] == old[at + 3]
                && ((flags[n[at]] | flags[n[at + 1]] | flags[n[at + 2]] | flags[n[at + 3]]) & MOVED) == 0;
    }

    /** Whether a node is the source's, and has not moved. */
    boolean isInPlace(int node) {
        return node < source.nodes().count() && (flags[node] & MOVED) == 0;
    }

    /** Marks a node as changed. Each operator's pass visits only what was touched since its last pass. */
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

    /** Advances the clock. Only later touches count as after the time returned. */
    int tick() {
        return clock++;
    }

    boolean isTouchedAfter(int node, int time) {
        return changedAt[node] > time;
    }

    /** Whether the cell may have changed: an edit touches all four nodes of each cell that it changes. */
    boolean isCellTouchedAfter(int cell, int time) {
        return cells.exists(cell)
                && changedAt[cells.node(cell, 0)] > time
                && changedAt[cells.node(cell, 1)] > time
                && changedAt[cells.node(cell, 2)] > time
                && changedAt[cells.node(cell, 3)] > time;
    }

    private void ensureNodeCapacity(int count) {
        xyz = Arrays.copyOf(xyz, 3 * count);
        requestedSizes = Arrays.copyOf(requestedSizes, count);
        sizes = Arrays.copyOf(sizes, count);
        floors = floors.length == 0 ? floors : Arrays.copyOf(floors, count);
        flags = Arrays.copyOf(flags, count);
        changedAt = Arrays.copyOf(changedAt, count);
        visitStamps = Arrays.copyOf(visitStamps, count);
        cells.ensureNodeCapacity(count);
        faces.ensureNodeCapacity(count);
        ridges.ensureNodeCapacity(count);
    }
}
