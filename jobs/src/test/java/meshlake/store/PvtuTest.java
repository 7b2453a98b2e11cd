package meshlake.store;

import static meshlake.mesh.MeshChecks.assertSame;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Stream;
import meshlake.cache.CacheScope;
import meshlake.cli.Outcome;
import meshlake.format.ForeignPieces;
import meshlake.format.MeshFiles;
import meshlake.format.io.AtomicFile;
import meshlake.format.io.ReadOptions;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import meshlake.spark.DistributedMesh;
import meshlake.spark.TestSpark;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PvtuTest {
    private static final String ON_DRIVER = "the driver reads the whole mesh";

    @TempDir
    Path folder;

    private final List<String> notices = new ArrayList<>();
    private CacheScope scope;

    @BeforeEach
    void open() {
        scope = CacheScope.open();
    }

    @AfterEach
    void close() {
        scope.close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyPartitionComesBackBitForBit(boolean ghosts) {
        Mesh mesh = awkward();
        List<Mesh> partitions = new ArrayList<>(partitions(TestSpark.atRandom(mesh, 3, 1)));
        partitions.add(0, Meshes.emptied(mesh));
        PvtuExport.write(DistributedMesh.scatter(TestSpark.engine(), partitions), file(), ghosts, notice -> {});

        List<Mesh> back = partitions(inTasks(file()));

        assertThat(back).hasSameSizeAs(partitions);
        for (int i = 0; i < back.size(); i++) {
            assertSame(back.get(i), partitions.get(i));
        }
        assertThat(notices).hasSize(ghosts ? 1 : 0).allMatch(notice -> notice.contains("ghost"));
        assertSame(MeshFiles.read(Path.of(file())), mesh);
    }

    @ParameterizedTest
    @CsvSource({"false,false,false", "false,true,true", "true,true,true"})
    void foreignPiecesGiveInTasksWhatTheyGiveInOneJvm(boolean ids, boolean ghosts, boolean triangles)
            throws IOException {
        Mesh mesh = twoRegions();
        write(new ForeignPieces(mesh, 4).withIds(ids).withGhosts(ghosts).withTriangles(triangles));
        List<String> inOneJvm = new ArrayList<>();
        Mesh whole = MeshFiles.read(Path.of(file()), new ReadOptions(null, inOneJvm::add));

        assertSame(inTasks(file()).gather(), whole);

        assertThat(notices).containsExactlyInAnyOrderElementsOf(inOneJvm).anyMatch(n -> n.contains("left-handed"));
        MeshChecks.assertValid(whole);
        assertThat(whole.nodes().count()).isEqualTo(mesh.nodes().count());
        assertThat(whole.faces().count()).isEqualTo(mesh.faces().count());
        assertThat(whole.labels().patches().values())
                .containsExactlyElementsOf(triangles ? List.of("1", "2") : List.of("boundary", "interface"));
    }

    @Test
    void piecesAreMeasuredOneByOneAndSharedNodesCountOnce() {
        PvtuExport.write(TestSpark.inRuns(SampleMeshes.cube(2), 2), file(), false, notice -> {});

        assertThat(MeshSource.of(file(), ReadOptions.DEFAULT)
                        .measure(piece -> piece.cells().count()))
                .isEqualTo(new MeshSource.Measured<>(List.of(24, 24), 27));
    }

    @Test
    void aTangledMeshIsReadOnTheDriverAndStaysTangled() {
        Mesh tangled = SampleMeshes.mapped(
                SampleMeshes.cube(2), p -> p.distance(new Vec3(0.5, 0.5, 0.5)) < 0.1 ? new Vec3(1.3, 0.6, 0.4) : p);
        PvtuExport.write(TestSpark.inRuns(tangled, 3), file(), false, notice -> {});

        assertSame(inTasks(file()).gather(), tangled);
        assertThat(notices).singleElement().asString().contains(ON_DRIVER, "inverted");
    }

    @Test
    void idsThatEachPieceCountsForItselfAreNotBelieved() throws IOException {
        Mesh mesh = twoRegions();
        write(new ForeignPieces(mesh, 3).withLocalIds());

        assertThat(inTasks(file()).gather().nodes().count())
                .isEqualTo(mesh.nodes().count());
        assertThat(String.join("\n", notices)).contains(ON_DRIVER, "the ids were not used");
    }

    @Test
    void aPieceThatIsListedTwiceOrCutOffIsRefused() throws IOException {
        new ForeignPieces(SampleMeshes.cube(2), 2).rightHanded().files("a").forEach(this::write);
        Path lake = folder.resolve("lake");
        String index = Files.readString(Path.of(file()));
        write("a.pvtu", index.replace("a_1.vtu", "a_0.vtu"));
        Outcome.of("convert", file(), lake).assertRefused("a_0.vtu", "overlap");

        write("a.pvtu", index);
        write("a_1.vtu", Files.readString(folder.resolve("a_1.vtu")).substring(0, 400));
        Outcome.of("convert", file(), lake).assertRefused("a_1.vtu", "cut off");
        assertThat(lake).doesNotExist();
    }

    @Test
    void commandsWriteAndReadAPieceForEachPartition() throws IOException {
        Path start = folder.resolve("start.vtu");
        MeshFiles.write(twoRegions(), start);
        Outcome.linesOf("partition", start, file(), "--partitions", 3);
        List<Mesh> pieces = partitions(inTasks(file()));
        assertThat(pieces).hasSize(3);
        for (int i = 0; i < 3; i++) {
            assertThat(pieces.get(i)
                            .field("partition", Location.CELL)
                            .orElseThrow()
                            .values())
                    .containsOnly(i);
        }

        Outcome.linesOf("convert", file(), file(), "--partitions", 2);
        assertThat(pieceFiles()).hasSize(2);
        assertThat(inTasks(file()).cellCount()).isEqualTo(twoRegions().cells().count());
        Outcome.of("convert", file(), start, "--ghosts").assertRefused("--ghosts", ".pvtu");
    }

    @Test
    void aHadoopUriIsReplacedWholeOrNotAtAll() throws IOException {
        TestSpark.get().hadoopConfiguration().set("fs.fragile.impl", FragileFileSystem.class.getName());
        String uri = "fragile://" + file();
        Mesh first = awkward();
        PvtuExport.write(TestSpark.inRuns(first, 2), uri, false, notice -> {});
        List<Path> before = pieceFiles();

        DistributedMesh second = TestSpark.inRuns(SampleMeshes.cube(2), FragileFileSystem.FAILING_PIECE + 1);
        assertThatThrownBy(() -> PvtuExport.write(second, uri, false, notice -> {}))
                .hasMessageContaining("the disk is full");
        assertSame(inTasks(uri).gather(), first);
        assertThat(pieceFiles()).containsAll(before);

        PvtuExport.write(TestSpark.inRuns(SampleMeshes.cube(2), 3), uri, false, notice -> {});
        assertSame(inTasks(uri).gather(), SampleMeshes.cube(2));
        assertThat(pieceFiles()).hasSize(3);
    }

    private static Mesh twoRegions() {
        return SampleMeshes.withRegions(SampleMeshes.cube(2), p -> p.x() < 0.5 ? 1 : 2, "gas", "solid");
    }

    /** With fields that their values alone would not bring back. */
    private static Mesh awkward() {
        Mesh mesh = SampleMeshes.withPatch(twoRegions(), "tête <&>", p -> p.z() < 1e-9);
        int cells = mesh.cells().count();
        int faces = mesh.faces().count();
        double[] counts = new double[cells];
        counts[cells - 1] = 0x1p40;
        double[] gaps = new Random(1).doubles(3L * faces).toArray();
        Arrays.fill(gaps, 0, 5, Double.NaN);
        return mesh.withFields(List.of(
                Field.scalar("same", Location.FACE, FlatArrays.constant(faces, -0.0)),
                Field.scalar("same", Location.CELL, new double[cells]),
                new Field("flux", Location.FACE, 3, false, gaps),
                Field.scalar("flux", Location.CELL, FlatArrays.constant(cells, Double.NaN)),
                new Field("flux_2", Location.CELL, 1, true, counts),
                Field.scalar("vtkGhostType", Location.CELL, FlatArrays.constant(cells, 1)),
                new Field("where", Location.NODE, 3, false, mesh.nodes().xyz())));
    }

    private DistributedMesh inTasks(String name) {
        return MeshSource.of(name, new ReadOptions(null, notices::add))
                .distribute(SparkConnection.borrowing(TestSpark.get(), OptionalInt.empty()));
    }

    private static List<Mesh> partitions(DistributedMesh mesh) {
        return mesh.parts().collect(partition -> partition);
    }

    private String file() {
        return folder.resolve("a.pvtu").toString();
    }

    private List<Path> pieceFiles() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("a_pieces"))) {
            return files.toList();
        }
    }

    private void write(ForeignPieces pieces) {
        pieces.files("a").forEach(this::write);
    }

    private void write(String name, String text) {
        AtomicFile.write(folder.resolve(name), text.getBytes(StandardCharsets.UTF_8));
    }
}
