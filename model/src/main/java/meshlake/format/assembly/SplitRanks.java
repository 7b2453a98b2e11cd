package meshlake.format.assembly;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongHashSet;
import java.util.Arrays;
import java.util.List;
import meshlake.geometry.UnionFind;
import meshlake.geometry.Vec3;
import meshlake.mesh.CellShape;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Incidence;
import meshlake.mesh.Tet;

/**
 * Ranks the nodes so that every {@link RawParent} splits into valid tetrahedra.
 *
 * <p>On a curved wall a thin hexahedron is warped by more than its height, so its top and bottom must have parallel diagonals. The
 * nodes of each column through the layers are therefore ranked together. Where a split is still poor, single nodes are moved to
 * another place in the order.
 */
final class SplitRanks {
    /** An edge is across a layer if it is shorter than this share of the others at its corner. */
    private static final double THIN = 0.5;

    /** A split is poor below this {@link RawParent#volumeRatio}. */
    private static final double POOR = 0.05;

    /** A poor split counts this much of an invalid one. */
    private static final double POOR_COST = 0.01;

    private static final int MAX_PASSES = 20;

    private final RawMesh raw;
    private final List<RawParent> parents;
    private final long[] ranks;
    private final LongHashSet tetrahedronEdges;
    private final int[] parentAt;
    private final Incidence around;

    SplitRanks(RawMesh raw) {
        this.raw = raw;
        parents = raw.parents;
        IntArrayList corners = new IntArrayList(), owners = new IntArrayList();
        for (int parent = 0; parent < parents.size(); parent++) {
            corners.add(parents.get(parent).nodes());
            owners.add(FlatArrays.filled(parents.get(parent).nodes().length, parent));
        }
        parentAt = owners.toArray();
        around = Incidence.of(corners.toArray(), raw.nodeCount());
        tetrahedronEdges = edgesAmongParents();
        ranks = byColumn();
    }

    long[] improved() {
        boolean changed = true;
        for (int pass = 0; changed && pass < MAX_PASSES; pass++) {
            changed = false;
            for (RawParent parent : parents) {
                for (int k = 0; k < parent.nodes().length && cost(parent) > 0; k++) {
                    changed |= rerank(parent.nodes()[k]);
                }
            }
        }
        return ranks;
    }

    /** Whether two tetrahedra of the file lie on one of its quadrilaterals, and meet on the other diagonal than its children do. */
    boolean crossesTetrahedra(RawParent parent) {
        for (int side = 0; side < parent.shape().sides() && !tetrahedronEdges.isEmpty(); side++) {
            if (isOnlyDiagonal(parent, side, parent.lowestOn(side, ranks) + 1)) {
                return true;
            }
        }
        return false;
    }

    private double cost(RawParent parent) {
        double volumeRatio = parent.volumeRatio(raw.xyz.buffer, ranks);
        return (volumeRatio > POOR ? 0 : volumeRatio > 0 ? POOR_COST : 1) + (crossesTetrahedra(parent) ? 1 : 0);
    }

    /** Tries a node just below and just above each node that shares a parent with it. */
    private boolean rerank(int node) {
        long given = ranks[node], best = given;
        double least = costAround(node);
        long[] taken = neighbourRanks(node);
        for (long neighbour : taken) {
            for (long rank = neighbour - 1; rank <= neighbour + 1 && least > 0; rank += 2) {
                ranks[node] = rank;
                double cost = Arrays.binarySearch(taken, rank) >= 0 ? least : costAround(node);
                best = cost < least ? rank : best;
                least = Math.min(least, cost);
            }
        }
        ranks[node] = best;
        return best != given;
    }

    private long[] neighbourRanks(int node) {
        return Arrays.stream(around.places(), around.start(node), around.end(node))
                .flatMap(place -> Arrays.stream(parents.get(parentAt[place]).nodes()))
                .filter(other -> other != node)
                .mapToLong(other -> ranks[other])
                .distinct()
                .sorted()
                .toArray();
    }

    private double costAround(int node) {
        return Arrays.stream(around.places(), around.start(node), around.end(node))
                .mapToDouble(place -> cost(parents.get(parentAt[place])))
                .sum();
    }

