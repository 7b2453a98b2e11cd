package meshlake.repair;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.surface.FittedCylinder;

/** Fits a cylinder to the nodes of a smooth face. The normals give a first axis. */
final class CylinderFit {
    /** Any two flat facets lie on some cylinder. */
    private static final int MIN_TRIANGLES = 6;

    /** The normals of a face that is not flat differ by an angle with at least this sine. */
    private static final double MIN_SPREAD = 0.1;

    private static final int SAMPLES = 200;

    private CylinderFit() {}

    /** Empty unless every node is within the tolerance of it. */
    static Optional<Chart.Cylindrical> of(SurfaceTriangles surface, int[] face, double tolerance) {
        if (face.length < MIN_TRIANGLES) {
            return Optional.empty();
        }
        int[] sample = IntStream.iterate(0, i -> i < face.length, i -> i + 1 + face.length / SAMPLES)
                .map(i -> face[i])
                .toArray();
        Vec3 first = surface.areaVector(sample[0]).unit();
        Vec3 axis = Arrays.stream(sample)
                .mapToObj(triangle -> first.cross(surface.areaVector(triangle).unit()))
                .max(Comparator.comparingDouble(Vec3::length))
                .orElseThrow();
        if (axis.length() < MIN_SPREAD) {
            return Optional.empty();
        }
        List<Vec3> nodes = Arrays.stream(surface.corners(sample))
                .distinct()
                .mapToObj(surface.points::at)
                .toList();
        return FittedCylinder.through(nodes, axis.unit(), tolerance)
                .map(fit -> Chart.Cylindrical.of(fit.centre(), fit.axis(), fit.radius()))
                .filter(cylinder -> Arrays.stream(face).allMatch(t -> hasNodesOn(cylinder, surface, t, tolerance)));
    }

    static boolean hasNodesOn(Chart.Cylindrical cylinder, SurfaceTriangles surface, int triangle, double tolerance) {
        return IntStream.range(0, 3)
                .allMatch(k ->
                        Math.abs(cylinder.radial(surface.corner(triangle, k)).length() - cylinder.radius())
                                <= tolerance);
    }
}
