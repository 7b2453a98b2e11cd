package meshlake.cli;

import static meshlake.cli.Outcome.linesOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import meshlake.fill.Tetrahedralizer;
import meshlake.format.MeshFiles;
import meshlake.format.io.ReadOptions;
import meshlake.store.SurfaceSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InfoCommandTest {
    private static final String FLUTED = "../data/fluted/grain.stl";

    private static final List<String> FLUTED_SHAPES = List.of(
            "Patch    Shape     Side     Radius        Axis",
            "patch_1  cylinder  outside  1             (0, 0, 1) through (0, 0, 1)",
            "patch_2  prism     bore     0.34 to 0.46  (0, 0, 1) through (0, 0, 1)");

    private static final String CORNER = """
            NDIME= 3
            NELEM= 4
            5 0 1 2
            5 0 1 3
            5 0 2 3
            5 1 2 3
            NPOIN= 4
            0 0 0
            1 0 0
            0 2 0
            0 0 3
            """;

    @TempDir
    Path folder;

    @Test
    void aSurfaceHasThePatchesOfItsMeshInAFileOrInPartitions() {
        Path file = folder.resolve("grain.vtu");
        MeshFiles.write(
                new Tetrahedralizer(
                                SurfaceSource.read(FLUTED, ReadOptions.DEFAULT), OptionalDouble.empty(), notice -> {})
                        .keepingSurface(),
                file);
        linesOf("convert", file, folder.resolve("lake"), "--partitions", 3);

        List<String> lines = linesOf("info", FLUTED);

        assertThat(lines)
                .startsWith(
                        "A surface of 768 facets, area 23.7458",
                        "Bounds: (-1, -1, 0) to (1, 1, 2)",
                        "It is closed, with volume 5.26367")
                .contains("domain  1    5.26367")
                .containsSequence(FLUTED_SHAPES);
        List<String> patches =
                lines.stream().dropWhile(line -> !line.startsWith("Patch")).toList();
        assertThat(linesOf("info", file)).containsSequence(patches);
        assertThat(linesOf("info", folder.resolve("lake"))).containsSequence(patches);
    }

    @Test
    void aPortBetweenRegionsIsTheBoreOfTheOuterOne() throws IOException {
        JsonNode burning = json("../data/star/grain.msh").at("/patches/0");

        assertThat(burning.get("side").asText()).isEqualTo("bore");
        assertThat(burning.get("outer_regions")).hasToString("[\"solid\"]");
        assertThat(burning.get("inner_regions")).hasToString("[\"gas\"]");
        assertThat(burning.get("min_radius").asDouble()).isCloseTo(0.028, within(1e-6));
        assertThat(burning.get("max_radius").asDouble()).isCloseTo(0.062, within(1e-6));
    }

    @Test
    void aMeshFileOfTrianglesIsASurface() throws IOException {
        JsonNode info = json(Files.writeString(folder.resolve("corner.su2"), CORNER));

        assertThat(info.get("facets").asInt()).isEqualTo(4);
        assertThat(info.get("closed").asBoolean()).isTrue();
        assertThat(info.at("/regions/0/volume").asDouble()).isCloseTo(1, within(1e-14));
        assertThat(info.at("/patches/1/mean_normal/0").asDouble()).isEqualTo(-1);
    }

    @Test
    void anOpenSurfaceIsDescribedWithItsDefect() throws IOException {
        Path sheet = Files.writeString(folder.resolve("sheet.obj"), "v 0 0 0\nv 2 0 0\nv 2 1 0\nv 0 1 0\nf 1 2 3 4\n");

        JsonNode info = json(sheet);

        assertThat(info.get("closed").asBoolean()).isFalse();
        assertThat(info.get("volume").isNull()).isTrue();
        assertThat(info.get("area").asDouble()).isEqualTo(2);
        assertThat(String.join("\n", linesOf("info", sheet)))
                .contains("It cannot be filled: " + info.get("defect").asText(), "flat, ±(0, 0, 1)");
    }

    @Test
    void mistakesAreRefused() throws IOException {
        for (String angle : List.of("0", "-5", "180.1", "NaN")) {
            Outcome.of("info", FLUTED, "--angle=" + angle).assertRefused("above 0 and at most 180");
        }
        Path cell = Files.writeString(folder.resolve("cell.su2"), CORNER.replace("5 0 1 2", "10 0 1 2 3"));
        Outcome.of("info", cell, "--angle", 180).assertRefused("has cells");
        Path wedge = Files.writeString(folder.resolve("wedge.su2"), CORNER.replace("5 0 1 2", "13 0 1 2 3 0 1"));
        Outcome.of("info", wedge).assertRefused("one node twice");
        Outcome.of("info", folder.resolve("absent.Step")).assertRefused("absent.Step: there is no such file");
    }

    private static JsonNode json(Object name) throws IOException {
        return new ObjectMapper().readTree(String.join("\n", linesOf("info", name, "--json")));
    }
}
