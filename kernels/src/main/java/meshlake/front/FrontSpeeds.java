package meshlake.front;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import meshlake.api.InputException;
import meshlake.geometry.Vec3;
import meshlake.mesh.Faces;
import meshlake.mesh.Field;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Incidence;
import meshlake.mesh.Mesh;
import meshlake.mesh.Surface;
import meshlake.surface.ClosestPoints;

/**
 * The speeds that fields give to the meshed fronts, with their gradients. A field may be on nodes, on faces, or on the
 * cells that the front moves into.
 *
 * @param faces turned the way that they move
 * @param values four for each corner of each face: the speed, and then its gradient
 */
public record FrontSpeeds(Surface faces, double[] values) implements Serializable {
    /** A field is taken for linear round a node if a plane explains this share of its variance. A jump is not. */
    private static final double LINEAR = 0.9;

    /** Samples whose spread has a smaller determinant than this, over that of a ball, lie in a plane. */
    private static final double COPLANAR = 1e-6;

    /** The speed near a point. */
    record Local(double speed, Vec3 gradient) {
        /** Never less than half of the speed or more than twice it, since it is a guess. */
        double at(Vec3 offset) {
            return Math.max(speed / 2, Math.min(2 * speed, speed + gradient.dot(offset)));
        }
    }

    private record Sample(Vec3 point, double value) {}

    /** For the faces of some cells, whose nodes must have all their cells in the mesh. The cells are in order. */
    public static FrontSpeeds of(Mesh mesh, int[] cells, Fronts fronts, Map<Integer, String> fieldByPatch) {
        int[] patches = mesh.faces().patches();
        IntPredicate isWanted = face -> fieldByPatch.containsKey(patches[face])
                && Arrays.binarySearch(cells, mesh.faces().host(face)) >= 0;
        int[] wanted = FlatArrays.where(patches.length, isWanted);
        Surface faces = fronts.movingPart(Surface.of(mesh).select(isWanted));
        Incidence around = Incidence.ofCells(mesh);
        double[] values = new double[12 * wanted.length];
        for (int corner = 0; corner < 3 * wanted.length; corner++) {
            int face = wanted[corner / 3];
            int node = mesh.nodes().indexOf(faces.nodes().ids()[faces.triangles()[corner]]);
            Field field = named(mesh, fieldByPatch.getOrDefault(patches[face], ""));
            int region = fronts.regionAhead(patches[face]);
            Local local = switch (field.location()) {
                case FACE -> new Local(checked(field, face, mesh.nodes().point(node)), Vec3.ZERO);
                case NODE -> fromNodes(mesh, field, node, cellsAhead(mesh, around, region, node));
                case CELL ->
                    fromCells(
                            mesh,
                            field,
                            mesh.nodes().point(node),
                            cellsAhead(mesh, around, region, node),
                            cellsAhead(
                                    mesh,
                                    around,
                                    region,
                                    mesh.faceNode(face, 0),
                                    mesh.faceNode(face, 1),
                                    mesh.faceNode(face, 2)));
            };
            values[4 * corner] = local.speed;
            for (int axis = 0; axis < 3; axis++) {
                values[4 * corner + 1 + axis] = local.gradient.get(axis);
            }
        }
        return new FrontSpeeds(faces, values);
    }

    public static FrontSpeeds merge(List<FrontSpeeds> pieces) {
        return new FrontSpeeds(
                Surface.merge(pieces.stream().map(FrontSpeeds::faces).toList()),
                pieces.stream()
                        .flatMapToDouble(piece -> Arrays.stream(piece.values))
                        .toArray());
    }

    /** The highest speed on a patch, or zero if it has no faces. */
    public double fastest(int patch) {
        return IntStream.range(0, 3 * faces.count())
                .filter(corner -> faces.patches()[corner / 3] == patch)
                .mapToDouble(corner -> values[4 * corner])
                .max()
                .orElse(0);
    }

