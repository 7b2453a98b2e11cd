package meshlake.fill;

import com.carrotsearch.hppc.BitSet;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;

/**
 * The triangles of a surface while it changes, found by their edges. Any number may meet at an edge, and their
 * winding means nothing. A removed triangle keeps its index and can be restored.
 */
final class SurfaceTriangles {
    static final int NONE = -1;

    final PointList points;

    private final IntArrayList corners = new IntArrayList();
    private final IntArrayList patches = new IntArrayList();
    private final IntArrayList multiplicity = new IntArrayList();
    private final BitSet present = new BitSet();

    /** For each edge, a list through {@link #nextPlace} of the places {@code 3 * triangle + k} where it starts. */
    private final LongIntHashMap firstPlace = new LongIntHashMap();

    private final IntArrayList nextPlace = new IntArrayList();

    SurfaceTriangles(PointList points) {
        this.points = points;
    }

    static long edge(int a, int b) {
        return (long) Math.min(a, b) << Integer.SIZE | Math.max(a, b);
    }

    static int lowEnd(long edge) {
        return (int) (edge >> Integer.SIZE);
    }

    static int highEnd(long edge) {
        return (int) edge;
    }

    /** The triangles that are present, ascending. */
    int[] all() {
        return FlatArrays.where(indexLimit(), this::isPresent);
    }

    int indexLimit() {
        return patches.size();
    }

    boolean isPresent(int triangle) {
        return present.get(triangle);
    }

    /** Corner {@code k} modulo three. */
    int node(int triangle, int k) {
        return corners.get(3 * triangle + k % 3);
    }

    /** The corner that is neither {@code a} nor {@code b}. */
    int apex(int triangle, int a, int b) {
        return node(triangle, 0) ^ node(triangle, 1) ^ node(triangle, 2) ^ a ^ b;
    }

    Vec3 areaVector(int triangle) {
        return points.areaVector(node(triangle, 0), node(triangle, 1), node(triangle, 2));
    }

    Vec3 centroid(int triangle) {
        return points.at(node(triangle, 0))
                .plus(points.at(node(triangle, 1)))
                .plus(points.at(node(triangle, 2)))
                .times(1.0 / 3);
    }

    /** Whether a point is over the inside of the triangle, as far as rounding can tell. */
    boolean covers(int triangle, Vec3 point) {
        Vec3 normal = areaVector(triangle);
        return IntStream.range(0, 3)
                .allMatch(k -> Vec3.areaVector(points.at(node(triangle, k)), points.at(node(triangle, k + 1)), point)
                                .dot(normal)
                        > 0);
    }

    int patch(int triangle) {
        return patches.get(triangle);
    }

    void setPatch(int triangle, int patch) {
        patches.set(triangle, patch);
    }

    /** How many times the file has the triangle: twice where two bodies touch. */
    int multiplicity(int triangle) {
        return multiplicity.get(triangle);
    }

    void incrementMultiplicity(int triangle) {
        multiplicity.set(triangle, multiplicity(triangle) + 1);
    }

    int add(int a, int b, int c, int patch, int copies) {
        corners.add(a, b, c);
        nextPlace.add(NONE, NONE, NONE);
        patches.add(patch);
        multiplicity.add(copies);
        restore(indexLimit() - 1);
        return indexLimit() - 1;
    }

    /** Adds a triangle with the patch and multiplicity of another. */
    int addChild(int a, int b, int c, int parent) {
        return add(a, b, c, patch(parent), multiplicity(parent));
    }

    void remove(int triangle) {
        present.clear(triangle);
        for (int place = 3 * triangle; place < 3 * triangle + 3; place++) {
            long edge = edge(node(triangle, place), node(triangle, place + 1));
            int before = firstPlace.get(edge);
            if (before == place) {
                firstPlace.put(edge, nextPlace.get(place));
                continue;
            }
            while (nextPlace.get(before) != place) {
                before = nextPlace.get(before);
            }
            nextPlace.set(before, nextPlace.get(place));
        }
    }

    void restore(int triangle) {
        present.set(triangle);
        for (int place = 3 * triangle; place < 3 * triangle + 3; place++) {
            long edge = edge(node(triangle, place), node(triangle, place + 1));
            nextPlace.set(place, firstPlace.getOrDefault(edge, NONE));
            firstPlace.put(edge, place);
        }
    }

    boolean hasEdge(int a, int b) {
        return firstPlace.getOrDefault(edge(a, b), NONE) != NONE;
    }

    /** The triangles that meet at an edge. */
    int[] around(int a, int b) {
        IntArrayList found = new IntArrayList(2);
        for (int place = firstPlace.getOrDefault(edge(a, b), NONE); place != NONE; place = nextPlace.get(place)) {
            found.add(place / 3);
        }
        return found.toArray();
    }

    int find(int a, int b, int c) {
        for (int place = firstPlace.getOrDefault(edge(a, b), NONE); place != NONE; place = nextPlace.get(place)) {
            if (apex(place / 3, a, b) == c) {
                return place / 3;
            }
        }
        return NONE;
    }

    /** Halves the triangles at an edge, and returns the halves. */
    int[] splitEdge(int a, int b, int middle) {
        IntArrayList halves = new IntArrayList();
        for (int triangle : around(a, b)) {
            int apex = apex(triangle, a, b);
            remove(triangle);
            halves.add(addChild(a, middle, apex, triangle), addChild(middle, b, apex, triangle));
        }
        return halves.toArray();
    }

    int[] splitTriangle(int triangle, int middle) {
        remove(triangle);
        int[] thirds = new int[3];
        for (int k = 0; k < 3; k++) {
            thirds[k] = addChild(node(triangle, k), node(triangle, k + 1), middle, triangle);
        }
        return thirds;
    }
}
