package meshlake.motion;

import java.util.Arrays;
import meshlake.mesh.Field;
import meshlake.mesh.Mesh;

/** A mesh whose nodes solvers have displaced, in its two forms: with the displacement in its coordinates, or set aside as a shift. */
public final class NodeShifts {
    private NodeShifts() {}

    public static boolean isDisplaced(Mesh mesh) {
        return mesh.field(Field.DISPLACEMENT, Field.Location.NODE).isPresent();
    }

    public static boolean isShifted(Mesh mesh) {
        return mesh.field(Field.SHIFT, Field.Location.NODE).isPresent();
    }

    /** As solvers see them. The array may be the mesh's own. */
    public static double[] positions(Mesh mesh) {
        return plus(mesh.nodes().xyz(), 1, mesh, Field.SHIFT);
    }

    /** The array may be the mesh's own. */
    public static double[] referencePositions(Mesh mesh) {
        return plus(mesh.nodes().xyz(), -1, mesh, Field.DISPLACEMENT);
    }

    /** Takes a displaced mesh back to its reference positions, with the displacement as its shift. */
    public static Mesh setAside(Mesh mesh) {
        Field displacement = mesh.field(Field.DISPLACEMENT, Field.Location.NODE).orElseThrow();
        return mesh.withCoordinates(referencePositions(mesh))
                .keepingFields(field -> !field.name().equals(Field.DISPLACEMENT))
                .withField(onNodes(Field.SHIFT, displacement.values()));
    }

    /** Moves the nodes by their shift, if they have one, and adds it to their displacement. */
    public static Mesh applied(Mesh mesh) {
        return mesh.field(Field.SHIFT, Field.Location.NODE)
                .map(shift -> mesh.withCoordinates(positions(mesh))
                        .keepingFields(field -> !field.name().equals(Field.SHIFT))
                        .withField(onNodes(Field.DISPLACEMENT, plus(shift.values(), 1, mesh, Field.DISPLACEMENT))))
                .orElse(mesh);
    }

    /** Notes where the nodes are, for a move that is about to begin. */
    public static Mesh withOldPositions(Mesh mesh) {
        Mesh noted = mesh.withField(onNodes(Field.OLD_POSITIONS, positions(mesh)));
        return isDisplaced(mesh) || isShifted(mesh)
                ? noted.withField(onNodes(Field.OLD_REFERENCE, referencePositions(mesh)))
                : noted;
    }

    private static Field onNodes(String name, double[] vectors) {
        return new Field(name, Field.Location.NODE, 3, false, vectors);
    }

    private static double[] plus(double[] vectors, double sign, Mesh mesh, String name) {
        return mesh.field(name, Field.Location.NODE)
                .map(field -> {
                    double[] sum = new double[vectors.length];
                    Arrays.setAll(sum, i -> vectors[i] + sign * field.values()[i]);
                    return sum;
                })
                .orElse(vectors);
    }
}
