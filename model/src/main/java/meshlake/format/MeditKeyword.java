package meshlake.format;

import org.jspecify.annotations.Nullable;

/** The keywords of the Medit (libMeshb) format that matter here, with their binary codes. */
enum MeditKeyword {
    DIMENSION("Dimension", 3),
    VERTICES("Vertices", 4),
    TRIANGLES("Triangles", 6, ElementType.TRIANGLE, 3),
    QUADRILATERALS("Quadrilaterals", 7, ElementType.POLYGON, 4),
    TETRAHEDRA("Tetrahedra", 8, ElementType.TETRAHEDRON, 4),
    PRISMS("Prisms", 9, ElementType.PRISM, 6),
    PENTAHEDRA("Pentahedra", 9, ElementType.PRISM, 6),
    HEXAHEDRA("Hexahedra", 10, ElementType.HEXAHEDRON, 8),
    HEXAEDRA("Hexaedra", 10, ElementType.HEXAHEDRON, 8),
    TRIANGLES_P2("TrianglesP2", 24, ElementType.TRIANGLE, 6),
    TETRAHEDRA_P2("TetrahedraP2", 30, ElementType.TETRAHEDRON, 10),
    HEXAHEDRA_Q2("HexahedraQ2", 33, ElementType.HEXAHEDRON, 27),
    PYRAMIDS("Pyramids", 49, ElementType.PYRAMID, 5),
    END("End", 54),
    SOL_AT_VERTICES("SolAtVertices", 62),
    SOL_AT_TRIANGLES("SolAtTriangles", 64),
    SOL_AT_TETRAHEDRA("SolAtTetrahedra", 66),
    PRISMS_P2("PrismsP2", 86, ElementType.PRISM, 18),
    PYRAMIDS_P2("PyramidsP2", 87, ElementType.PYRAMID, 14);

    final String word;
    final int code;
    final @Nullable ElementType shape;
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
}
