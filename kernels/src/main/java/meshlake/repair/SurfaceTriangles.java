package meshlake.repair;

import com.carrotsearch.hppc.BitSet;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;
import meshlake.geometry.Box;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Nodes;
import meshlake.mesh.Surface;

/**
 * The triangles of a surface while it changes, found by their edges. Any number may meet at an edge, and their
 * winding means nothing. A removed triangle keeps its index and can be restored.
 */
public final class SurfaceTriangles {
    public static final int NONE = -1;

    /** Stands for the neighbour across an edge that has three or more triangles. */
    static final int SEVERAL = -2;

    public final PointList points;

    private final IntArrayList corners = new IntArrayList();
    private final IntArrayList patches = new IntArrayList();
    private final IntArrayList multiplicity = new IntArrayList();
    private final IntArrayList firstFacets = new IntArrayList();
    private final IntArrayList lastFacets = new IntArrayList();
    private final BitSet present = new BitSet();

    /** For each edge, a list through {@link #nextPlace} of the places {@code 3 * triangle + k} where it starts. */
    private final LongIntHashMap firstPlace = new LongIntHashMap();

    private final IntArrayList nextPlace = new IntArrayList();

    public SurfaceTriangles(PointList points) {
        this.points = points;
    }

    /** The triangles that are present, ascending. */
    public int[] all() {
        return FlatArrays.where(indexLimit(), this::isPresent);
    }

    public int indexLimit() {
        return patches.size();
    }

    public boolean isPresent(int triangle) {
        return present.get(triangle);
    }

    /** Corner {@code k} modulo three. */
    public int node(int triangle, int k) {
        return corners.get(3 * triangle + k % 3);
    }

    /** The corner that is neither {@code a} nor {@code b}. */
    public int apex(int triangle, int a, int b) {
        return node(triangle, 0) ^ node(triangle, 1) ^ node(triangle, 2) ^ a ^ b;
    }

    public Vec3 areaVector(int triangle) {
        return points.areaVector(node(triangle, 0), node(triangle, 1), node(triangle, 2));
    }

    public Vec3 centroid(int triangle) {
        return points.at(node(triangle, 0))
                .plus(points.at(node(triangle, 1)))
                .plus(points.at(node(triangle, 2)))
                .times(1.0 / 3);
    }

    public Vec3 corner(int triangle, int k) {
        return points.at(node(triangle, k));
    }

    /** The edge from corner {@code place % 3} of triangle {@code place / 3} to the next corner. */
    long edgeAt(int place) {
        return EdgeKeys.of(node(place / 3, place), node(place / 3, place + 1));
    }

    /** The three nodes of each of the triangles. */
    public int[] corners(int[] triangles) {
        int[] nodes = new int[3 * triangles.length];
        Arrays.setAll(nodes, place -> node(triangles[place / 3], place));
        return nodes;
    }

    Box box(int triangle) {
        return Box.EMPTY
                .including(corner(triangle, 0))
                .including(corner(triangle, 1))
                .including(corner(triangle, 2));
    }

    Box box(int[] triangles) {
        return Box.around(FlatArrays.pick(points.xyz(), 3, corners(triangles)));
    }

    /** One where two triangles continue each other across their edge {@code ab}, whichever way they are wound. */
    double bendCosine(int a, int b, int first, int second) {
        Vec3 one = points.areaVector(a, b, apex(first, a, b));
        Vec3 other = points.areaVector(b, a, apex(second, a, b));
        return one.unit().dot(other.unit());
    }

    double area(int[] triangles) {
        return Arrays.stream(triangles).mapToDouble(t -> areaVector(t).length()).sum();
    }

    /** The longest edge. */
    public double length(int triangle) {
        int a = node(triangle, 0), b = node(triangle, 1), c = node(triangle, 2);
        return Math.max(points.distance(a, b), Math.max(points.distance(b, c), points.distance(c, a)));
    }

    /** The regions are not known yet. Multiplicities stand in for them, so that a shared face is a sheet of its own. */
    public Surface toSurface() {
        int[] triangles = all();
        int[] copies = Arrays.stream(triangles).map(this::multiplicity).toArray();
        return new Surface(
                new Nodes(FlatArrays.sequence(0, points.count()), Arrays.copyOf(points.xyz(), 3 * points.count())),
                corners(triangles),
                Arrays.stream(triangles).map(this::patch).toArray(),
                copies,
                copies);
    }

    /** The height over the longest edge. */
    double width(int triangle) {
        return 2 * areaVector(triangle).length() / length(triangle);
    }

    /** Whether a point is over the inside of the triangle, as far as rounding can tell. */
    public boolean covers(int triangle, Vec3 point) {
        Vec3 normal = areaVector(triangle);
        return IntStream.range(0, 3)
                .allMatch(k -> Vec3.areaVector(points.at(node(triangle, k)), points.at(node(triangle, k + 1)), point)
                                .dot(normal)
                        > 0);
    }

    public int patch(int triangle) {
        return patches.get(triangle);
    }

    public void setPatch(int triangle, int patch) {
        patches.set(triangle, patch);
    }

