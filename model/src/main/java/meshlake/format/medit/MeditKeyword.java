package meshlake.format.medit;

import meshlake.format.assembly.ElementType;
import org.jspecify.annotations.Nullable;

/** The keywords of the Medit (libMeshb) format that are read, with their binary codes. */
enum MeditKeyword {
    DIMENSION("Dimension", 3),
    PRECISION("FloatingPointPrecision", 155),
    VERTICES("Vertices", 4),
    TRIANGLES("Triangles", 6, ElementType.TRIANGLE, 3),
    TRIANGLES_P2("TrianglesP2", 24, ElementType.TRIANGLE, 6),
    TRIANGLES_P3("TrianglesP3", 90, ElementType.TRIANGLE, 10),
    TRIANGLES_P4("TrianglesP4", 91, ElementType.TRIANGLE, 15),
    QUADRILATERALS("Quadrilaterals", 7, ElementType.POLYGON, 4),
    TETRAHEDRA("Tetrahedra", 8, ElementType.TETRAHEDRON, 4),
    TETRAHEDRA_P2("TetrahedraP2", 30, ElementType.TETRAHEDRON, 10),
    TETRAHEDRA_P3("TetrahedraP3", 96, ElementType.TETRAHEDRON, 20),
    TETRAHEDRA_P4("TetrahedraP4", 97, ElementType.TETRAHEDRON, 35),
    PYRAMIDS("Pyramids", 49, ElementType.PYRAMID, 5),
    PYRAMIDS_P2("PyramidsP2", 87, ElementType.PYRAMID, 14),
    PYRAMIDS_P3("PyramidsP3", 100, ElementType.PYRAMID, 30),
    PYRAMIDS_P4("PyramidsP4", 101, ElementType.PYRAMID, 55),
    PRISMS("Prisms", 9, ElementType.PRISM, 6),
    PENTAHEDRA("Pentahedra", 9, ElementType.PRISM, 6),
    PRISMS_9("Prisms9", 200, ElementType.PRISM, 9),
    PRISMS_P2("PrismsP2", 86, ElementType.PRISM, 18),
    PRISMS_P3("PrismsP3", 102, ElementType.PRISM, 40),
    PRISMS_P4("PrismsP4", 103, ElementType.PRISM, 75),
    HEXAHEDRA("Hexahedra", 10, ElementType.HEXAHEDRON, 8),
    HEXAEDRA("Hexaedra", 10, ElementType.HEXAHEDRON, 8),
    HEXAHEDRA_12("Hexahedra12", 201, ElementType.HEXAHEDRON, 12),
    HEXAHEDRA_Q2("HexahedraQ2", 33, ElementType.HEXAHEDRON, 27),
    HEXAHEDRA_Q3("HexahedraQ3", 98, ElementType.HEXAHEDRON, 64),
    HEXAHEDRA_Q4("HexahedraQ4", 99, ElementType.HEXAHEDRON, 125),
    POLYHEDRA("Polyhedra", 46, ElementType.POLYHEDRON, 32),
    POLYHEDRA_HEADERS("PolyhedraHeaders", 207, ElementType.POLYHEDRON, 1),
    TRIANGLES_P2_ORDERING("TrianglesP2Ordering", 129, ElementType.TRIANGLE, 0),
    TRIANGLES_P3_ORDERING("TrianglesP3Ordering", 130, ElementType.TRIANGLE, 0),
    TRIANGLES_P4_ORDERING("TrianglesP4Ordering", 144, ElementType.TRIANGLE, 0),
    TETRAHEDRA_P2_ORDERING("TetrahedraP2Ordering", 133, ElementType.TETRAHEDRON, 0),
    TETRAHEDRA_P3_ORDERING("TetrahedraP3Ordering", 134, ElementType.TETRAHEDRON, 0),
    TETRAHEDRA_P4_ORDERING("TetrahedraP4Ordering", 148, ElementType.TETRAHEDRON, 0),
    SOL_AT_VERTICES("SolAtVertices", 62),
    SOL_AT_TRIANGLES("SolAtTriangles", 64, ElementType.TRIANGLE, MeditKeyword.VALUES),
    SOL_AT_QUADRILATERALS("SolAtQuadrilaterals", 65, ElementType.POLYGON, MeditKeyword.VALUES),
    SOL_AT_TETRAHEDRA("SolAtTetrahedra", 66, ElementType.TETRAHEDRON, MeditKeyword.VALUES),
    SOL_AT_PYRAMIDS("SolAtPyramids", 26, ElementType.PYRAMID, MeditKeyword.VALUES),
    SOL_AT_PRISMS("SolAtPrisms", 67, ElementType.PRISM, MeditKeyword.VALUES),
    SOL_AT_HEXAHEDRA("SolAtHexahedra", 68, ElementType.HEXAHEDRON, MeditKeyword.VALUES),
    END("End", 54);

    /** In place of a number of nodes: the section has values on the elements of its shape. */
    static final int VALUES = -1;

    final String word;
    final int code;
    final @Nullable ElementType shape;

    /** Zero for a section that gives the order of a shape's nodes, and no elements. */
    final int nodes;

    MeditKeyword(String word, int code) {
        this(word, code, null, 0);
    }

    MeditKeyword(String word, int code, @Nullable ElementType shape, int nodes) {
        this.word = word;
        this.code = code;
        this.shape = shape;
        this.nodes = nodes;
    }

    /** What to call a binary section that is not read. */
    static String wordOfSkipped(int code) {
        return switch (code) {
            case 5 -> "Edges";
            case 13 -> "Corners";
            case 14 -> "Ridges";
            case 15 -> "RequiredVertices";
            case 16 -> "RequiredEdges";
            case 17 -> "RequiredTriangles";
            case 20 -> "NormalAtVertices";
            case 25 -> "EdgesP2";
            case 59 -> "Tangents";
            case 60 -> "Normals";
            case 61 -> "TangentAtVertices";
            case 63 -> "SolAtEdges";
            case 77 -> "Iterations";
            case 78 -> "Time";
            default -> "keyword " + code;
        };
    }
}
