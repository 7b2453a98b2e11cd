package meshlake.format;

import java.util.HashMap;
import java.util.Map;

/** Gmsh's element types, as its manual numbers them. */
final class GmshTypes {
    static final int TRIANGLE = 2;
    static final int TETRAHEDRON = 4;
    static final int MAX_NODES = 216;

    /** An element lists its corners first, then its other nodes. */
    record Type(ElementType shape, int nodes) {
        /** The nodes that tell a mesh anything: a curved quadrilateral is no polygon of eight sides. */
        int significantNodes() {
            return shape == ElementType.POLYGON ? 4 : nodes;
        }
    }

    private static final Map<Integer, Type> TYPES = new HashMap<>();

    static {
        define(ElementType.POINT, Map.of(15, 1));
        define(ElementType.LINE, Map.of(1, 2, 8, 3, 26, 4, 27, 5, 28, 6));
        define(ElementType.TRIANGLE, Map.of(TRIANGLE, 3, 9, 6, 20, 9, 21, 10, 22, 12, 23, 15, 24, 15, 25, 21));
        define(ElementType.POLYGON, Map.of(3, 4, 10, 9, 16, 8, 36, 16, 37, 25, 38, 36));
        define(
                ElementType.TETRAHEDRON,
                Map.of(TETRAHEDRON, 4, 11, 10, 29, 20, 30, 35, 31, 56, 32, 22, 33, 28, 137, 16));
        define(ElementType.PYRAMID, Map.of(7, 5, 14, 14, 19, 13));
        define(ElementType.PRISM, Map.of(6, 6, 13, 18, 18, 15, 90, 40, 91, 75));
        define(ElementType.HEXAHEDRON, Map.of(5, 8, 12, 27, 17, 20, 92, 64, 93, 125, 94, MAX_NODES));
    }

    private GmshTypes() {}

    static Type of(long number, TokenReader source) {
        Type type = TYPES.get(source.count(number));
        if (type == null) {
            throw source.error("element type " + number + " is not known. Export the mesh as linear tetrahedra.");
        }
        return type;
    }

    private static void define(ElementType shape, Map<Integer, Integer> nodesByType) {
        nodesByType.forEach((number, nodes) -> TYPES.put(number, new Type(shape, nodes)));
    }
}
