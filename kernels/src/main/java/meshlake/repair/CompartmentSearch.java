package meshlake.repair;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import meshlake.geometry.Box;
import meshlake.geometry.BoxTree;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;

/**
 * Finds the {@link Compartments} of a closed surface before there are cells. Sides of triangles that face each other
 * around an edge belong to one shell. A shell of positive volume is the outer boundary of a compartment, and a ray tells
 * in which of those each other shell lies. Side {@code 2 * triangle} is the one that the normal points to.
 */
final class CompartmentSearch {
    private static final int UNSEEN = -1;

    /** A shell holds another only if its volume is larger by more than rounding. */
    private static final double LARGER = 1 + 1e-9;

    private final SurfaceTriangles surface;
    private final int[] triangles;
    private final int[] shells;
    private final IntArrayList seeds = new IntArrayList();
    private final DoubleArrayList volumes = new DoubleArrayList();

    private CompartmentSearch(SurfaceTriangles surface) {
        this.surface = surface;
        triangles = surface.all();
        shells = FlatArrays.filled(2 * surface.indexLimit(), UNSEEN);
    }

    static Compartments of(SurfaceTriangles surface) {
        return new CompartmentSearch(surface).search();
    }

    /** Empty if no triangle repeats and no edge has more than two, since bodies cannot then share a face. */
    static Optional<Compartments> ifBodiesMeet(SurfaceTriangles surface) {
        boolean meet = Arrays.stream(surface.neighbours()).anyMatch(other -> other == SurfaceTriangles.SEVERAL)
                || Arrays.stream(surface.all()).anyMatch(triangle -> surface.multiplicity(triangle) > 1);
        return meet ? Optional.of(of(surface)) : Optional.empty();
    }

    private Compartments search() {
        for (int side = 0; side < shells.length; side++) {
            if (surface.isPresent(side / 2) && shells[side] == UNSEEN) {
                flood(side);
            }
        }
        BoxTree tree = new BoxTree(surface.points.xyz(), surface.corners(triangles), 3);
        int outside = seeds.size();
        int[] compartments = new int[outside];
        Arrays.setAll(compartments, shell -> volumes.get(shell) > 0 ? shell : enclosing(shell, tree, outside));
        int[] sides = Arrays.stream(shells)
                .map(shell -> shell == UNSEEN ? outside : compartments[shell])
                .toArray();
        return new Compartments(surface, sides, outside + 1, outside);
    }

    private void flood(int seed) {
        Vec3 origin = surface.corner(seed / 2, 0);
        double volume = 0;
        IntArrayList stack = IntArrayList.from(seed);
        shells[seed] = seeds.size();
        while (!stack.isEmpty()) {
            int side = stack.removeLast();
            double cone =
                    surface.areaVector(side / 2).dot(surface.corner(side / 2, 0).minus(origin)) / 3;
            volume += side % 2 == 0 ? -cone : cone;
            for (int k = 0; k < 3; k++) {
                int next = facing(side, k);
                if (shells[next] == UNSEEN) {
                    shells[next] = seeds.size();
                    stack.add(next);
                }
            }
        }
        seeds.add(seed);
        volumes.add(volume);
    }

    /** The first side that is met on turning about edge {@code k}, away from the given side. */
    private int facing(int side, int k) {
        int triangle = side / 2;
        int a = surface.node(triangle, k + side % 2), b = surface.node(triangle, k + 1 - side % 2);
        int[] fan = surface.around(a, b);
        int next = fan.length == 2
                ? fan[0] ^ fan[1] ^ triangle
                : Arrays.stream(fan)
                        .filter(other -> other != triangle)
                        .boxed()
                        .min(Comparator.comparingDouble(other -> turn(a, b, triangle, other)))
                        .orElse(triangle);
        int start = surface.node(next, 0) == a ? 0 : surface.node(next, 1) == a ? 1 : 2;
        return 2 * next + (surface.node(next, start + 1) == b ? 1 : 0);
    }

    /** The angle from one triangle to another, anticlockwise about the edge from {@code a} to {@code b}. */
    private double turn(int a, int b, int from, int to) {
        Vec3 axis = surface.points.at(b).minus(surface.points.at(a)).unit();
        Vec3 one = surface.points.areaVector(a, b, surface.apex(from, a, b));
        Vec3 other = surface.points.areaVector(a, b, surface.apex(to, a, b));
        double angle = StrictMath.atan2(one.cross(other).dot(axis), one.dot(other));
        return angle < 0 ? angle + 2 * Math.PI : angle;
    }

    /** The smallest shell that a ray from the given one, along x, crosses an odd number of times. */
    private int enclosing(int shell, BoxTree tree, int outside) {
        Vec3 start = surface.centroid(seeds.get(shell) / 2);
        BitSet crossed = new BitSet();
        tree.forEachNear(new Box(start, new Vec3(Double.POSITIVE_INFINITY, start.y(), start.z())), item -> {
            if (isHit(triangles[item], start)) {
                crossed.flip(shells[2 * triangles[item]]);
                crossed.flip(shells[2 * triangles[item] + 1]);
            }
        });
        return crossed.stream()
                .filter(other -> volumes.get(other) > -LARGER * volumes.get(shell))
                .boxed()
                .min(Comparator.comparingDouble(volumes::get))
                .orElse(outside);
    }

    /** Each edge is judged the same from both its triangles, so a ray through an edge or a node counts once. */
    private boolean isHit(int triangle, Vec3 start) {
        boolean inside = false;
        for (int place = 3 * triangle; place < 3 * triangle + 3; place++) {
            Vec3 a = surface.points.at(EdgeKeys.first(surface.edgeAt(place)));
            Vec3 b = surface.points.at(EdgeKeys.second(surface.edgeAt(place)));
            inside ^= (a.z() > start.z()) != (b.z() > start.z())
                    && a.towards(b, (start.z() - a.z()) / (b.z() - a.z())).y() > start.y();
        }
        Vec3 normal = surface.areaVector(triangle);
        return inside && normal.dot(surface.corner(triangle, 0).minus(start)) * normal.x() > 0;
    }
}
