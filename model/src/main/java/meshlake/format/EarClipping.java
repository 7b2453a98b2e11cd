package meshlake.format;

import com.carrotsearch.hppc.IntArrayList;
import meshlake.geometry.Vec3;

/** Cuts a roughly flat polygon into triangles by clipping ears. A convex one becomes a fan from its first corner. */
final class EarClipping {
    private EarClipping() {}

    static int[] triangulate(double[] xyz, int[] nodes, int count) {
        IntArrayList left = new IntArrayList();
        left.add(nodes, 0, count);
        Vec3 normal = Vec3.ZERO;
        for (int k = 2; k < count; k++) {
            normal = normal.plus(areaVector(xyz, nodes[0], nodes[k - 1], nodes[k]));
        }
        IntArrayList triangles = new IntArrayList();
        while (left.size() > 2) {
            int tip = findEar(xyz, left, normal);
            triangles.add(left.get(tip - 1), left.get(tip), left.get((tip + 1) % left.size()));
            left.removeAt(tip);
        }
        return triangles.toArray();
    }

    /** A polygon with no ear crosses itself; that is found out later, with the place. */
    private static int findEar(double[] xyz, IntArrayList polygon, Vec3 normal) {
        for (int tip = 1; tip < polygon.size(); tip++) {
            int a = polygon.get(tip - 1), b = polygon.get(tip), c = polygon.get((tip + 1) % polygon.size());
            boolean ear = areaVector(xyz, a, b, c).dot(normal) > 0;
            for (int i = 0; ear && i < polygon.size(); i++) {
                int p = polygon.get(i);
                ear = p == a
                        || p == b
                        || p == c
                        || areaVector(xyz, a, b, p).dot(normal) < 0
                        || areaVector(xyz, b, c, p).dot(normal) < 0
                        || areaVector(xyz, c, a, p).dot(normal) < 0;
            }
            if (ear) {
                return tip;
            }
        }
        return 1;
    }

    private static Vec3 areaVector(double[] xyz, int a, int b, int c) {
        return Vec3.areaVector(Vec3.at(xyz, a), Vec3.at(xyz, b), Vec3.at(xyz, c));
    }
}
