package meshlake.transfer;

import java.util.Arrays;
import java.util.List;
import meshlake.geometry.Vec3;

/** Clips triangles by the right prism over a base triangle, by the Sutherland-Hodgman algorithm. */
public final class TriangleClipper {
    /**
     * Three planes leave at most six corners in exact arithmetic. Rounding can make signs alternate, and leave more.
     */
    private static final int MAX_CORNERS = 24;

    private final Vec3 origin;
    private final Vec3 normal;
    private final Vec3 towardsSecond;
    private final Vec3 towardsThird;
    private final double area;

    /** Corners as the weights of the base's second and third corner, and the height above it. */
    private Vec3[] polygon = new Vec3[MAX_CORNERS];

    private Vec3[] spare = new Vec3[MAX_CORNERS];
    private int count;

    public TriangleClipper(Vec3 a, Vec3 b, Vec3 c) {
        Vec3 areaVector = Vec3.areaVector(a, b, c);
        origin = a;
        area = areaVector.length();
        normal = areaVector.unit();
        towardsSecond = c.minus(a).cross(normal).times(0.5 / area);
        towardsThird = normal.cross(b.minus(a)).times(0.5 / area);
    }

    /** The area of the base that a triangle covers, seen along the base's normal. */
    public double areaUnder(Vec3 a, Vec3 b, Vec3 c) {
        polygon[0] = project(a);
        polygon[1] = project(b);
        polygon[2] = project(c);
        count = 3;
        keepPositive(1, 0, 0);
        keepPositive(0, 1, 0);
        keepPositive(-1, -1, 1);
        double fraction = 0;
        for (int i = 2; i < count; i++) {
            fraction += polygon[i - 1]
                    .minus(polygon[0])
                    .cross(polygon[i].minus(polygon[0]))
                    .z();
        }
        return Math.abs(fraction) * area;
    }

    /** How far the last overlap is from the base, at the mean of its corners. */
    public double gap() {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += polygon[i].z();
        }
        return Math.abs(sum / count);
    }

    /** The corners of the last overlap, in turn, as weights of the base's corners. */
    public List<Vec3> overlap() {
        return Arrays.stream(polygon, 0, count)
                .map(at -> new Vec3(1 - at.x() - at.y(), at.x(), at.y()))
                .toList();
    }

    private Vec3 project(Vec3 point) {
        Vec3 offset = point.minus(origin);
        return new Vec3(offset.dot(towardsSecond), offset.dot(towardsThird), offset.dot(normal));
    }

    private void keepPositive(double perX, double perY, double constant) {
        Vec3[] kept = spare;
        int keptCount = 0;
        for (int i = 0; i < count; i++) {
            Vec3 from = polygon[i];
            Vec3 to = polygon[(i + 1) % count];
            double here = perX * from.x() + perY * from.y() + constant;
            double there = perX * to.x() + perY * to.y() + constant;
            if (here >= 0) {
                kept[keptCount++] = from;
            }
            if ((here >= 0) != (there >= 0)) {
                kept[keptCount++] = from.towards(to, here / (here - there));
            }
        }
        spare = polygon;
        polygon = kept;
        count = keptCount;
    }
}
