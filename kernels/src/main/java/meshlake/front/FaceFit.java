package meshlake.front;

import meshlake.front.Wave.Arrival;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.surface.ClosestPoints;

/**
 * How far one moving face lies from the wave, sampled at quadrature points and linearised there.
 *
 * <p>Fitting faces by least squares, rather than putting nodes on the wave, keeps the volume behind each node right: a
 * chord is offset by its mean sagitta, and a fan far smaller than the face becomes a mitre. The volume that the chords
 * lacked on a curved origin is left out of the fit, so that a front that hardly moves is hardly changed.
 */
final class FaceFit {
    /** A wave that a face sees at a smaller cosine than this is not its own, but one that comes towards it. */
    private static final double OWN_WAVE = 0.2;

    /** Ahead of the wave, the mitre of a knife edge sees its own fan from the side. */
    private static final double OWN_FAN = -0.1;

    /** Rules for triangles, exact to degrees 2 and 4 (Strang and Fix): each row is three points and their weight. */
    private static final double[][] COARSE = {{1 / 6.0, 1 / 3.0}};

    private static final double[][] FINE = {
        {0.091576213509771, 0.109951743655322}, {0.445948490915965, 0.223381589678011}
    };

    private final int[] nodes;
    private final Vec3[] weights;
    private final double[] areas;
    private final Vec3[] directions;

    /** A sample at x is on the wave where its direction times x is this. */
    private final double[] levels;

    private final Vec3 datum;

    /** Sums for one node, from which the plane that fits its faces best follows. */
    static final class Sums {
        private Vec3 normal = Vec3.ZERO;
        private double mass;
        private double shortfall;

        void addTo(PlaneQuadric planes) {
            if (mass > 0) {
                planes.add(normal.unit(), shortfall / mass);
            }
        }
    }

    /**
     * Samples the face at the planned coordinates. Where it sees no wave of its own, it is to go its stride from where
     * the mesh has it.
     *
     * @param nodes turned the way that the face moves
     * @param kinked whether it meets a ridge or a fan, which three points would miss
     */
    FaceFit(FrontAdvance advance, Mesh mesh, int patch, int[] nodes, double[] xyz, double size, boolean kinked) {
        this.nodes = nodes;
        datum = mesh.nodes().point(nodes[0]);
        double[][] rule = kinked ? FINE : COARSE;
        weights = new Vec3[3 * rule.length];
        areas = new double[weights.length];
        directions = new Vec3[weights.length];
        levels = new double[weights.length];
        Vec3 area = areaVector(mesh.nodes().xyz());
        Vec3 normal = area.unit();
        double plannedArea = areaVector(xyz).length();
        OriginChord chord = new OriginChord(advance.wave().origin, this, xyz);
        for (int i = 0; i < weights.length; i++) {
            double low = rule[i / 3][0];
            double high = 1 - 2 * low;
            weights[i] = new Vec3(i % 3 == 0 ? high : low, i % 3 == 1 ? high : low, i % 3 == 2 ? high : low);
            areas[i] = rule[i / 3][1] * plannedArea;
            Vec3 point = at(weights[i], xyz);
            Arrival arrival = advance.wave().arrival(point, advance.fronts().regionAhead(patch), 2 * size);
            if (arrival != null && isOwn(arrival, normal)) {
                directions[i] = arrival.direction();
                levels[i] = point.minus(datum).dot(directions[i]) - arrival.gap() + chord.height(arrival, weights[i]);
            } else {
                directions[i] = normal;
                levels[i] = advance.stride(patch);
            }
        }
    }

    /** Whether a face with this normal should follow the wave that arrives. */
    static boolean isOwn(Arrival arrival, Vec3 normal) {
        return arrival.direction().dot(normal) > (arrival.gap() > 0 ? OWN_FAN : OWN_WAVE);
    }

    Vec3 corner(int k, double[] xyz) {
        return Vec3.at(xyz, nodes[k]);
    }

    Vec3 areaVector(double[] xyz) {
        return Vec3.areaVector(corner(0, xyz), corner(1, xyz), corner(2, xyz));
    }

    /** Adds what the face asks of one of its nodes, with the others where they now are. */
    void addTo(Sums sums, int node, double[] xyz) {
        int k = nodes[0] == node ? 0 : nodes[1] == node ? 1 : 2;
        for (int i = 0; i < weights.length; i++) {
            double share = weights[i].get(k);
            sums.normal = sums.normal.plus(areas[i] * share * share, directions[i]);
            sums.mass += areas[i] * share * share;
            sums.shortfall += areas[i]
                    * share
                    * (levels[i] - at(weights[i], xyz).minus(datum).dot(directions[i]));
        }
    }

    private Vec3 at(Vec3 place, double[] xyz) {
        return ClosestPoints.blend(place, corner(0, xyz), corner(1, xyz), corner(2, xyz));
    }
}
