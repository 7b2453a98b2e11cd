package meshlake.fill;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import meshlake.geometry.Predicates;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Tet;
import meshlake.repair.PointList;
import meshlake.repair.SurfaceTriangles;

/**
 * Right-handed cells that know their neighbours, changed only by replacing some with others. A side is named by its
 * slot, {@code 4 * cell + side}. The indices of removed cells are used again.
 */
final class Tetrahedra {
    static final int NONE = -1;

    /** The body of a cell outside the solid, and of every cell before {@link RegionClassifier} has run. */
    static final int VOID = 0;

    /** The numbers that describe a new cell: four corners and a body. */
    private static final int ROW = 5;

    /** The replacement that undoes another. */
    private record UndoRecord(IntArrayList made, IntArrayList lost) {}

    final PointList points;

    private int[] corners = new int[64];
    private int[] twins = new int[64];

    /** {@link #NONE} for a removed cell. */
    private int[] bodies = new int[16];

    private int[] cellOfNode = {};
    private int indexLimit;
    private final IntArrayList vacant = new IntArrayList();
    private final IntArrayList loose = new IntArrayList();
    private final IntArrayList made = new IntArrayList();
    private final VisitedSet seen = new VisitedSet();
    private final SplittableRandom random = new SplittableRandom(1);
    private final SideMatcher matcher = new SideMatcher();
    private final List<UndoRecord> undoLog = new ArrayList<>();
    private int openAttempts;

    Tetrahedra(PointList points) {
        this.points = points;
    }

    int indexLimit() {
        return indexLimit;
    }

    int[] all() {
        return FlatArrays.where(indexLimit, this::isPresent);
    }

    boolean isPresent(int cell) {
        return bodies[cell] != NONE;
    }

    int body(int cell) {
        return bodies[cell];
    }

    void setBody(int cell, int body) {
        bodies[cell] = body;
    }

    /** The node at {@code 4 * cell + corner}, which is also the one opposite the side of that slot. */
    int node(int place) {
        return corners[place];
    }

    /** Corner {@code k}, modulo three, of a side, anticlockwise seen from outside. */
    int sideNode(int slot, int k) {
        return corners[(slot & ~3) + Tet.sideCorner(slot & 3, k % 3)];
    }

    int twin(int slot) {
        return twins[slot];
    }

    /** The triangle of a surface that a side lies on, or {@link SurfaceTriangles#NONE}. */
    int triangleAt(int slot, SurfaceTriangles surface) {
        return surface.find(sideNode(slot, 0), sideNode(slot, 1), sideNode(slot, 2));
    }

    /** Where a cell has the node, or {@link #NONE}. */
    int placeOf(int node, int cell) {
        for (int place = 4 * cell; place < 4 * cell + 4; place++) {
            if (corners[place] == node) {
                return place;
            }
        }
        return NONE;
    }

    /** Whether a body ends at this side. */
    boolean isBorder(int slot) {
        return twins[slot] == NONE || bodies[twins[slot] >> 2] != bodies[slot >> 2];
    }

    double quality(int cell) {
        return points.quality(corners[4 * cell], corners[4 * cell + 1], corners[4 * cell + 2], corners[4 * cell + 3]);
    }

    double volume(int cell) {
        int first = 4 * cell;
        return Predicates.determinant(
                        points.xyz(), corners[first], corners[first + 1], corners[first + 2], corners[first + 3])
                / 6;
    }

    Vec3 centroid(int cell) {
        Vec3 sum = Vec3.ZERO;
        for (int place = 4 * cell; place < 4 * cell + 4; place++) {
            sum = sum.plus(points.at(corners[place]));
        }
        return sum.times(0.25);
    }

    /** 1 if the point is on the cell's own side of the plane through a side, 0 on it, -1 beyond. */
    int sideOf(int slot, Vec3 point) {
        return Predicates.orientation(
                points.at(sideNode(slot, 0)), points.at(sideNode(slot, 2)), points.at(sideNode(slot, 1)), point);
    }

    /** Whether some cell has the node, which must have been in one. */
    boolean has(int node) {
        return isPresent(cellOfNode[node]) && placeOf(node, cellOfNode[node]) != NONE;
    }

    int cellOf(int node) {
        return cellOfNode[node];
    }

    /** The cells around a node. */
    IntArrayList ball(int node) {
        IntArrayList ball = new IntArrayList(32);
        search(node, NONE, NONE, ball);
        return ball;
    }

    /** A cell with the edge, or {@link #NONE}. */
    int cellWith(int a, int b) {
        return cellWith(a, b, b);
    }

    int cellWith(int a, int b, int c) {
        loose.elementsCount = 0;
        return search(a, b, c, loose);
    }

