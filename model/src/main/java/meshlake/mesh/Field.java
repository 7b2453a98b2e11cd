package meshlake.mesh;

import java.io.Serializable;

/**
 * Values on the nodes, cells or patch faces of a mesh. Name and location together identify a field.
 *
 * @param integer whether the values are labels or counts, which must never be averaged
 * @param values {@code components} numbers for each entity
 */
public record Field(String name, Location location, int components, boolean integer, double[] values)
        implements Serializable {
    /** Starts the names of the fields that Meshlake keeps for itself: stored in a lake, but never exported. */
    public static final String INTERNAL_PREFIX = "_meshlake_";

    /** On nodes, between a move and its solve: where they were before. */
    public static final String OLD_POSITIONS = INTERNAL_PREFIX + "old_positions";

    /** The same without the displacement, if there is one. */
    public static final String OLD_REFERENCE = INTERNAL_PREFIX + "old_reference";

    /** On nodes that solvers have displaced: the vector from their reference positions to the mesh's coordinates. */
    public static final String DISPLACEMENT = INTERNAL_PREFIX + "displacement";

    /** On nodes, in a run that keeps the stretch of its first cells: the logarithm of their metric. */
    public static final String STRETCH = INTERNAL_PREFIX + "log_stretch";

    /** On nodes, and never stored: the vector from the mesh's coordinates to where solvers see them. */
    public static final String SHIFT = INTERNAL_PREFIX + "shift";

    /** The kind of entity that holds a field's values. */
    public enum Location {
        NODE,
        CELL,
        FACE
    }

    public static Field scalar(String name, Location location, double[] values) {
        return new Field(name, location, 1, false, values);
    }

    public boolean isInternal() {
        return name.startsWith(INTERNAL_PREFIX);
    }

    /** Whether it belongs to the mesh itself, and not to the last run or command that worked on the mesh. */
    public boolean outlastsRun() {
        return !isInternal() || name.equals(ParentCells.FIELD);
    }

    /** Whether it lasts only from a move to its solve. */
    public boolean isOfMove() {
        return name.equals(OLD_POSITIONS) || name.equals(OLD_REFERENCE);
    }

    /** Whether a transfer takes it to another mesh. */
    public boolean isTransferable() {
        return !isInternal() || isOfMove() || name.equals(DISPLACEMENT) || name.equals(SHIFT) || name.equals(STRETCH);
    }

    /** The values of some entities, in the order given. */
    public Field pick(int[] rows) {
        return withValues(FlatArrays.pick(values, components, rows));
    }

    public Field withValues(double[] newValues) {
        return new Field(name, location, components, integer, newValues);
    }
}
