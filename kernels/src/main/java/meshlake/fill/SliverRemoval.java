package meshlake.fill;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Tet;

/**
 * Removes nearly flat cells by flips, node moves and new nodes. Four nodes of a CAD face are coplanar up to rounding,
 * so Delaunay cells between them are common. Exact predicates find them valid, but they are too thin for any method
 * that works in floating point.
 */
final class SliverRemoval implements Flips.Goal {
    /** A cell of this quality is about a millionth as high as it is long. */
    private static final double FLAT = 1e-11;

    /** Below this quality a cell is worth a flip, but not a new node. */
    private static final double THIN = 1e-4;

    private static final int PASSES = 8;

    /** A node moves only if that raises the worst quality around it by this factor. */
    private static final double GAIN = 2;

    /** A new node is tried at these distances from the cell, as fractions of its width. */
    private static final double[] OFFSETS = {0.3, 0.1, 0.03, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6};

    /** The clearance of a new node, as a fraction of its offset. */
    private static final double CLEARANCE = 0.05;

    private final Tetrahedra cells;
    private final Flips flips;
    private final DelaunayCavity cavity;

    SliverRemoval(Tetrahedra cells) {
        this.cells = cells;
        flips = new Flips(cells, this, new SplittableRandom(1), Long.MAX_VALUE);
        cavity = new DelaunayCavity(cells, null);
    }

    void removeAll() {
        for (int cell : FlatArrays.where(cells.indexLimit(), this::isThin)) {
            if (isThin(cell)) {
                flipAway(cell);
            }
        }
        for (int pass = 0; pass < PASSES; pass++) {
            for (int cell : FlatArrays.where(cells.indexLimit(), this::isFlat)) {
                if (isFlat(cell) && !flipAway(cell) && pass > 0 && !moveCorner(cell)) {
                    insertNodeBeside(cell);
                }
            }
        }
    }

    void flipAround(int node) {
        for (int pass = 0; pass < PASSES; pass++) {
            boolean changed = false;
            for (int cell : cells.ball(node).toArray()) {
                changed |= isThin(cell) && flipAway(cell);
            }
            if (!changed) {
                return;
            }
        }
    }

    private boolean isThin(int cell) {
        return cells.isPresent(cell) && cells.quality(cell) < THIN;
    }

    private boolean isFlat(int cell) {
        return cells.isPresent(cell) && cells.quality(cell) < FLAT;
    }

    private boolean flipAway(int cell) {
        int[] n = {cells.node(4 * cell), cells.node(4 * cell + 1), cells.node(4 * cell + 2), cells.node(4 * cell + 3)};
        for (int edge = 0; edge < 6; edge++) {
            if (flips.removeEdge(n[Tet.edgeCorner(edge, 0)], n[Tet.edgeCorner(edge, 1)], 0)) {
                return true;
            }
        }
        for (int side = 0; side < 4; side++) {
            if (flips.removeFace(n[side ^ 1], n[side ^ 2], n[side ^ 3], 0)) {
                return true;
            }
        }
        return false;
    }

    /** Moves one of the cell's interior nodes to the deepest point of its ball, if that helps. */
    private boolean moveCorner(int cell) {
        for (int place = 4 * cell; place < 4 * cell + 4; place++) {
            int node = cells.node(place);
            IntArrayList ball = cells.ball(node);
            IntArrayList faces = new IntArrayList();
            boolean inner = true;
            for (int member : ball.toArray()) {
                int side = cells.placeOf(node, member);
                faces.add(cells.sideNode(side, 0), cells.sideNode(side, 2), cells.sideNode(side, 1));
                inner &= !cells.isBorder(side ^ 1) && !cells.isBorder(side ^ 2) && !cells.isBorder(side ^ 3);
            }
            if (inner && move(node, ball, new StarPolyhedron(cells.points, faces.toArray()))) {
                return true;
            }
        }
        return false;
    }

    private boolean move(int node, IntArrayList ball, StarPolyhedron polyhedron) {
        Optional<Vec3> middle = polyhedron.deepestPoint(cells.points.at(node));
        double before = worst(ball);
        return middle.isPresent()
                && cells.attempt(() -> {
                    int moved = cells.points.add(middle.get());
                    IntArrayList added = new IntArrayList();
                    polyhedron.addCells(moved, cells.body(ball.get(0)), added);
                    cells.replace(ball, added);
                    return worst(cells.ball(moved)) > GAIN * before;
                });
    }

    private double worst(IntArrayList some) {
        return Arrays.stream(some.toArray()).mapToDouble(cells::quality).min().orElse(1);
    }

    /** Inserts a node beside the cell, with a cavity that includes the cell. */
    private void insertNodeBeside(int cell) {
        Vec3 normal = Vec3.ZERO;
        for (int slot = 4 * cell; slot < 4 * cell + 4; slot++) {
            Vec3 area =
                    cells.points.areaVector(cells.sideNode(slot, 0), cells.sideNode(slot, 1), cells.sideNode(slot, 2));
            normal = area.length() > normal.length() ? area : normal;
        }
        Vec3 width = normal.unit().times(Math.sqrt(normal.length()));
        for (double offset : OFFSETS) {
            for (int sign = -1; sign <= 1; sign += 2) {
                Vec3 point = cells.centroid(cell).plus(sign * offset, width);
                if (cavity.open(point, cell, CLEARANCE * offset * thinness(cell, width))) {
                    cavity.fill(cells.points.add(point));
                    return;
                }
            }
        }
    }

    /** Width over length. Clearance is relative to the distance to the corners, so a long, narrow cell needs less. */
    private double thinness(int cell, Vec3 width) {
        return Math.min(1, width.length() / cells.centroid(cell).distance(cells.points.at(cells.node(4 * cell))));
    }

    @Override
    public boolean accepts(int costChange, double worstBefore, double worstAfter) {
        return worstAfter > worstBefore;
    }
}
