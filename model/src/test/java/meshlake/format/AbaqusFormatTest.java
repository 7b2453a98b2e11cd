package meshlake.format;

import static meshlake.mesh.MeshChecks.area;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import meshlake.format.assembly.ElementMesh;
import meshlake.format.assembly.LabelGroup;
import meshlake.format.io.Decimals;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Decks of two tetrahedra that share the face 2 3 4. In the tables, a semicolon ends a line. */
class AbaqusFormatTest {
    private static final String NODES = "*Node;1,0,0,0;2,1,0,0;3,0,1,0;4,0,0,1;5,1,1,1;";
    private static final String CELLS = NODES + "*Element,type=C3D4,elset=body;1,1,2,3,4;2,2,3,4,5;";
    private static final String A_AND_B = "*Surface,name=A;1,S1;1,S2;2,S2;*Surface,name=B;1,S2;1,S4;2,S3;2,S4;";

    private final MemoryFiles files = new MemoryFiles();

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            *Surface,name=C,combine=UNION;A,B        | A=3 B=3     | own: 'C'
            *Surface,name=C,combine=INTERSECTION;A,B | C=1 A=2 B=3 | Smaller for it: 'A', 'B'
            *Surface,name=C,combine=DIFFERENCE;A,B   | C=2 A=1 B=3 | Smaller for it: 'A', 'B'
            *Surface,name=C,combine=DIFF;A,A         | A=3 B=3     | with no face 'C'
            *Surface,name=C,crop;A;0,0,0,1,1,1;*Surface,name=D,combine=UNION;C,A | A=3 B=3 | cropped surfaces 'C', 'D'
            """)
    void surfacesAreCombined(String deck, String patches, String notice) {
        assertThat(patches(read(CELLS + A_AND_B + deck))).isEqualTo(patches);
        assertThat(String.join("\n", files.notices)).contains(notice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            *Surface,name=A;body,                                       | A=6
            *Surface,name=A;,                                           | A=6
            *Surface,name=A;2                                           | A=3 boundary=3
            *Surface,name=A;body;*Surface,name=B;1,S1                   | B=1 A=5
            *Surface,name=A;1,S1;*Surface,name=a;1,S2                   | A=2 boundary=4
            *Surface,name=A,;body,S2                                    | A=2 boundary=4
            *Surface,name=A,type=NODE;1;2;3,1.                          | A=1 boundary=5
            *Nset,nset=N,gen;1,4;*Surface,name=A,type=NODE;N            | A=3 boundary=3
            *Elset,elset=E;1;*Nset,nset=N,elset=E;*Surf,name=A,type=NODE;N | A=4 boundary=3
            *Nset,nset=N;M;*Nset,nset=O;N;*Nset,nset=M;1,2,3;*Surface,name=A,type=NODE;O | A=1 boundary=5
            *Surface,name=A,type=NODE;1;2;*Surface,name=B,type=NODE;3;*Surface,name=C,combine=UNION;A,B | C=1 boundary=5
            *Element,type=S3;7,1,2,3;*Surface,name=A;7,SPOS             | A=1 boundary=5
            *Element,type=S3;7,1,2,3;*Surface,name=A;7,E1               | boundary=6
            *Surface,name=A;body,INTERIOR                               | boundary=6
            """)
    void eachWayToGiveASurface(String deck, String patches) {
        assertThat(patches(read(CELLS + deck))).isEqualTo(patches);
    }

    @Test
    void theAssemblyReachesIntoItsInstances() {
        Mesh mesh = read("*Part,name=P;" + CELLS + "*Nset,nset=N;1,2,4;*Surface,name=A;1,S1;1,S4;*End Part;"
                + "*Part,name=Spare;*End Part;*Instance,name=I,part=P;*End Instance;"
                + "*Surface,name=A,type=NODE;I.N;*Surface,name=B;I.1,S1;*Surface,name=C,combine=UNION;I.A,B");
        assertThat(patches(mesh)).isEqualTo("B=1 A=1 I.A=1 boundary=3");
        assertThat(String.join("\n", files.notices)).contains("no instance 'Spare'");
    }

    @Test
    void aSetThatOneInstanceExtendsStaysAsItWasInTheOther() {
        Mesh mesh = read("*Part,name=P;" + CELLS + "*Elset,elset=E,internal;1;*Surface,name=A;E;*End Part;"
                + "*Instance,name=I,part=P;*Elset,elset=E,internal;2;*End Instance;"
                + "*Instance,name=J,part=P;5,0,0;*End Instance");
        assertThat(patches(mesh)).isEqualTo("J.A=3 I.A=6 boundary=3");
    }

    @Test
    void partsNeedNoAssemblyAndAFileMayBeIncludedTwice() {
        files.with("output.inp", "*Node Output\nU\n");
        Mesh mesh =
                read("*Part,name=P;" + CELLS + "*End Part;" + "*Step;*Include,input=output.inp;*End Step;".repeat(2));
        assertThat(mesh.labels().regions().values()).containsExactly("body");
        assertThat(files.notices).containsExactly("a.inp: left out: the keywords '*STEP'.");
    }

    @Test
    void whatIsSkippedIsNamedInOneNotice() {
        read(CELLS + "*Element,type=B31;8,1,2;*Element,type=GK3D4L;9,1,2,3,5;*Nset,nset=Tip;5;*Material,name=M;"
                + "*Elset,elset=Twin;1,2;*Surface,name=Die,type=REVOLUTION;0,0,0,0,0,1");
        assertThat(files.notices)
                .singleElement()
                .asString()
                .contains("'B31', 'GK3D4L'", "'Tip'", "'*MATERIAL'", "'Twin'", "'Die'");
    }

    @Test
    void theRestOfALongRowIsNoElement() {
        Mesh mesh = read(NODES + "*Element,type=C3D4;1,1,2,3,4," + "5,".repeat(11) + ";1,2,3,4,5;2,2,3,4,5,0,0,");
        assertThat(mesh.cells().count()).isEqualTo(2);
        assertThat(files.notices).singleElement().asString().contains("higher order");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            *Element,type=C3D4;3,1,2,3;4,2,3,4,5   | element 3 does not have the 4 nodes
            *Element,type=C3D4;3,1,2,3,4,5,1,2,3   | element 3 does not have the 4 nodes
            *Element,type=S3;1,1,2,3               | element 1 is defined twice
            *Elcopy,old set=body,element shift=2   | *ELCOPY is not read
            *Elset,elset=E,generate;1,2,-1         | positive step
            *Elset,elset=E;absent                  | element set 'absent' is used but not defined
            *Surface,name=C,combine=UNION;absent   | 'absent' is combined but not defined
            *Surface,name=A;1;*Surface,name=C,combine=DIFFERENCE;A | DIFFERENCE of two
            """)
    void whatCannotBeReadRightIsRefused(String deck, String cause) {
        assertThatThrownBy(() -> read(CELLS + deck)).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "0.1, 0.1",
        "-0.012345678901234567, -.012345678901234567",
        "1.2345678901234567E-3, .0012345678901234567",
        "-1.2345678901234567E-3, -.001234567890123457",
        "3.4000000000000004E-18, 34E-19",
        "-1.2345678901234567E-18, -123456789012346E-32",
        "1.2345678901234567E18, 1234567890123456800",
        "-1.2345678901234567E300, -123456789012346E286"
    })
    void numbersKeepWhatTwentyCharactersHold(double value, String text) {
        assertThat(Decimals.format(value, 20)).isEqualTo(text);
    }

    @Test
    void numbersOfAnySizeKeepFifteenDigits() {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            double value = random.nextGaussian() * StrictMath.pow(10, random.nextInt(-60, 60));
            String text = Decimals.format(value, 20);
            assertThat(text).hasSizeLessThanOrEqualTo(20);
            assertThat(Math.abs(Double.parseDouble(text) / value - 1)).isLessThan(5.3e-15);
        }
    }

    @Test
    void lostBitsAreToldAndOnlyThen() {
        write(SampleMeshes.mapped(
                SampleMeshes.cube(3), p -> p.times(-Math.PI * Math.PI).plus(new Vec3(1, 1, 1))));
        assertThat(files.notices).isEmpty();
        write(SampleMeshes.mapped(SampleMeshes.cube(3), p -> p.times(Math.PI * 1e-9)));
        assertThat(files.notices).singleElement().asString().contains("lose their last bits");
    }

    @Test
    void labelsAreShortAsciiAndDistinctAndTheNamesComeBack() throws IOException {
        List<String> names = List.of("WALL", "w all", "tête, 1.5", "x".repeat(90), "x".repeat(90) + "y", "7");
        Mesh mesh = SampleMeshes.cube(6);
        for (int i = 0; i < names.size(); i++) {
            int strip = i;
            mesh = SampleMeshes.withPatch(mesh, names.get(i), p -> p.z() < 1e-9 && (int) (6 * p.x()) == strip);
        }
        Path file = write(mesh);
        assertThat(Files.readAllLines(file).stream()
                        .filter(line -> line.startsWith("*SURFACE"))
                        .map(line -> line.replaceAll(".*=|[ \"]", "").toUpperCase(Locale.ROOT)))
                .hasSize(7)
                .doesNotHaveDuplicates()
                .allMatch(label -> label.matches("[!-~]{1,80}"));
        MemoryFiles written = Fixtures.folder(folder);
        Mesh back = written.read("a.inp");
        for (String name : names) {
            assertThat(area(back, name)).isEqualTo(area(mesh, name));
        }
        assertThat(written.notices).isEmpty();
    }

    private Path write(Mesh mesh) {
        MeshFiles.write(mesh, folder.resolve("a.inp"), files.notices::add);
        return folder.resolve("a.inp");
    }

    private Mesh read(String deck) {
        return files.with("a.inp", deck.replace(';', '\n')).read("a.inp");
    }

    /** Each patch's name and number of faces. */
    private static String patches(Mesh mesh) {
        return LabelGroup.patchesOf(ElementMesh.of(mesh)).stream()
                .map(patch -> patch.name() + "=" + patch.members().length)
                .collect(Collectors.joining(" "));
    }
}
