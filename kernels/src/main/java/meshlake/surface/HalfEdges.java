package meshlake.surface;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import meshlake.geometry.UnionFind;
import meshlake.geometry.Vec3;
import meshlake.mesh.Incidence;
import meshlake.mesh.Surface;

/**
 * How the triangles of a surface join. Half-edge {@code 3 * face + k} runs from corner {@code k} of its face to the
 * next corner; the same number also names that corner.
 *
 * @param mates the other half of each edge, or -1 unless exactly two faces meet there
 */
public record HalfEdges(Surface surface, Incidence corners, int[] mates) implements Serializable {
    public static HalfEdges of(Surface surface) {
        int[] nodes = surface.triangles();
        Incidence corners = Incidence.of(nodes, surface.nodes().count());
        int[] mates = new int[nodes.length];
        // For the node in hand: how many half-edges join it to each other node, and the sum of their numbers.
        int[] counts = new int[surface.nodes().count()], sums = new int[counts.length];
        for (int node = 0; node < counts.length; node++) {
            for (int i = corners.start(node); i < corners.end(node); i++) {
                int out = corners.place(i), in = previous(out);
                counts[nodes[next(out)]]++;
                sums[nodes[next(out)]] += out;
                counts[nodes[in]]++;
                sums[nodes[in]] += in;
            }
            for (int i = corners.start(node); i < corners.end(node); i++) {
                int out = corners.place(i), to = nodes[next(out)];
                mates[out] = counts[to] == 2 ? sums[to] - out : -1;
            }
            for (int i = corners.start(node); i < corners.end(node); i++) {
                int to = nodes[next(corners.place(i))], from = nodes[previous(corners.place(i))];
                counts[to] = sums[to] = counts[from] = sums[from] = 0;
            }
        }
        return new HalfEdges(surface, corners, mates);
    }

    public static int next(int edge) {
        return edge % 3 == 2 ? edge - 2 : edge + 1;
    }

    public static int previous(int edge) {
        return edge % 3 == 0 ? edge + 2 : edge - 1;
    }

    public int count() {
        return mates.length;
    }

    public int from(int edge) {
        return surface.triangles()[edge];
    }

    public int to(int edge) {
        return surface.triangles()[next(edge)];
    }

    public Vec3 vector(int edge) {
        return surface.nodes().point(to(edge)).minus(surface.nodes().point(from(edge)));
    }

    Vec3 start(int edge) {
        return surface.nodes().point(from(edge));
    }

    public Vec3 middle(int edge) {
        return start(edge).plus(0.5, vector(edge));
    }

    /** The half-edges that join two nodes, in either direction. */
    int[] between(int a, int b) {
        return Arrays.stream(corners.places(), corners.start(a), corners.end(a))
                .map(corner -> to(corner) == b ? corner : previous(corner))
                .filter(edge -> from(edge) == b || to(edge) == b)
                .toArray();
    }

    /** Whether the edge has a mate that is in the same patch, between the same two regions. */
    boolean isInsidePatch(int edge) {
        int face = edge / 3;
        int other = mates[edge] / 3;
        int[] behind = surface.behind();
        int[] beyond = surface.beyond();
        return mates[edge] >= 0
                && surface.patches()[face] == surface.patches()[other]
                && Math.min(behind[face], beyond[face]) == Math.min(behind[other], beyond[other])
                && Math.max(behind[face], beyond[face]) == Math.max(behind[other], beyond[other]);
    }

    /** Groups the corners at each node into sectors, joined across the edges that pass the test. */
    int[] sectors(IntPredicate joins) {
        UnionFind sectors = new UnionFind(count());
        for (int edge = 0; edge < count(); edge++) {
            if (mates[edge] >= 0 && joins.test(edge)) {
                sectors.join(edge, from(mates[edge]) == from(edge) ? mates[edge] : next(mates[edge]));
                sectors.join(next(edge), from(mates[edge]) == from(edge) ? next(mates[edge]) : mates[edge]);
            }
        }
        return sectors.sets();
    }

    /** For each face, the first of those that it reaches across the edges that pass the test. */
    int[] sheets(IntPredicate joins) {
        UnionFind sheets = new UnionFind(surface.count());
        for (int edge = 0; edge < count(); edge++) {
            if (joins.test(edge)) {
                sheets.join(edge / 3, mates[edge] / 3);
            }
        }
        return sheets.sets();
    }

    /** The surface with each connected piece of a patch oriented consistently. */
    Surface oriented() {
        // Element 2f is face f as it is, and 2f + 1 is that face flipped.
        UnionFind sides = new UnionFind(2 * surface.count());
        for (int edge = 0; edge < count(); edge++) {
            if (isInsidePatch(edge)) {
                int opposed = from(mates[edge]) == from(edge) ? 1 : 0;
                sides.join(2 * (edge / 3), 2 * (mates[edge] / 3) + opposed);
                sides.join(2 * (edge / 3) + 1, 2 * (mates[edge] / 3) + 1 - opposed);
            }
        }
        int[] sets = sides.sets();
        return surface.turned(face -> sets[2 * face] % 2 == 1);
    }

    /** The ids of the non-manifold nodes of the outer boundary, where its faces form more than one sector. */
    static long[] pinches(Surface surface) {
        Surface outer = surface.select(face -> surface.beyond()[face] < 0);
        HalfEdges edges = of(outer);
        int[] sectors = edges.sectors(edge -> true);
        return IntStream.range(0, outer.nodes().count())
                .filter(node -> Arrays.stream(
                                edges.corners.places(), edges.corners.start(node), edges.corners.end(node))
                        .anyMatch(corner -> sectors[corner] != edges.corners.place(edges.corners.start(node))))
                .mapToLong(node -> outer.nodes().ids()[node])
                .toArray();
    }
}
