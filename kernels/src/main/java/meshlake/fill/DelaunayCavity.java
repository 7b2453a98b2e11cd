package meshlake.fill;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongHashSet;
import meshlake.geometry.Circumsphere;
import meshlake.geometry.Vec3;
import meshlake.mesh.Tet;
import meshlake.repair.EdgeKeys;
import meshlake.repair.SurfaceTriangles;
import org.jspecify.annotations.Nullable;

/**
 * The cells that a new node replaces, by the Bowyer-Watson method with George's corrections for a mesh that is not
 * Delaunay. The cavity takes the cells whose circumspheres contain the point. It then drops cells until every side is
 * visible from the point, and no node, surface edge or surface triangle is enclosed.
 */
final class DelaunayCavity {
    private final Tetrahedra cells;
    private final @Nullable SurfaceTriangles surface;
    private final IntArrayList members = new IntArrayList();
    private final IntArrayList sides = new IntArrayList();
    private final IntArrayList added = new IntArrayList();
    private final VisitedSet inside = new VisitedSet();
    private final VisitedSet boundaryNodes = new VisitedSet();
    private Vec3 point = Vec3.ZERO;
    private double margin;

    /**
     * The surface is needed only during boundary recovery. Afterwards the borders of the bodies constrain the cavity.
     */
    DelaunayCavity(Tetrahedra cells, @Nullable SurfaceTriangles surface) {
        this.cells = cells;
        this.surface = surface;
    }

    /**
     * Finds the cavity of a point, which includes at least the given cell.
     *
     * @param clearance how far the plane of each side must be from the point, as a fraction of the distance to its
     *     corners
     * @return whether there is a valid cavity
     */
    boolean open(Vec3 at, int cell, double clearance) {
        point = at;
        margin = clearance;
        members.elementsCount = 0;
        inside.clear();
        take(cell);
        if (!growUntilVisible()) {
            return false;
        }
        int required = members.size();
        growBySpheres();
        while (true) {
            shrinkUntilVisible(required);
            int enclosing = lastEnclosingMember(required);
            if (enclosing == Tetrahedra.NONE) {
                return true;
            }
            if (enclosing < required) {
                return false;
            }
            inside.remove(members.removeAt(enclosing));
        }
    }

    /** The slots that bound the open cavity. */
    IntArrayList sides() {
        return sides;
    }

    /** Joins the node, which is at the point, to each side. */
    void fill(int node) {
        added.elementsCount = 0;
        for (int i = 0; i < sides.size(); i++) {
            int slot = sides.get(i);
            added.add(cells.sideNode(slot, 0), cells.sideNode(slot, 2));
            added.add(cells.sideNode(slot, 1), node);
            added.add(cells.body(slot >> 2));
        }
        cells.replace(members, added);
    }

    private void take(int cell) {
        inside.add(cell);
        members.add(cell);
    }

    private boolean growUntilVisible() {
        for (int head = 0; head < members.size(); head++) {
            for (int slot = 4 * members.get(head); slot < 4 * members.get(head) + 4; slot++) {
                if (isInner(slot) || isVisible(slot)) {
                    continue;
                }
                if (isConstrained(slot)) {
                    return false;
                }
                take(cells.twin(slot) >> 2);
            }
        }
        return true;
    }

    private void growBySpheres() {
        double[] xyz = cells.points.xyz();
        for (int head = 0; head < members.size(); head++) {
            for (int slot = 4 * members.get(head); slot < 4 * members.get(head) + 4; slot++) {
                int first = cells.twin(slot) & ~3;
                if (!isInner(slot)
                        && !isConstrained(slot)
                        && Circumsphere.holds(
                                xyz,
                                cells.node(first),
                                cells.node(first + 1),
                                cells.node(first + 2),
                                cells.node(first + 3),
                                point)) {
                    take(first >> 2);
                }
            }
        }
    }

    /** Also lists the sides. */
    private void shrinkUntilVisible(int required) {
        for (int before = -1; before != members.size(); ) {
            before = members.size();
            sides.elementsCount = 0;
            for (int i = members.size() - 1; i >= 0; i--) {
                boolean hides = false;
                for (int slot = 4 * members.get(i); slot < 4 * members.get(i) + 4 && !hides; slot++) {
                    if (isInner(slot)) {
                        hides = i >= required && isConstrained(slot);
                    } else {
                        hides = i >= required && !isVisible(slot);
                        sides.add(slot);
                    }
                }
                if (hides) {
                    inside.remove(members.removeAt(i));
                }
            }
        }
    }

    /** The index of the last member with a node, a surface edge or a constrained face that the cavity encloses. */
    private int lastEnclosingMember(int required) {
        boundaryNodes.clear();
        LongHashSet boundaryEdges = surface == null ? null : new LongHashSet();
        for (int i = 0; i < sides.size(); i++) {
            for (int k = 0; k < 3; k++) {
                boundaryNodes.add(cells.sideNode(sides.get(i), k));
                if (boundaryEdges != null) {
                    boundaryEdges.add(
                            EdgeKeys.of(cells.sideNode(sides.get(i), k), cells.sideNode(sides.get(i), k + 1)));
                }
            }
        }
        for (int i = members.size() - 1; i >= 0; i--) {
            int first = 4 * members.get(i);
            for (int place = first; place < first + 4; place++) {
                if (!boundaryNodes.has(cells.node(place)) || (i < required && isInner(place) && isConstrained(place))) {
                    return i;
                }
            }
            for (int edge = 0; surface != null && boundaryEdges != null && edge < 6; edge++) {
                int a = cells.node(first + Tet.edgeCorner(edge, 0)), b = cells.node(first + Tet.edgeCorner(edge, 1));
                if (surface.hasEdge(a, b) && !boundaryEdges.contains(EdgeKeys.of(a, b))) {
                    return i;
                }
            }
        }
        return Tetrahedra.NONE;
    }

    private boolean isInner(int slot) {
        return cells.twin(slot) != Tetrahedra.NONE && inside.has(cells.twin(slot) >> 2);
    }

    private boolean isConstrained(int slot) {
        return cells.isBorder(slot) || (surface != null && cells.triangleAt(slot, surface) != SurfaceTriangles.NONE);
    }

    private boolean isVisible(int slot) {
        if (margin == 0) {
            return cells.sideOf(slot, point) > 0;
        }
        Vec3 a = cells.points.at(cells.sideNode(slot, 0));
        Vec3 outward =
                Vec3.areaVector(a, cells.points.at(cells.sideNode(slot, 1)), cells.points.at(cells.sideNode(slot, 2)));
        Vec3 arm = a.minus(point);
        double height = outward.dot(arm);
        return height * height > margin * margin * outward.dot(outward) * arm.dot(arm) && cells.sideOf(slot, point) > 0;
    }
}
