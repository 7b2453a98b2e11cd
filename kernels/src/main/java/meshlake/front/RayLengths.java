package meshlake.front;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import meshlake.api.SpeedFactor;
import meshlake.geometry.BoxTree;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Nodes;
import meshlake.mesh.Surface;

/**
 * The travel of the wave from each corner of the origin's faces, on the patches whose speed is a field or is varied by a solver.
 *
 * <p>The speed is integrated along straight rays, to second order in time. By Fermat's principle, treating a bent ray
 * as straight gives an error of second order in its bend. So one origin serves for any number of steps, until {@link
 * Speeds#needsNewOrigin}.
 *
 * @param expected the speed at the end of each ray if the field has not changed since the last move
 * @param lastDuration the duration of that move, or zero if there was none
 */
public record RayLengths(Set<Integer> patches, double[] travels, double[] expected, double lastDuration)
        implements Serializable {
    public static final RayLengths NONE = new RayLengths(Set.of(), new double[0], new double[0], 0);

    /** The limit on t² |∇ ln speed| / 2, in edges. That is the error of a fan, whose rays share one travel t. */
    private static final double FAN_ERROR = 0.01;

    /**
     * A new origin inherits the mesh's error, so the old one is kept for a travel of at least this fraction of an edge.
     */
    private static final double SHORTEST_TRAVEL = 0.25;

    /** The speed's trend is not extrapolated over more than this many times the last move: it would be mostly noise. */
    private static final double LONGEST_EXTRAPOLATION = 4;

    public static RayLengths atOrigin(WaveOrigin origin, Set<Integer> patches) {
        int corners = 3 * origin.surface.count();
        return patches.isEmpty()
                ? NONE
                : new RayLengths(Set.copyOf(patches), new double[corners], new double[corners], 0);
    }

    /** Reads what {@link #toSurface} wrote. */
    public static RayLengths fromSurface(Surface stored, Set<Integer> patches) {
        double[] xyz = stored.nodes().xyz();
        return new RayLengths(
                Set.copyOf(patches),
                IntStream.range(0, xyz.length / 3).mapToDouble(i -> xyz[3 * i]).toArray(),
                IntStream.range(0, xyz.length / 3)
                        .mapToDouble(i -> xyz[3 * i + 1])
                        .toArray(),
                xyz.length == 0 ? 0 : xyz[2]);
    }

    /**
     * Encodes the rays for a checkpoint: the origin's faces with a node for each corner, whose coordinates are (travel,
     * expected speed, last duration).
     */
    public Surface toSurface(WaveOrigin origin) {
        double[] xyz = new double[3 * travels.length];
        for (int corner = 0; corner < travels.length; corner++) {
            new Vec3(travels[corner], expected[corner], lastDuration).store(xyz, corner);
        }
        Surface faces = origin.surface;
        return new Surface(
                new Nodes(FlatArrays.sequence(0, travels.length), xyz),
                IntStream.range(0, travels.length).toArray(),
                faces.patches(),
                faces.behind(),
                faces.beyond());
    }

    /**
     * The rays after one patch has gone a distance times a factor.
     *
     * @param before the wave that these rays belong to; it has the patch's travel if that had no rays so far
     */
    public RayLengths moved(Wave before, int patch, double distance, SpeedFactor factor) {
        WaveOrigin origin = before.origin;
        int count = 3 * origin.surface.count();
        double[] longer = Arrays.copyOf(travels, count);
        double[] position = new double[3];
        double[] direction = new double[3];
        for (int corner : FlatArrays.where(count, c -> origin.surface.patches()[c / 3] == patch)) {
            Vec3 ray = before.ray(corner / 3, origin.curved.normal(corner));
            ray.store(direction, 0);
            origin.surface
                    .corner(corner / 3, corner % 3)
                    .plus(before.travel(corner), ray)
                    .store(position, 0);
            longer[corner] = before.travel(corner) + distance * factor.at(position, direction);
        }
        Set<Integer> all = new HashSet<>(patches);
        all.add(patch);
        return new RayLengths(Set.copyOf(all), longer, Arrays.copyOf(expected, count), lastDuration);
    }

    /** How much longer than an earlier wave's the rays of a patch are, at most. */
    public double leadOver(Wave before, int patch) {
        return IntStream.range(0, travels.length)
                .filter(corner -> before.origin.surface.patches()[corner / 3] == patch)
                .mapToDouble(corner -> travels[corner] - before.travel(corner))
                .max()
                .orElse(0);
    }

    /** Reads the speeds at the ends of the rays of the given patches. A ray whose patch has left the mesh keeps the speed that it had. */
    public Speeds speeds(WaveOrigin origin, FrontSpeeds front, Set<Integer> fieldPatches) {
        Speeds speeds = new Speeds(this);
        Wave wave = new Wave(origin, Map.of(), this);
        Surface faces = front.faces();
        BoxTree tree = new BoxTree(faces.nodes().xyz(), faces.triangles(), 3);
        for (int corner : FlatArrays.where(
                travels.length, c -> fieldPatches.contains(origin.surface.patches()[c / 3]))) {
            int patch = origin.surface.patches()[corner / 3];
            Vec3 direction = wave.ray(corner / 3, origin.curved.normal(corner));
            Vec3 end = origin.surface.corner(corner / 3, corner % 3).plus(travels[corner], direction);
            // Probe slightly inside the ray's own face, since a face field has several values at a node.
            Vec3 probe = end.plus(
                    0.1, origin.surface.centroid(corner / 3).minus(origin.surface.corner(corner / 3, corner % 3)));
            int face = tree.nearest(
                    probe,
                    Double.POSITIVE_INFINITY,
                    f -> faces.patches()[f] == patch ? faces.squaredDistance(probe, f) : Double.POSITIVE_INFINITY);
            FrontSpeeds.Local local =
                    face < 0 ? new FrontSpeeds.Local(expected[corner], Vec3.ZERO) : front.near(face, end);
            speeds.now[corner] = local.speed();
            speeds.derivatives[corner] = local.gradient().dot(direction);
            double travel = travels[corner];
            double edge = origin.meanEdge(corner / 3);
            speeds.bent |= travel > SHORTEST_TRAVEL * edge
                    && travel * travel * local.gradient().length() / 2 > FAN_ERROR * edge * local.speed();
        }
        return speeds;
    }

    /** The speeds at the ends of the rays, and their derivatives along the rays. */
    public static final class Speeds {
        private final RayLengths rays;
        private final double[] now;
        private final double[] derivatives;
        private boolean bent;

        private Speeds(RayLengths rays) {
            this.rays = rays;
            now = new double[rays.travels.length];
            derivatives = new double[now.length];
        }

        /** Whether the true rays have bent too far to be treated as straight. */
        public boolean needsNewOrigin() {
            return bent;
        }

        /** The rays after a further move: exact for a steady field that is linear along them. */
        public RayLengths after(double duration) {
            if (rays.patches.isEmpty()) {
                return rays;
            }
            double[] travels = rays.travels.clone();
            double[] expected = new double[now.length];
            boolean extrapolates = LONGEST_EXTRAPOLATION * rays.lastDuration >= duration;
            for (int ray = 0; ray < now.length; ray++) {
                double growth = Math.max(-1, Math.min(1, derivatives[ray] * duration));
                double steady = growth == 0 ? now[ray] : now[ray] * StrictMath.expm1(growth) / growth;
                double trend = extrapolates ? (now[ray] - rays.expected[ray]) * duration / (2 * rays.lastDuration) : 0;
                travels[ray] += duration * (steady + Math.max(-steady / 2, Math.min(steady / 2, trend)));
                expected[ray] = now[ray] * StrictMath.exp(growth);
            }
            return new RayLengths(rays.patches, travels, expected, duration);
        }
    }
}
