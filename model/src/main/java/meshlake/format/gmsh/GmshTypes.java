package meshlake.format.gmsh;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import meshlake.format.assembly.ElementType;
import meshlake.format.io.TokenReader;
import meshlake.mesh.CellShape;

/** Gmsh's element types, as its manual numbers them. */
public final class GmshTypes {

    static final int MAX_NODES = 286;

    /** An element lists its corners first, then its other nodes. */
    record Type(ElementType shape, int nodes) {}

    private static final Map<Integer, Type> TYPES = new HashMap<>();

    // Each shape's types and their numbers of nodes: the complete orders from 1 up, then the incomplete from 2 or 3.
    static {
        define(ElementType.POINT, "15:1");
        define(ElementType.LINE, "1:2 8:3 26:4 27:5 28:6 62:7 63:8 64:9 65:10 66:11");
        define(ElementType.TRIANGLE, "2:3 9:6 21:10 23:15 25:21 42:28 43:36 44:45 45:55 46:66");
        define(ElementType.TRIANGLE, "20:9 22:12 24:15 52:18 53:21 54:24 55:27 56:30");
        define(ElementType.POLYGON, "3:4 10:9 36:16 37:25 38:36 47:49 48:64 49:81 50:100 51:121");
        define(ElementType.POLYGON, "16:8 39:12 40:16 41:20 57:24 58:28 59:32 60:36 61:40");
        define(ElementType.TETRAHEDRON, "4:4 11:10 29:20 30:35 31:56 71:84 72:120 73:165 74:220 75:286");
        define(ElementType.TETRAHEDRON, "137:16 32:22 33:28 79:34 80:40 81:46 82:52 83:58");
        define(ElementType.PYRAMID, "7:5 14:14 118:30 119:55 120:91 19:13 125:21 126:29 127:37");
        define(ElementType.PRISM, "6:6 13:18 90:40 91:75 106:126 18:15 111:24 112:33 113:42");
        define(ElementType.HEXAHEDRON, "5:8 12:27 92:64 93:125 94:216 17:20 99:32 100:44 101:56");
    }

    private GmshTypes() {}

    static Type of(long number, TokenReader source) {
        Type type = TYPES.get(source.count(number));
        if (type == null) {
            throw source.error("element type " + number + " is not known. Export the mesh as linear tetrahedra.");
        }
        return type;
    }

    static int ofCell(int corners) {
        return switch (CellShape.withCorners(corners)) {
            case TETRAHEDRON -> 4;
            case HEXAHEDRON -> 5;
            case PRISM -> 6;
            case PYRAMID -> 7;
        };
    }

    static int ofFace(int corners) {
        return corners == 3 ? 2 : 3;
    }

    /** Whether the shape has so many nodes in some order. Gmsh exports them all, even under a linear type's name. */
    public static boolean hasOrder(ElementType shape, int nodes) {
        return TYPES.containsValue(new Type(shape, nodes));
    }

    private static void define(ElementType shape, String nodesByType) {
        Pattern.compile("(\\d+):(\\d+)")
                .matcher(nodesByType)
                .results()
                .forEach(pair ->
                        TYPES.put(Integer.parseInt(pair.group(1)), new Type(shape, Integer.parseInt(pair.group(2)))));
    }
}