    /** One of the sides on three nodes, or {@link #NONE}. */
    int slotOf(int a, int b, int c) {
        int cell = cellWith(a, b, c);
        return cell == NONE ? NONE : placeOf(a, cell) ^ placeOf(b, cell) ^ placeOf(c, cell);
    }

    /** Walks to the cell that holds the point, or gives {@link #NONE} where a border is in the way. */
    int locate(Vec3 point, int start) {
        int cell = start;
        while (true) {
            // Trying the sides in a random order keeps the walk from cycling.
            int first = random.nextInt(4);
            int next = cell;
            for (int k = 0; k < 4 && (next == cell || next == NONE); k++) {
                int slot = 4 * cell + (first + k) % 4;
                if (sideOf(slot, point) < 0) {
                    next = isBorder(slot) ? NONE : twins[slot] >> 2;
                }
            }
            if (next == cell || next == NONE) {
                return next;
            }
            cell = next;
        }
    }

    /** Swaps cells for others, each given as four corners and a body, and joins up all the sides that match. */
    void replace(IntArrayList old, IntArrayList added) {
        if (openAttempts == 0) {
            swap(old, added);
            return;
        }
        // Vacant indices form a stack, so undoing in reverse order gives each cell its old index back.
        IntArrayList lost = new IntArrayList(ROW * old.size());
        for (int i = old.size() - 1; i >= 0; i--) {
            lost.add(corners, 4 * old.get(i), 4);
            lost.add(bodies[old.get(i)]);
        }
        swap(old, added);
        made.reverse();
        undoLog.add(new UndoRecord(made.clone(), lost));
    }

    /** Runs a change, and takes all of it back if it reports failure. Attempts may nest. */
    boolean attempt(BooleanSupplier change) {
        int mark = undoLog.size();
        openAttempts++;
        boolean succeeded = change.getAsBoolean();
        openAttempts--;
        while (!succeeded && undoLog.size() > mark) {
            UndoRecord last = undoLog.remove(undoLog.size() - 1);
            swap(last.made, last.lost);
        }
        if (openAttempts == 0) {
            undoLog.clear();
        }
        return succeeded;
    }

    private void swap(IntArrayList old, IntArrayList added) {
        made.elementsCount = 0;
        loose.elementsCount = 0;
        for (int i = 0; i < old.size(); i++) {
            bodies[old.get(i)] = NONE;
        }
        for (int i = 0; i < old.size(); i++) {
            for (int slot = 4 * old.get(i); slot < 4 * old.get(i) + 4; slot++) {
                if (twins[slot] != NONE && isPresent(twins[slot] >> 2)) {
                    loose.add(twins[slot]);
                }
            }
            vacant.add(old.get(i));
        }
        if (cellOfNode.length < points.count()) {
            cellOfNode = Arrays.copyOf(cellOfNode, 2 * points.count());
        }
        for (int row = 0; row < added.size(); row += ROW) {
            int cell = allocate();
            made.add(cell);
            bodies[cell] = added.get(row + 4);
            for (int k = 0; k < 4; k++) {
                corners[4 * cell + k] = added.get(row + k);
                cellOfNode[added.get(row + k)] = cell;
                loose.add(4 * cell + k);
            }
        }
        matcher.join(loose, corners, twins);
    }

    /** Removes the cells that are in no body. */
    void removeVoid() {
        replace(IntArrayList.from(FlatArrays.where(indexLimit, cell -> bodies[cell] == VOID)), new IntArrayList());
        for (int place = 0; place < 4 * indexLimit; place++) {
            if (isPresent(place >> 2)) {
                cellOfNode[corners[place]] = place >> 2;
            }
        }
    }

    /** Collects the cells around {@code node} until one has both other nodes. */
    private int search(int node, int second, int third, IntArrayList visited) {
        seen.clear();
        seen.add(cellOfNode[node]);
        visited.add(cellOfNode[node]);
        for (int head = 0; head < visited.size(); head++) {
            int cell = visited.get(head);
            if (placeOf(second, cell) != NONE && placeOf(third, cell) != NONE) {
                return cell;
            }
            for (int slot = 4 * cell; slot < 4 * cell + 4; slot++) {
                if (corners[slot] != node && twins[slot] != NONE && seen.add(twins[slot] >> 2)) {
                    visited.add(twins[slot] >> 2);
                }
            }
        }
        return NONE;
    }

    private int allocate() {
        if (!vacant.isEmpty()) {
            return vacant.removeLast();
        }
        if (indexLimit == bodies.length) {
            bodies = Arrays.copyOf(bodies, indexLimit + indexLimit / 2);
            corners = Arrays.copyOf(corners, 4 * bodies.length);
            twins = Arrays.copyOf(twins, 4 * bodies.length);
        }
        return indexLimit++;
    }
}
