package meshlake.surface;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import meshlake.geometry.BoxTree;
import meshlake.geometry.Vec3;
import meshlake.mesh.Surface;

/**
 * Finds where a new surface is further from an old one than its tolerance, by a sampled two-sided Hausdorff distance.
 *
 * <p>New nodes and face centroids are measured against both the old faces and their smooth reconstruction, and the
 * smaller distance counts. Old nodes are measured against the new faces, which finds features that have been cut off.
 */
public final class HausdorffDistance {
    private final Surface surface;
    private final BoxTree tree;

    /** A point of one surface, with its distance from the other and the tolerance and patch there. */
    public record Excess(Vec3 place, double distance, double tolerance, int patch) {
        public double factor() {
            return distance / tolerance;
        }
    }

    private HausdorffDistance(Surface surface) {
        this.surface = surface;
        tree = new BoxTree(surface.nodes().xyz(), surface.triangles(), 3);
    }

    /**
     * The point that exceeds its tolerance by the largest factor, if any exceeds it.
     *
     * @param smooth the reconstruction of the old surface; built only if a point is too far from the old faces
     * @param tolerances for each new face
     * @param slack the factor on the tolerance for the old nodes
     */
    public static Optional<Excess> worst(
            Surface old, Supplier<ReferenceSurface> smooth, Surface fresh, double[] tolerances, double slack) {
        if (old.count() == 0 || fresh.count() == 0) {
            return Optional.empty();
        }
        Excess[] offFaces = new HausdorffDistance(old).excessesOf(fresh, tolerances);
        Stream<Excess> added = Stream.empty();
        if (offFaces.length > 0) {
            ReferenceSurface reference = smooth.get();
            added = Stream.of(offFaces).map(excess -> againstSmoothSurface(excess, reference));
        }
        HausdorffDistance toFresh = new HausdorffDistance(fresh);
        Stream<Excess> removed = IntStream.range(0, old.nodes().count())
                .filter(node -> !hasNode(fresh, old, node))
                .mapToObj(node -> toFresh.ofOldNode(old.nodes().point(node), tolerances, slack));
        return Stream.concat(added, removed)
                .filter(excess -> excess.factor() > 1)
                .max(Comparator.comparingDouble(Excess::factor));
    }

    private Excess[] excessesOf(Surface fresh, double[] tolerances) {
        Stream.Builder<Excess> excesses = Stream.builder();
        boolean[] seen = new boolean[fresh.nodes().count()];
        for (int face = 0; face < fresh.count(); face++) {
            for (int k = 0; k < 3; k++) {
                int node = fresh.node(face, k);
                if (!seen[node] && !hasNode(surface, fresh, node)) {
                    measure(fresh.corner(face, k), tolerances[face], fresh.patches()[face], excesses);
                }
                seen[node] = true;
            }
            measure(fresh.centroid(face), tolerances[face], fresh.patches()[face], excesses);
        }
        return excesses.build().toArray(Excess[]::new);
    }

    private void measure(Vec3 point, double tolerance, int patch, Stream.Builder<Excess> excesses) {
        if (nearestFace(point, tolerance) < 0) {
            excesses.add(
                    new Excess(point, distance(point, nearestFace(point, Double.POSITIVE_INFINITY)), tolerance, patch));
        }
    }

    private Excess ofOldNode(Vec3 point, double[] tolerances, double slack) {
        int face = nearestFace(point, Double.POSITIVE_INFINITY);
        return new Excess(point, distance(point, face), slack * tolerances[face], surface.patches()[face]);
    }

    private static Excess againstSmoothSurface(Excess excess, ReferenceSurface reference) {
        int face = reference.nearestFace(excess.place, Double.POSITIVE_INFINITY, any -> true);
        double distance = reference.footOnFace(face, excess.place).point().distance(excess.place);
        return new Excess(excess.place, Math.min(distance, excess.distance), excess.tolerance, excess.patch);
    }

    /** Whether a node of another surface is in this one too, at the same place. */
    private static boolean hasNode(Surface surface, Surface other, int node) {
        int own = surface.nodes().indexOf(other.nodes().ids()[node]);
        return own >= 0 && surface.nodes().point(own).equals(other.nodes().point(node));
    }

    private int nearestFace(Vec3 point, double reach) {
        return tree.nearest(point, reach, face -> surface.squaredDistance(point, face));
    }

    private double distance(Vec3 point, int face) {
        return Math.sqrt(surface.squaredDistance(point, face));
    }
}
