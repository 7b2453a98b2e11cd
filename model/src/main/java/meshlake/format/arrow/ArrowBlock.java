package meshlake.format.arrow;

import java.util.List;
import meshlake.format.assembly.ElementType;

/** The column that holds the corners of the elements of one shape. */
record ArrowBlock(String column, ElementType shape, int corners) {
    /** Tags and fields have their rows in this order. */
    static final List<ArrowBlock> ALL = List.of(
            new ArrowBlock("cells", ElementType.TETRAHEDRON, 4),
            new ArrowBlock("pyramids", ElementType.PYRAMID, 5),
            new ArrowBlock("prisms", ElementType.PRISM, 6),
            new ArrowBlock("hexahedra", ElementType.HEXAHEDRON, 8),
            new ArrowBlock("faces", ElementType.TRIANGLE, 3),
            new ArrowBlock("quadrilaterals", ElementType.POLYGON, 4));
}
