package meshlake.api;

/** What a field's values sit on. */
public enum Location {
    NODE,
    CELL,
    /** The triangles of the patches. */
    FACE
}
