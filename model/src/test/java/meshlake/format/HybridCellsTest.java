package meshlake.format;

import static meshlake.mesh.MeshChecks.area;
import static meshlake.mesh.MeshChecks.assertValid;
import static meshlake.mesh.MeshChecks.volume;
import static meshlake.mesh.SampleHybrids.parents;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import meshlake.format.assembly.ElementMesh;
import meshlake.format.assembly.ElementType;
import meshlake.format.assembly.RawMesh;
import meshlake.format.io.ReadOptions;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;
import meshlake.mesh.ParentMeans;
import meshlake.mesh.SampleHybrids;
import meshlake.mesh.SampleMeshes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HybridCellsTest {
    private static final Mesh LAYERED = SampleHybrids.layered(4, 2);

    private final List<String> notices = new ArrayList<>();

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void theSplitConformsInAnyOrderOfTheNodes(int seed) {
        Mesh mesh = SampleHybrids.assembled(SampleHybrids.raw(4, 2, p -> p, new Random(seed)), notices::add);

        assertValid(mesh);
        assertThat(volume(mesh, "layers")).isCloseTo(0.5, within(1e-14));
        assertThat(area(mesh, "floor")).isCloseTo(1, within(1e-14));
        assertThat(area(mesh, "boundary")).isCloseTo(5, within(1e-14));
        assertThat(parents(mesh)).hasSize(16 + 32 + 6).isEqualTo(parents(LAYERED));
        assertThat(notices).isEmpty();
    }

    @Test
    void layersThatAreFarThinnerThanTheirWarpSplitIntoValidCells() {
        RawMesh raw = SampleHybrids.raw(
                8,
                7,
                p -> new Vec3(p.x(), p.y(), p.x() * p.y() + (p.z() < 0.9 ? 1e-6 * p.z() : p.z() - 0.8)),
                new Random(1));

        assertValid(SampleHybrids.assembled(raw, notices::add));
        assertThat(notices).isEmpty();
    }

    @Test
    void leftHandedCellsAreTurnedWhole() {
        Mesh mesh = SampleHybrids.assembled(SampleHybrids.raw(2, 1, p -> p.times(-1), null), notices::add);

        assertValid(mesh);
        assertThat(notices).containsExactly("sample: 30 cells were numbered left-handed and have been turned.");
        notices.clear();
        assertThat(parents(through("a.msh", mesh))).isEqualTo(parents(mesh));
        assertThat(notices).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.msh", "a.vtu", "a.vtk", "a.pvtu", "a.mesh", "a.meshb", "a.arrow", "a.su2", "a.inp"})
    void cellsComeBackAsTheyWere(String name) {
        Mesh back = through(name, LAYERED);

        assertValid(back);
        assertThat(parents(back)).containsExactlyInAnyOrderElementsOf(parents(LAYERED));
        assertThat(area(back, "floor")).isCloseTo(1, within(1e-14));
        assertThat(ElementMesh.of(back).faces().withCorners(4))
                .hasSameSizeAs(ElementMesh.of(LAYERED).faces().withCorners(4));
        assertThat(notices).noneMatch(notice -> notice.contains("turned") || notice.contains("left out"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.msh", "a.vtu", "a.vtk", "a.pvtu", "a.mesh", "a.meshb", "a.arrow"})
    void eachParentAndEachQuadrilateralHasTheMeanOfAField(String name) {
        Mesh back = through(name, withPositions(LAYERED));
        Mesh exact = ParentMeans.of(withPositions(back), field -> !field.isInternal());

        for (Field field : List.of(
                exact.field("c", Location.CELL).orElseThrow(),
                exact.field("f", Location.FACE).orElseThrow())) {
            assertThat(back.field(field.name(), field.location()).orElseThrow().values())
                    .containsExactly(field.values(), within(1e-13));
        }
        assertThat(volume(back, "layers")).isCloseTo(0.5, within(1e-14));
    }

    @Test
    void theMeanOfALinearFieldIsItsValueAtTheCentreAndALabelIsNeverAveraged() {
        double[] ids =
                IntStream.range(0, LAYERED.cells().count()).asDoubleStream().toArray();
        Mesh mesh = withPositions(LAYERED).withField(new Field("id", Location.CELL, 1, true, ids));
        List<Field> fields = ElementMesh.of(mesh).fields();

        assertThat(fields.get(0).values()[0]).isCloseTo(0.125 * 111, within(1e-13));
        assertThat(fields.get(1).values()[2]).isCloseTo(0.125 * 11, within(1e-13));
        assertThat(fields.get(2).values()[0]).isIn(0.0, 1.0, 2.0, 3.0, 4.0, 5.0);
    }

    @Test
    void tetGenSaysThatItSplitsThem() {
        assertThat(parents(through("a.node", LAYERED))).isEmpty();
        assertThat(notices).singleElement().asString().contains("written split");
    }

    @ParameterizedTest
    @CsvSource({
        "11, 8 0 1 2 3 4 5 6 7, 1",
        "12, 8 0 1 3 2 4 5 7 6, 1",
        "13, 6 0 2 1 4 6 5, 0.5",
        "14, 5 0 1 3 2 4, 0.3333333333333333"
    })
    void vtkHasItsOwnOrders(int type, String cell, double expected) throws IOException {
        Mesh mesh = read("a.vtk", """
                # vtk DataFile Version 4.2
                cell
                ASCII
                DATASET UNSTRUCTURED_GRID
                POINTS 8 double
                0 0 0 1 0 0 0 1 0 1 1 0 0 0 1 1 0 1 0 1 1 1 1 1
                CELLS 1 %d
                %s
                CELL_TYPES 1
                %d
                """.formatted(cell.length() / 2 + 1, cell, type));

        assertValid(mesh);
        assertThat(volume(mesh)).isCloseTo(expected, within(1e-15));
        assertThat(notices).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "C3D8, '1,2,3,4,5,6,7,8', S2, 2", "C3D8, '1,2,3,4,5,6,7,8', S3, 3", "C3D8, '1,2,3,4,5,6,7,8', S4, 6",
        "C3D6, '1,2,4,5,6,8', S1, 1", "C3D6, '1,2,4,5,6,8', S3, 3", "C3D6, '1,2,4,5,6,8', S5, 6",
        "C3D5, '1,2,3,4,5', S1, 2", "C3D5, '1,2,3,4,5', S2, 1.5", "C3D5, '1,2,3,4,5', S5, 3"
    })
    void abaqusNamesTheSidesOfEachShape(String type, String nodes, String side, double expected) throws IOException {
        Mesh mesh = read("a.inp", """
                *NODE
                1,0,0,0
                2,1,0,0
                3,1,2,0
                4,0,2,0
                5,0,0,3
                6,1,0,3
                7,1,2,3
                8,0,2,3
                *ELEMENT, TYPE=%s
                1,%s
                *SURFACE, NAME=load
                1,%s
                """.formatted(type, nodes, side));

        assertThat(area(mesh, "load")).isCloseTo(expected, within(1e-14));
    }

    @Test
    void aCollapsedCellIsRefusedAndATwistedOneIsTold() {
        RawMesh collapsed = SampleHybrids.raw(2, 1, p -> p, null);
        collapsed.addElement(ElementType.HEXAHEDRON, new int[] {0, 1, 4, 4, 9, 10, 13, 13}, 8, 1);
        assertThatThrownBy(() -> SampleHybrids.assembled(collapsed, notices::add))
                .hasMessageContaining("names one node twice");

        SampleHybrids.assembled(
                SampleHybrids.raw(2, 1, p -> p.equals(Vec3.ZERO) ? new Vec3(0.9, 0.1, -0.1) : p, null), notices::add);
        assertThat(notices).anyMatch(notice -> notice.contains("1 cells are too twisted or flat"));
    }

    private static Mesh withPositions(Mesh mesh) {
        Vec3 slope = new Vec3(1, 10, 100);
        double[] onFaces = IntStream.range(0, mesh.faces().count())
                .mapToDouble(
                        face -> mesh.sideCentroid(mesh.faces().slots()[face]).dot(slope))
                .toArray();
        return mesh.withField(SampleMeshes.onCells(mesh, "c", slope::dot))
                .withField(Field.scalar("f", Location.FACE, onFaces));
    }

    private Mesh through(String name, Mesh mesh) {
        MeshFiles.write(mesh, folder.resolve(name), notices::add);
        return MeshFiles.read(folder.resolve(name), new ReadOptions(null, notices::add));
    }

    private Mesh read(String name, String text) throws IOException {
        return MeshFiles.read(Files.writeString(folder.resolve(name), text), new ReadOptions(null, notices::add));
    }
}