    /** How many times the file has the triangle: twice where two bodies touch. */
    int multiplicity(int triangle) {
        return multiplicity.get(triangle);
    }

    void setMultiplicity(int triangle, int copies) {
        multiplicity.set(triangle, copies);
    }

    /** The place in the file of the facet that the triangle comes from, or of the first if it has several copies. */
    int firstFacet(int triangle) {
        return firstFacets.get(triangle);
    }

    int lastFacet(int triangle) {
        return lastFacets.get(triangle);
    }

    public int add(int a, int b, int c, int patch, int copies) {
        return add(a, b, c, patch, copies, indexLimit(), indexLimit());
    }

    /** Adds a triangle with the patch, multiplicity and facets of another. */
    public int addChild(int a, int b, int c, int parent) {
        return add(a, b, c, patch(parent), multiplicity(parent), firstFacet(parent), lastFacet(parent));
    }

    /** Adds a facet of the file, or counts one more copy if the surface has it. */
    void mergeFacet(int a, int b, int c, int patch, int facet) {
        merge(a, b, c, patch, 1, facet, facet);
    }

    /** As {@link #addChild}, but only counts the copies if the surface has the triangle. */
    void mergeChild(int a, int b, int c, int parent) {
        merge(a, b, c, patch(parent), multiplicity(parent), firstFacet(parent), lastFacet(parent));
    }

    private void merge(int a, int b, int c, int patch, int copies, int firstFacet, int lastFacet) {
        int twin = find(a, b, c);
        if (twin == NONE) {
            add(a, b, c, patch, copies, firstFacet, lastFacet);
            return;
        }
        if (firstFacet < firstFacet(twin)) {
            firstFacets.set(twin, firstFacet);
            setPatch(twin, patch);
        }
        lastFacets.set(twin, Math.max(lastFacet, lastFacet(twin)));
        setMultiplicity(twin, multiplicity(twin) + copies);
    }

    private int add(int a, int b, int c, int patch, int copies, int firstFacet, int lastFacet) {
        corners.add(a, b, c);
        nextPlace.add(NONE, NONE, NONE);
        patches.add(patch);
        multiplicity.add(copies);
        firstFacets.add(firstFacet);
        lastFacets.add(lastFacet);
        restore(indexLimit() - 1);
        return indexLimit() - 1;
    }

    public void remove(int triangle) {
        present.clear(triangle);
        for (int place = 3 * triangle; place < 3 * triangle + 3; place++) {
            long edge = edgeAt(place);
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

    public void restore(int triangle) {
        present.set(triangle);
        for (int place = 3 * triangle; place < 3 * triangle + 3; place++) {
            long edge = edgeAt(place);
            nextPlace.set(place, firstPlace.getOrDefault(edge, NONE));
            firstPlace.put(edge, place);
        }
    }

    public boolean hasEdge(int a, int b) {
        return firstPlace.getOrDefault(EdgeKeys.of(a, b), NONE) != NONE;
    }

    /** The triangles that meet at an edge. */
    public int[] around(int a, int b) {
        IntArrayList found = new IntArrayList(2);
        for (int place = firstPlace.getOrDefault(EdgeKeys.of(a, b), NONE);
                place != NONE;
                place = nextPlace.get(place)) {
            found.add(place / 3);
        }
        return found.toArray();
    }

    /**
     * At {@code 3 * triangle + k}, the triangle across the edge from corner {@code k} to the next, {@link #NONE} or
     * {@link #SEVERAL}. It is made without a look-up, so it is the quick way through a whole surface.
     */
    int[] neighbours() {
        int[] across = FlatArrays.filled(nextPlace.size(), NONE);
        for (int place = 0; place < across.length; place++) {
            int next = nextPlace.get(place);
            if (isPresent(place / 3) && next != NONE) {
                boolean several = nextPlace.get(next) != NONE || across[place] != NONE;
                across[place] = several ? SEVERAL : next / 3;
                for (int at = next; at != NONE; at = nextPlace.get(at)) {
                    across[at] = several ? SEVERAL : place / 3;
                }
            }
        }
        return across;
    }

    public int find(int a, int b, int c) {
        for (int place = firstPlace.getOrDefault(EdgeKeys.of(a, b), NONE);
                place != NONE;
                place = nextPlace.get(place)) {
            if (apex(place / 3, a, b) == c) {
                return place / 3;
            }
        }
        return NONE;
    }

    /** Halves the triangles at an edge, and returns the halves. */
    public int[] splitEdge(int a, int b, int middle) {
        IntArrayList halves = new IntArrayList();
        for (int triangle : around(a, b)) {
            int apex = apex(triangle, a, b);
            remove(triangle);
            halves.add(addChild(a, middle, apex, triangle), addChild(middle, b, apex, triangle));
        }
        return halves.toArray();
    }

    public int[] splitTriangle(int triangle, int middle) {
        remove(triangle);
        int[] thirds = new int[3];
        for (int k = 0; k < 3; k++) {
            thirds[k] = addChild(node(triangle, k), node(triangle, k + 1), middle, triangle);
        }
        return thirds;
    }
}
