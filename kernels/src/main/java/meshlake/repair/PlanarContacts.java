package meshlake.repair;

import com.carrotsearch.hppc.BitSet;
import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;

/**
 * Finds flat faces that lie on each other. Two triangles touch if they overlap and are within the tolerance wherever
 * they do. Nothing is extrapolated for that test, since the plane of a thin triangle is mostly rounding. Each contact
 * then grows over the rest of its faces.
 */
final class PlanarContacts {
    /** In radians: the most by which rounding is taken to tilt a face. */
    private static final double MAX_TILT = 0.02;

    private final SurfaceTriangles surface;
    private final double tolerance;
    private final double alongAxes;
    private final BitSet taken;
    private final SortedMap<Integer, IntArrayList> partners = new TreeMap<>();

    /**
     * @param alongAxes the tolerance for faces that are square to an axis, which a text file rounds alike
     * @param taken the triangles that are in a contact; this adds to them
     */
    PlanarContacts(SurfaceTriangles surface, double tolerance, double alongAxes, BitSet taken) {
        this.surface = surface;
        this.tolerance = tolerance;
        this.alongAxes = alongAxes;
        this.taken = taken;
    }

    List<Contact> find(SheetIndex index) {
        index.forEachPair(tolerance, (one, other) -> {
            if (!taken.get(one) && !taken.get(other) && touch(one, other)) {
                partners.computeIfAbsent(one, unused -> new IntArrayList()).add(other);
                partners.computeIfAbsent(other, unused -> new IntArrayList()).add(one);
            }
        });
        List<Contact> contacts = new ArrayList<>();
        for (int seed : partners.keySet().stream()
                .sorted(Comparator.comparingDouble(t -> -surface.width(t)))
                .toList()) {
            if (!taken.get(seed)) {
                contacts.add(grow(seed));
            }
        }
        return contacts;
    }

    private boolean touch(int one, int other) {
        Vec3 normal = surface.areaVector(one).unit();
        Vec3 origin = surface.corner(one, 0);
        double a = surface.corner(other, 0).minus(origin).dot(normal);
        double b = surface.corner(other, 1).minus(origin).dot(normal);
        double c = surface.corner(other, 2).minus(origin).dot(normal);
        boolean square = a == b && b == c && Math.abs(normal.x()) + Math.abs(normal.y()) + Math.abs(normal.z()) == 1;
        double gap = square ? alongAxes : tolerance;
        if (Math.min(a, Math.min(b, c)) > gap
                || Math.max(a, Math.max(b, c)) < -gap
                || Math.abs(normal.dot(surface.areaVector(other).unit())) < Sheets.CURVED_COSINE) {
            return false;
        }
        List<Vec3> overlap = Contact.overlap(surface, Chart.Planar.of(origin, normal), one, other, tolerance);
        return !overlap.isEmpty() && overlap.stream().allMatch(corner -> Math.abs(corner.z()) <= gap);
    }

    private Contact grow(int seed) {
        Vec3 seedNormal = surface.areaVector(seed);
        Vec3 sum = Vec3.ZERO;
        IntArrayList face = new IntArrayList();
        take(seed, face);
        for (int head = 0; head < face.size(); head++) {
            int triangle = face.get(head);
            sum = sum.plus(Math.signum(surface.areaVector(triangle).dot(seedNormal)), surface.areaVector(triangle));
            Arrays.stream(partners.getOrDefault(triangle, new IntArrayList(0)).toArray())
                    .forEach(t -> take(t, face));
            for (int k = 0; k < 3; k++) {
                int a = surface.node(triangle, k), b = surface.node(triangle, k + 1);
                for (int other : surface.around(a, b)) {
                    if (!taken.get(other) && continues(a, b, triangle, other) && isInPlane(other, seed)) {
                        take(other, face);
                    }
                }
            }
        }
        return new Contact(Chart.Planar.of(surface.corner(seed, 0), sum.unit()), face.toArray());
    }

    private void take(int triangle, IntArrayList face) {
        if (!taken.getAndSet(triangle)) {
            face.add(triangle);
        }
    }

    private boolean continues(int a, int b, int one, int other) {
        double sine = surface.areaVector(one)
                .unit()
                .cross(surface.areaVector(other).unit())
                .length();
        return Math.abs(surface.bendCosine(a, b, one, other)) > Sheets.CURVED_COSINE
                && sine * Math.min(surface.width(one), surface.width(other)) <= 2 * tolerance;
    }

    /** Keeps a face from creeping round a finely divided curve. */
    private boolean isInPlane(int triangle, int seed) {
        Vec3 normal = surface.areaVector(seed).unit();
        double tilt = Math.min(MAX_TILT, tolerance / surface.width(seed));
        return IntStream.range(0, 3)
                .mapToObj(k -> surface.corner(triangle, k).minus(surface.centroid(seed)))
                .allMatch(offset -> Math.abs(offset.dot(normal)) <= tolerance + tilt * offset.length());
    }
}
