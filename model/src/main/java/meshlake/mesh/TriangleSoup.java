package meshlake.mesh;

import java.util.SortedMap;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;

/**
 * Triangles in space, as a CAD program exports them: not yet known to be closed, welded or consistently wound.
 *
 * @param corners three node indices for each triangle
 * @param patches each triangle's patch tag; negative for a triangle in no patch
 */
public record TriangleSoup(double[] xyz, int[] corners, int[] patches, SortedMap<Integer, String> patchNames) {
    public int nodeCount() {
        return xyz.length / 3;
    }

    public int triangleCount() {
        return patches.length;
    }

    /** Corner {@code k} of a triangle, modulo 3. */
    public int node(int triangle, int k) {
        return corners[3 * triangle + k % 3];
    }

    public Vec3 point(int triangle, int k) {
        return Vec3.at(xyz, node(triangle, k));
    }

    public Vec3 areaVector(int triangle) {
        return Vec3.areaVector(point(triangle, 0), point(triangle, 1), point(triangle, 2));
    }

    public double area() {
        return IntStream.range(0, triangleCount())
                .mapToDouble(t -> areaVector(t).length())
                .sum();
    }
}
