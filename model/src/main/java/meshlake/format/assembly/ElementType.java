package meshlake.format.assembly;

import meshlake.mesh.CellShape;

/** The kinds of element that mesh files hold. */
public enum ElementType {
    POINT(1, 0, "points"),
    LINE(2, 1, "lines"),
    TRIANGLE(3, 2, "triangles"),
    POLYGON(3, 2, "quadrilaterals or polygons"),
    TETRAHEDRON(4, 3, "tetrahedra"),
    PYRAMID(5, 3, "pyramids"),
    PRISM(6, 3, "prisms (wedges)"),
    HEXAHEDRON(8, 3, "hexahedra"),
    POLYHEDRON(0, 3, "polyhedra");

    /** The fewest nodes that an element of this shape has. */
    public final int corners;

    public final int dimension;
    final String plural;

    ElementType(int corners, int dimension, String plural) {
        this.corners = corners;
        this.dimension = dimension;
        this.plural = plural;
    }

    /** How many of an element's nodes to give {@link RawMesh#addElement}: a curved quadrilateral is no polygon of eight sides. */
    public int significantNodes(int listed) {
        return this == POLYGON ? 4 : listed;
    }

    public static ElementType of(CellShape shape) {
        return switch (shape) {
            case TETRAHEDRON -> TETRAHEDRON;
            case PYRAMID -> PYRAMID;
            case PRISM -> PRISM;
            case HEXAHEDRON -> HEXAHEDRON;
        };
    }
}