    /** The speed at a point near a face. */
    Local near(int face, Vec3 point) {
        Vec3 a = faces.corner(face, 0), b = faces.corner(face, 1), c = faces.corner(face, 2);
        Vec3 weights = ClosestPoints.weightsInTriangle(point, a, b, c);
        Vec3 gradient = new Vec3(blend(face, weights, 1), blend(face, weights, 2), blend(face, weights, 3));
        return new Local(
                new Local(blend(face, weights, 0), gradient).at(point.minus(ClosestPoints.blend(weights, a, b, c))),
                gradient);
    }

    private double blend(int face, Vec3 weights, int component) {
        int at = 12 * face + component;
        return ClosestPoints.blend(weights, values[at], values[at + 4], values[at + 8]);
    }

    private static int[] cellsAhead(Mesh mesh, Incidence around, int region, int... nodes) {
        return Arrays.stream(nodes)
                .flatMap(node -> Arrays.stream(around.places(), around.start(node), around.end(node)))
                .map(place -> place / 4)
                .filter(cell -> region == Faces.OUTSIDE || mesh.cells().regions()[cell] == region)
                .distinct()
                .toArray();
    }

    /** A node on a wall may have too few cells of its own for a gradient, and then uses those of its whole face. */
    private static Local fromCells(Mesh mesh, Field field, Vec3 point, int[] atNode, int[] atFace) {
        Function<int[], Local> fit = cells -> fitted(
                Arrays.stream(cells)
                        .mapToObj(cell -> new Sample(mesh.centroid(cell), checked(field, cell, point)))
                        .toList(),
                point);
        return Stream.of(atNode, atFace)
                .map(fit)
                .filter(local -> !local.gradient.equals(Vec3.ZERO))
                .findFirst()
                .orElseGet(() -> fit.apply(atNode));
    }

    private static Local fromNodes(Mesh mesh, Field field, int node, int[] cells) {
        Vec3 point = mesh.nodes().point(node);
        List<Sample> neighbours = Arrays.stream(cells)
                .flatMap(cell -> IntStream.range(0, 4).map(k -> mesh.cells().node(cell, k)))
                .distinct()
                .mapToObj(other -> new Sample(mesh.nodes().point(other), field.values()[other]))
                .toList();
        return new Local(checked(field, node, point), fitted(neighbours, point).gradient);
    }

    /** By least squares where the samples are near a linear function, and otherwise their mean. */
    private static Local fitted(List<Sample> samples, Vec3 point) {
        double mean = samples.stream().mapToDouble(Sample::value).average().orElse(0);
        Vec3 centre = samples.stream()
                .map(Sample::point)
                .reduce(Vec3.ZERO, Vec3::plus)
                .times(1.0 / samples.size());
        Vec3 x = Vec3.ZERO, y = Vec3.ZERO, z = Vec3.ZERO, right = Vec3.ZERO;
        double variance = 0;
        for (Sample sample : samples) {
            Vec3 offset = sample.point.minus(centre);
            x = x.plus(offset.x(), offset);
            y = y.plus(offset.y(), offset);
            z = z.plus(offset.z(), offset);
            right = right.plus(sample.value - mean, offset);
            variance += (sample.value - mean) * (sample.value - mean);
        }
        double determinant = x.dot(y.cross(z));
        double spread = (x.x() + y.y() + z.z()) / 3;
        Vec3 gradient =
                new Vec3(right.dot(y.cross(z)), right.dot(z.cross(x)), right.dot(x.cross(y))).times(1 / determinant);
        return determinant > COPLANAR * spread * spread * spread && gradient.dot(right) > LINEAR * variance
                ? new Local(new Local(mean, gradient).at(point.minus(centre)), gradient)
                : new Local(mean, Vec3.ZERO);
    }

    private static double checked(Field field, int row, Vec3 place) {
        double speed = field.values()[row];
        if (!Double.isFinite(speed) || speed < 0) {
            throw new InputException("The speed field '" + field.name() + "' is " + speed + " at " + place
                    + ". A front moves only forward: give it no speed below zero.");
        }
        return speed;
    }

    private static Field named(Mesh mesh, String name) {
        return mesh.fields().stream()
                .filter(field -> field.name().equals(name) && field.components() == 1)
                .findFirst()
                .orElseThrow();
    }
}
