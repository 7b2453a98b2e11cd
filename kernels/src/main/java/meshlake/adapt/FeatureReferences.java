package meshlake.adapt;

import com.carrotsearch.hppc.LongIntHashMap;
import meshlake.geometry.ClosestPoints;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;
import meshlake.mesh.Surface;
import meshlake.surface.ReferenceSurface;

/**
 * Lets each submesh of a remesh have a reference surface of its own, made of the old faces near it. Those number their sheets
 * and curves differently. So between edits, a face names its sheet by the {@link NumberedFaces number} of an old face on it,
 * and an edge names its curve by an old half-edge: three times a face's number, plus the corner.
 */
public final class FeatureReferences {
    private final NumberedFaces old;
    private final ReferenceSurface reference;
    private final LongIntHashMap faceOfNumber = new LongIntHashMap();

    /** The reference must have been made of these faces. */
    public FeatureReferences(NumberedFaces old, ReferenceSurface reference) {
        this.old = old;
        this.reference = reference;
        for (int face = 0; face < old.numbers().length; face++) {
            faceOfNumber.put(old.numbers()[face], face);
        }
    }

    /** Gives cells of the old mesh their {@link RemeshFields}, in which each face and each edge names itself. */
    public static Mesh attach(Mesh cells, int origin, double[] pending) {
        double[] names = new double[4 * cells.faces().count()];
        for (int face = 0; face < cells.faces().count(); face++) {
            long number = NumberedFaces.number(cells, face);
            names[4 * face] = (double) number;
            for (int k = 0; k < 3; k++) {
                names[4 * face + 1 + k] = (double) (3 * number + k);
            }
        }
        return RemeshFields.attach(cells, origin, names, pending);
    }

    /** The submesh with this reference's sheets and curves, as an edit needs it. */
    public Mesh resolved(Mesh submesh) {
        double[] names = RemeshFields.values(submesh, RemeshFields.FEATURES, Location.FACE);
        double[] features = new double[names.length];
        for (int face = 0; face < submesh.faces().count(); face++) {
            int named = faceOfNumber.getOrDefault((long) names[4 * face], -1);
            int patch = submesh.faces().patches()[face];
            // Only a face that has slid off its sheet by more than its size can have lost the one that it names.
            features[4 * face] = reference.sheetOf(
                    named >= 0
                            ? named
                            : reference.nearestFace(
                                    centroid(submesh, face),
                                    Double.POSITIVE_INFINITY,
                                    each -> old.surface().patches()[each] == patch));
            for (int k = 0; k < 3; k++) {
                long edge = (long) names[4 * face + 1 + k];
                int owner = edge < 0 ? -1 : faceOfNumber.getOrDefault(edge / 3, -1);
                features[4 * face + 1 + k] = owner < 0 ? -1 : curveOf(owner, (int) (edge % 3));
            }
        }
        return withFeatures(submesh, features);
    }

    /** The reverse of {@link #resolved}: each names the nearest old face of its sheet, or edge of its curve. */
    public Mesh named(Mesh edited) {
        double[] features = RemeshFields.values(edited, RemeshFields.FEATURES, Location.FACE);
        double[] names = new double[features.length];
        for (int face = 0; face < edited.faces().count(); face++) {
            int sheet = (int) features[4 * face];
            names[4 * face] = (double) old.numbers()[
                    reference.nearestFace(
                            centroid(edited, face),
                            Double.POSITIVE_INFINITY,
                            each -> reference.sheetOf(each) == sheet)];
            for (int k = 0; k < 3; k++) {
                int curve = (int) features[4 * face + 1 + k];
                names[4 * face + 1 + k] = curve < 0
                        ? -1
                        : (double) nearestEdge(
                                curve, corner(edited, face, k).towards(corner(edited, face, (k + 1) % 3), 0.5));
            }
        }
        return withFeatures(edited, names);
    }

    private long nearestEdge(int curve, Vec3 point) {
        int face = reference.nearestBy(
                point,
                Double.POSITIVE_INFINITY,
                each -> squaredDistance(point, curve, each, nearestCorner(point, curve, each)));
        return 3 * old.numbers()[face] + nearestCorner(point, curve, face);
    }

    private int nearestCorner(Vec3 point, int curve, int face) {
        int nearest = 0;
        for (int k = 1; k < 3; k++) {
            nearest =
                    squaredDistance(point, curve, face, k) < squaredDistance(point, curve, face, nearest) ? k : nearest;
        }
        return nearest;
    }

    /** To the edge that leaves a corner of an old face; infinite unless it is on the curve. */
    private double squaredDistance(Vec3 point, int curve, int face, int k) {
        Surface surface = old.surface();
        return curveOf(face, k) == curve
                ? ClosestPoints.squaredDistanceToSegment(
                        point, surface.corner(face, k), surface.corner(face, (k + 1) % 3))
                : Double.POSITIVE_INFINITY;
    }

    private int curveOf(int face, int k) {
        return reference
                .curves()
                .between(old.surface().node(face, k), old.surface().node(face, (k + 1) % 3));
    }

    private static Vec3 centroid(Mesh mesh, int face) {
        return corner(mesh, face, 0)
                .plus(corner(mesh, face, 1))
                .plus(corner(mesh, face, 2))
                .times(1.0 / 3);
    }

    private static Vec3 corner(Mesh mesh, int face, int k) {
        return mesh.nodes().point(mesh.faceNode(face, k));
    }

    private static Mesh withFeatures(Mesh mesh, double[] values) {
        return mesh.withField(new Field(RemeshFields.FEATURES, Location.FACE, 4, true, values));
    }
}