    /** Ranks are spaced out, which leaves room between them. */
    private long[] byColumn() {
        UnionFind columns = new UnionFind(raw.nodeCount());
        parents.forEach(parent -> joinAcrossLayer(parent, columns));
        int[] sets = columns.sets();
        int[] order = Incidence.of(FlatArrays.pick(placesFittingTetrahedra(sets), sets), raw.nodeCount())
                .places();
        long[] spaced = new long[order.length];
        for (int place = 0; place < order.length; place++) {
            spaced[order[place]] = (long) place << Short.SIZE;
        }
        return spaced;
    }

    /**
     * A place for each column. Where tetrahedra lie on a quadrilateral, an end of their diagonal must come before its other two corners.
     * A column is placed as soon as nothing holds it back, which finds such an order if there is one.
     */
    private int[] placesFittingTetrahedra(int[] columns) {
        IntArrayList ends = new IntArrayList(), others = new IntArrayList();
        for (RawParent parent : parents) {
            for (int at = 0; at < 2 * parent.shape().sides(); at++) {
                int side = at / 2, k = at % 2;
                if (isOnlyDiagonal(parent, side, k)) {
                    ends.add(columns[parent.sideNode(side, k)], columns[parent.sideNode(side, k + 2)]);
                    others.add(columns[parent.sideNode(side, k + 1)], columns[parent.sideNode(side, k + 3)]);
                }
            }
        }
        int[] waiting = new int[columns.length];
        Arrays.stream(others.toArray()).forEach(column -> waiting[column]++);
        Incidence byEnd = Incidence.of(ends.toArray(), columns.length);
        boolean[] settled = new boolean[ends.size() / 2];
        IntArrayList order = IntArrayList.from(FlatArrays.where(columns.length, column -> waiting[column] == 0));
        for (int next = 0; next < order.size(); next++) {
            for (int i = byEnd.start(order.get(next)); i < byEnd.end(order.get(next)); i++) {
                int quadrilateral = byEnd.place(i) / 2;
                for (int k = 0; k < 2 && !settled[quadrilateral]; k++) {
                    if (--waiting[others.get(2 * quadrilateral + k)] == 0) {
                        order.add(others.get(2 * quadrilateral + k));
                    }
                }
                settled[quadrilateral] = true;
            }
        }
        order.add(FlatArrays.where(columns.length, column -> waiting[column] > 0));
        return Incidence.of(order.toArray(), columns.length).places();
    }

    /** Whether the file's tetrahedra have the diagonal from corner {@code k} of a side, and not its other one. */
    private boolean isOnlyDiagonal(RawParent parent, int side, int k) {
        return parent.shape().sideSize(side) == 4
                && tetrahedronEdges.contains(parent.diagonal(side, k))
                && !tetrahedronEdges.contains(parent.diagonal(side, k + 1));
    }

    /** Each edge at a corner starts there on exactly one side. */
    private void joinAcrossLayer(RawParent parent, UnionFind columns) {
        CellShape shape = parent.shape();
        double[] shortest = FlatArrays.constant(shape.corners(), Double.POSITIVE_INFINITY), second = shortest.clone();
        int[] nearest = new int[shape.corners()];
        for (int side = 0; side < shape.sides(); side++) {
            for (int k = 0; k < shape.sideSize(side); k++) {
                int corner = shape.sideCorner(side, k), other = parent.sideNode(side, k + 1);
                double length =
                        Vec3.at(raw.xyz.buffer, parent.nodes()[corner]).distance(Vec3.at(raw.xyz.buffer, other));
                second[corner] = Math.min(second[corner], Math.max(shortest[corner], length));
                nearest[corner] = length < shortest[corner] ? other : nearest[corner];
                shortest[corner] = Math.min(shortest[corner], length);
            }
        }
        for (int corner : FlatArrays.where(nearest.length, k -> shortest[k] < THIN * second[k])) {
            columns.join(parent.nodes()[corner], nearest[corner]);
        }
    }

    private LongHashSet edgesAmongParents() {
        LongHashSet edges = new LongHashSet();
        int[] corners = raw.tetrahedra.corners.buffer;
        for (int edge = 0; edge < 6 * raw.tetrahedra.count(); edge++) {
            int a = corners[edge / 6 * 4 + Tet.edgeCorner(edge % 6, 0)];
            int b = corners[edge / 6 * 4 + Tet.edgeCorner(edge % 6, 1)];
            if (around.end(a) > around.start(a) && around.end(b) > around.start(b)) {
                edges.add(RawParent.edge(a, b));
            }
        }
        return edges;
    }
}
