package meshlake.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import meshlake.api.InputException;
import meshlake.mesh.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Wrong files get an {@link InputException} that says what is wrong, and never any other. */
class RefusalTest {
    private static final int MUTANTS = Integer.getInteger("mutants", 400);
    private static final List<String> INSERTS =
            List.of("-1", "0", "2000000000", "99999999999999999999", "nan", "1e999", "\n", " ", ",", "\"", "<", "*");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            corner-22.msh | 5\\n10 0    | 2000000000\\n10 0           | line 16: expected a whole number but found '$EndNodes'
            corner-22.msh | 1.0 0 0     | 1,0 0 0                     | Write decimals with a point
            corner-22.msh | 1.0 0 0     | nan 0 0                     | must be finite
            corner-22.msh | 30 20 10    | 30 20 11                    | names node 11
            corner-22.msh | 2.2 0 8     | 3 0 8                       | version 3.0 is not read
            corner.mesh   | Tetrahedra  | Prisms 1 1 2 3 4 1 2 0 Tetrahedra | one node twice
            corner.mesh   | Dimension 3 | Dimension 2                 | 2-D
            corner.su2    | 10 0 1 2 3  | 12 0 1 2 3 4 5 6 7          | not among the file's 4 nodes
            corner.su2    | 10 0 1 2 3  | 10 0 1 2 4                  | not among the file's 4 nodes
            corner.su2    | 10 0 1 2 3  | 10 0 1 2 2                  | one node twice
            corner.su2    | 10 0 1 2 3  | 5 0 1 2                     | only 2 triangles
            corner.su2    | NPOIN= 4    | NPOIN= 3                    | expected a keyword
            corner.vtu    | <VTKFile    | <!DOCTYPE a [<!ENTITY b "c">]><VTKFile | entities are not read
            corner.vtu    | "heat"      | "&b;"                       | entity 'b'
            corner.vtu    | 10 20 30 40 | 10 20 30                    | has 3 values, for 4 rows
            corner.inp    | *Heading    | *Include, input=../other.inp | outside the mesh's folder
            corner.inp    | *Heading    | *Include, input=corner.inp  | includes itself
            corner.inp    | *Heading    | *Ngen                       | *NGEN is not read
            groups.obj    | v 0 1 0     | v\u00a00 1 0                | is no OBJ statement
            """)
    void theMessageNamesTheFileAndTheCause(String name, String right, String wrong, String cause) {
        String text = Fixtures.text(name).replace(right.replace("\\n", "\n"), wrong.replace("\\n", "\n"));
        assertThatThrownBy(() -> MemoryFiles.read(name, text))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(name)
                .hasMessageContaining(cause);
    }

    @Test
    void aBlockMayNotInflatePastItsSize() {
        byte[] bomb = new VtuLayout("raw", true, false, ByteOrder.LITTLE_ENDIAN).corner(1 << 20);
        assertThatThrownBy(() -> new MemoryFiles().with("a.vtu", bomb).read("a.vtu"))
                .hasMessageContaining("inflates past its stated size");
    }

    @Test
    void missingAndEmptyFilesAreNamed() {
        assertThatThrownBy(() -> new MemoryFiles().read("a.msh"))
                .hasMessageStartingWith("a.msh: there is no such file");
        assertThatThrownBy(() -> MemoryFiles.read("a.msh", "")).hasMessageStartingWith("a.msh: the file is empty");
        assertThatThrownBy(() -> MemoryFiles.read("a.node", "0 3 0 0")).hasMessageContaining("needs a.ele");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.msh", "a.vtu", "a.vtk", "a.mesh", "a.meshb", "a.arrow", "a.su2", "a.inp", "a.node"})
    void mutantsOfWrittenFiles(String name, @TempDir Path folder) {
        Mesh mesh = Fixtures.rich(2);
        MeshFiles.write(mesh, folder.resolve(name));
        MemoryFiles files = Fixtures.folder(folder);
        files.files.keySet().forEach(file -> fuzz(files, file, name));
    }

    @Test
    void mutantsOfSamples() {
        MemoryFiles files = Fixtures.samples();
        for (int i = 0; i < VtuLayout.ALL.size(); i += 3) {
            files.with(i + ".vtu", VtuLayout.ALL.get(i).corner(0));
        }
        files.files.keySet().stream().filter(MeshFiles::isMeshFile).forEach(file -> fuzz(files, file, file));
    }

    private static void fuzz(MemoryFiles files, String mutated, String opened) {
        byte[] original = files.files.get(mutated);
        Random random = new Random(mutated.hashCode());
        for (int i = 0; i < MUTANTS; i++) {
            files.with(mutated, mutate(random.nextBoolean() ? original : mutate(original, random), random));
            try {
                assertThat(files.readSurface(opened).corners()).isNotNull();
            } catch (InputException refusal) {
                assertThat(refusal.getMessage()).hasLineCount(1).hasSizeLessThan(400);
            }
        }
        files.with(mutated, original);
    }

    private static byte[] mutate(byte[] file, Random random) {
        int from = random.nextInt(file.length + 1);
        int to = Math.min(file.length, from + random.nextInt(random.nextBoolean() ? 4 : 60));
        byte[] noise = new byte[to - from];
        random.nextBytes(noise);
        byte[] span = Arrays.copyOfRange(file, from, to);
        byte[] head = Arrays.copyOf(file, from);
        byte[] tail = Arrays.copyOfRange(file, to, file.length);
        Object[] pieces = switch (random.nextInt(5)) {
            case 0 -> new Object[] {head};
            case 1 -> new Object[] {head, tail};
            case 2 -> new Object[] {head, span, span, tail};
            case 3 -> new Object[] {head, noise, tail};
            default -> new Object[] {head, INSERTS.get(random.nextInt(INSERTS.size())), tail};
        };
        return Fixtures.pack(ByteOrder.LITTLE_ENDIAN, pieces);
    }
}
