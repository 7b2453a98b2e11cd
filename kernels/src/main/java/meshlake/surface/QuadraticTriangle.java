package meshlake.surface;

import java.util.function.ToDoubleFunction;
import meshlake.geometry.ClosestPoints;
import meshlake.geometry.Vec3;

/**
 * A triangle whose edges are parabolic arcs, given by their sagittas. Points on it have barycentric weights.
 *
 * @param tip the corner that is the tip of a cone, from which straight lines run to the opposite arc; or -1
 */
public record QuadraticTriangle(Vec3 a, Vec3 b, Vec3 c, Vec3 ab, Vec3 bc, Vec3 ca, int tip) {
    /** Dunavant's rule of degree four: two orbits of three points, each with its repeated weight and its share. */
    private static final double[][] QUADRATURE = {
        {0.445948490915965, 0.223381589678011}, {0.091576213509771, 0.109951743655322}
    };

    public static QuadraticTriangle flat(Vec3 a, Vec3 b, Vec3 c) {
        return new QuadraticTriangle(a, b, c, Vec3.ZERO, Vec3.ZERO, Vec3.ZERO, -1);
    }

    Vec3 at(Vec3 weights) {
        return onFacet(weights)
                .plus(bulge(weights.x(), weights.y(), tip == 2), ab)
                .plus(bulge(weights.y(), weights.z(), tip == 0), bc)
                .plus(bulge(weights.z(), weights.x(), tip == 1), ca);
    }

    Vec3 onFacet(Vec3 weights) {
        return ClosestPoints.blend(weights, a, b, c);
    }

    /** The weights of the flat triangle's nearest point. */
    Vec3 weightsNear(Vec3 point) {
        return ClosestPoints.weightsInTriangle(point, a, b, c);
    }

    /** The unit normal, on the flat triangle's side even where an arc has folded a sliver over. */
    Vec3 normal(Vec3 weights) {
        Vec3 normal = areaDensity(weights).unit(),
                flat = Vec3.areaVector(a, b, c).unit();
        return normal.dot(flat) > FacetCreases.SHARP_COSINE ? normal : flat;
    }

    /** The area, in which a part that is folded over counts as negative, since a neighbour covers it too. */
    public double area() {
        Vec3 flat = Vec3.areaVector(a, b, c);
        return integral(weights -> Math.copySign(
                areaDensity(weights).length(), areaDensity(weights).dot(flat)));
    }

    /** The signed volume of the cone from a point to the triangle. */
    public double volumeFrom(Vec3 apex) {
        return integral(weights -> at(weights).minus(apex).dot(areaDensity(weights))) / 3;
    }

    private static double integral(ToDoubleFunction<Vec3> function) {
        double sum = 0;
        for (double[] orbit : QUADRATURE) {
            double twice = orbit[0], once = 1 - 2 * twice;
            sum += orbit[1]
                    * (function.applyAsDouble(new Vec3(once, twice, twice))
                            + function.applyAsDouble(new Vec3(twice, once, twice))
                            + function.applyAsDouble(new Vec3(twice, twice, once)));
        }
        return sum;
    }

    /** The area vector that the triangle would have if it were everywhere as it is here. */
    private Vec3 areaDensity(Vec3 weights) {
        double u = weights.x(), v = weights.y(), w = weights.z();
        Vec3 byU = a.plus(slope(u, v, tip == 2), ab).plus(slope(u, w, tip == 1), ca);
        Vec3 byV = b.plus(slope(v, u, tip == 2), ab).plus(slope(v, w, tip == 0), bc);
        Vec3 byW = c.plus(slope(w, v, tip == 0), bc).plus(slope(w, u, tip == 1), ca);
        return Vec3.areaVector(byU, byV, byW);
    }

    /** The share of an edge's sagitta at a point, from the weights of the edge's ends. */
    private static double bulge(double first, double second, boolean conical) {
        return 4 * first * second / (conical && first + second > 0 ? first + second : 1);
    }

    /** The derivative of that by the first weight. */
    private static double slope(double first, double second, boolean conical) {
        double sum = first + second;
        return conical && sum > 0 ? 4 * second * second / (sum * sum) : 4 * second;
    }
}
