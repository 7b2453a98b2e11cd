package meshlake.format;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static meshlake.format.Fixtures.pack;
import static meshlake.mesh.MeshChecks.area;
import static meshlake.mesh.MeshChecks.volume;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeditFormatTest {
    private static final String HEADER = "MeshVersionFormatted 2\nDimension 3\n";
    private static final String NODES = HEADER + "Vertices 5\n0 0 0 0\n1 0 0 0\n0 1 0 0\n0 0 1 0\n1 1 1 0\n";
    private static final String CELL = NODES + "Tetrahedra 1\n1 2 3 4 1\nEnd\n";

    private final MemoryFiles files = new MemoryFiles();

    @ParameterizedTest
    @CsvSource({"'',6,10", "'',10,20", "'',15,35", "P2,6,10", "P3,10,20", "P4,15,35"})
    void higherOrdersGiveTheirCornersUnderEitherKeyword(String order, int faceNodes, int cellNodes) {
        Mesh mesh = read(NODES + "Triangles" + order + "\n1\n1 3 2 " + "5 ".repeat(faceNodes - 3) + "7\nTetrahedra"
                + order + "\n1\n1 2 3 4 " + "5 ".repeat(cellNodes - 4) + "8\nEnd\n");
        assertThat(area(mesh, "7")).isEqualTo(0.5);
        assertThat(mesh.cells().regions()).containsExactly(8);
        assertThat(files.notices).singleElement().asString().contains("higher order");
    }

    @Test
    void anOrderingMustStartWithTheCorners() {
        String ordering = CELL.replace("End", "TrianglesP2Ordering 6 2 0 0  0 2 0  0 0 2  1 1 0  0 1 1  1 0 1\nEnd");
        assertThat(read(ordering).cells().count()).isEqualTo(1);
        assertThatThrownBy(() -> read(ordering.replace("0 2 0  0 0 2  1 1 0", "1 1 0  0 2 0  0 0 2")))
                .hasMessageContaining("corners first");
    }

    @Test
    void referencesOfOppositeSignStayApart() {
        Mesh mesh = read(NODES + "Tetrahedra 2\n1 2 3 4 -1 2 3 4 5 1\nEnd\n");
        assertThat(volume(mesh, "-1")).isEqualTo(1.0 / 6);
        assertThat(volume(mesh, "1")).isEqualTo(2.0 / 6);
    }

    @ParameterizedTest
    @CsvSource({"'', 11 12 22 13 23 33", "# tensor 1 t, 11 12 22 13 23 33", "# field 1 t, 11 22 33 12 23 13"})
    void aTensorIsInMeditsOrderUnlessTheFirstReleaseWroteIt(String comment, String stored) {
        files.with("a.sol", HEADER + "SolAtTetrahedra 1 1 3 " + stored + "\nEnd\n" + comment);
        assertThat(read(CELL).fields().get(0).values()).containsExactly(11, 22, 33, 12, 23, 13);
    }

    @Test
    void aTensorIsWrittenInMeditsOrder(@TempDir Path folder) {
        Field tensor = new Field("t", Location.CELL, 6, false, new double[] {11, 22, 33, 12, 23, 13});
        MeshFiles.write(read(CELL).withField(tensor), folder.resolve("a.mesh"));
        assertThat(folder.resolve("a.sol")).content().contains("11.0 12.0 22.0 13.0 23.0 33.0");
    }

    @Test
    void skippedSectionsAndAMissingEndAreNamed() {
        files.with("a.sol", HEADER + "SolAtEdges 1 1 1 5\nSolAtVertices 1 1 1 5\nEnd\n");
        read(CELL.replace("End", "Edges 1 1 2 0\nRidges 1 1"));
        assertThat(files.notices).hasSize(2);
        assertThat(files.notices.get(0)).contains("cut off");
        assertThat(files.notices.get(1)).contains("'Edges', 'Ridges', 'SolAtEdges'", "another mesh 'sol'");
    }

    @Test
    void binaryFilesMayChangeTheirPrecisionAndHideNoOtherCells() {
        byte[] nodes = pack(LITTLE_ENDIAN, 4, 0, 4, new byte[16], 1f, new byte[16], 1f, new byte[16], 1f, 0);
        byte[] file = pack(LITTLE_ENDIAN, 1, 2, 155, 0, 32, nodes, 8, 0, 1, 1, 2, 3, 4, 0);
        assertThat(volume(files.with("a.meshb", pack(LITTLE_ENDIAN, file, 54)).read("a.meshb")))
                .isEqualTo(1.0 / 6);
        files.with("a.meshb", pack(LITTLE_ENDIAN, file, 102, 0, 1, new byte[4 * 41], 54));
        assertThatThrownBy(() -> files.read("a.meshb"))
                .hasMessageContaining("element 2 (counting from 1) names a node");
    }

    private Mesh read(String text) {
        return files.with("a.mesh", text).read("a.mesh");
    }
}
