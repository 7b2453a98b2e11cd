package meshlake.fill;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.LongHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import meshlake.repair.EdgeKeys;
import meshlake.repair.Intersections;

/** An edge or a triangle of the surface that the cells lack, because edges or faces of theirs run through it. */
final class MissingConstraint {
    private final Tetrahedra cells;
    private final Intersections intersections;
    private final int[] nodes;

    /** A triangle's own edges must be there already. */
    MissingConstraint(Tetrahedra cells, int... nodes) {
        this.cells = cells;
        this.intersections = new Intersections(cells.points);
        this.nodes = nodes;
    }

    /** The same constraint, to be searched from its other end. */
    MissingConstraint reversed() {
        int[] backwards = new int[nodes.length];
        Arrays.setAll(backwards, i -> nodes[nodes.length - 1 - i]);
        return new MissingConstraint(cells, backwards);
    }

    boolean isRecovered() {
        return cells.cellWith(nodes[0], nodes[1], nodes[nodes.length - 1]) != Tetrahedra.NONE;
    }

    boolean isCrossedBy(int a, int b) {
        return nodes.length == 2
                ? intersections.cross(nodes[0], nodes[1], a, b)
                : intersections.pierces(a, b, nodes[0], nodes[1], nodes[2]);
    }

    /** A face that cuts a triangle has an edge that does, so faces count only against an edge. */
    boolean isCrossedBy(int a, int b, int c) {
        return nodes.length == 2 && intersections.pierces(nodes[0], nodes[1], a, b, c);
    }

    /** The nodes of each edge and face that intersects the constraint, from its first node onward. */
    List<int[]> obstacles() {
        List<int[]> found = new ArrayList<>();
        IntArrayList queue = cells.ball(nodes[0]);
        IntHashSet queued = new IntHashSet(queue);
        LongHashSet edges = new LongHashSet();
        for (int head = 0; head < queue.size(); head++) {
            for (int slot = 4 * queue.get(head); slot < 4 * queue.get(head) + 4; slot++) {
                int a = cells.sideNode(slot, 0), b = cells.sideNode(slot, 1), c = cells.sideNode(slot, 2);
                boolean pierced = isCrossedBy(a, b, c);
                boolean crossed = pierced;
                for (int k = 0; k < 3 && !pierced; k++) {
                    int u = cells.sideNode(slot, k), v = cells.sideNode(slot, k + 1);
                    boolean known = edges.contains(EdgeKeys.of(u, v));
                    if (!known && isCrossedBy(u, v)) {
                        edges.add(EdgeKeys.of(u, v));
                        found.add(new int[] {u, v});
                        known = true;
                    }
                    crossed |= known;
                }
                if (pierced && slot < cells.twin(slot)) {
                    found.add(new int[] {a, b, c});
                }
                if (crossed && queued.add(cells.twin(slot) >> 2)) {
                    queue.add(cells.twin(slot) >> 2);
                }
            }
        }
        return found;
    }
}
