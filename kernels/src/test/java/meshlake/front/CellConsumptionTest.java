package meshlake.front;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.Faces;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import meshlake.surface.ReferenceSurface;
import org.junit.jupiter.api.Test;

/** A flat wave from x = 0.25 through cells of 0.25, in a mesh that has not moved. */
class CellConsumptionTest {
    private static final SampleGrain SLAB = SampleGrain.burning(SampleGrain.cubeWithGas(4, c -> c.x() < 0.25));

    @Test
    void passedCellsJoinTheGasAndTheFrontFacesAreRebuilt() {
        Mesh mesh = consumed(SLAB, 0.5, 0.5).partition();
        MeshChecks.assertValid(mesh);
        assertThat(MeshChecks.volume(mesh, "gas")).isCloseTo(0.75, within(1e-14));
        assertThat(MeshChecks.area(mesh, "interface")).isCloseTo(1, within(1e-14));
        assertThat(MeshChecks.area(mesh, "wall")).isCloseTo(6, within(1e-14));
    }

    @Test
    void passedCellsAreDroppedIfOnlyTheSolidIsMeshed() {
        SampleGrain solid =
                SampleGrain.of(SampleMeshes.withPatch(SampleMeshes.cube(4), "end", c -> c.x() < 1e-9), "end", 1);
        Mesh mesh = consumed(solid, 0.25, 0.25).partition();
        MeshChecks.assertValid(mesh);
        assertThat(MeshChecks.volume(mesh)).isCloseTo(0.75, within(1e-14));
        assertThat(MeshChecks.area(mesh, "end")).isCloseTo(1, within(1e-14));
    }

    @Test
    void aLastThinShellIsRemovedEarlyAndItsVolumeReported() {
        CellConsumption.Result result = consumed(SLAB, 0.74, 0.74);
        assertThat(MeshChecks.volume(result.partition(), "solid")).isZero();
        assertThat(MeshChecks.area(result.partition(), "interface")).isZero();
        assertThat(result.earlyVolume()).isCloseTo(0.01, withinPercentage(15));
    }

    @Test
    void aFrontThatHasHardlyMovedKeepsAThinLayer() {
        SampleGrain layer = SampleGrain.burning(SampleMeshes.mapped(
                SampleGrain.cubeWithGas(4, c -> c.x() < 0.75), p -> new Vec3(Math.min(p.x(), 0.751), p.y(), p.z())));
        assertThat(consumed(layer, 1e-6, 1e-6).reassignedCells()).isEmpty();
        assertThat(consumed(layer, 1e-6, 0.1).reassignedCells()).hasSize(96);
    }

    @Test
    void onlyTheCellsThatTheWaveHasEnteredAreMarked() {
        Mesh mesh = SLAB.start();
        double[] marks = levelSet(SLAB, 0.1, 0.1).nodesToCut(mesh, SLAB.sizes(0.25));
        for (int node = 0; node < marks.length; node++) {
            double x = mesh.nodes().point(node).x();
            assertThat(marks[node]).isEqualTo(x == 0.25 || x == 0.5 ? 1 : 0);
        }
        assertThat(levelSet(SLAB, 0.1, 0.1).nodesToCut(SLAB.burnt(0.1, 2, 0.25), SLAB.sizes(0.25)))
                .containsOnly(0);
    }

    @Test
    void aWaveThatCrossesAGapIsSeenToComeThroughAWall() {
        Mesh cube = SampleMeshes.cube(4);
        Mesh apart = SampleMeshes.withRegions(
                Meshes.select(cube, cell -> Math.abs(cube.centroid(cell).x() - 0.375) > 0.125), c -> 1, "solid");
        SampleGrain grain = SampleGrain.of(SampleMeshes.withPatch(apart, "end", c -> c.x() < 1e-9), "end", 1);
        assertThat(levelSet(grain, 0.45, 0.45).entersThroughWall(grain.start(), grain.walls()))
                .isFalse();
        assertThat(levelSet(grain, 0.55, 0.55).entersThroughWall(grain.start(), grain.walls()))
                .isTrue();
    }

    @Test
    void aFaceThatIsTiltedFromItsWallLetsNoWaveIn() {
        SampleGrain slab = SampleGrain.burning(SampleGrain.cubeWithGas(4, c -> c.x() < 0.25));

        ReferenceSurface narrowing = SampleGrain.burning(SampleMeshes.mapped(
                        slab.start(), p -> new Vec3(p.x(), p.y() * (1 - 0.1 * p.x()), p.z())))
                .walls();
        WaveLevelSet wave = levelSet(slab, 0.7, 0.7);
        Mesh widened = SampleMeshes.mapped(slab.start(), p -> new Vec3(p.x(), p.y() * (0.5 + 0.5 * p.x()), p.z()));
        assertThat(wave.entersThroughWall(widened, SampleGrain.burning(widened).walls()))
                .isTrue();
        assertThat(wave.entersThroughWall(widened, narrowing)).isFalse();
    }

    @Test
    void aNewFrontFaceTakesTheValuesOfTheNearestOldOneAndWallsKeepTheirs() {
        Mesh start = SLAB.start().withField(Field.scalar("f", Location.FACE, faceValues(SLAB.start())));
        Mesh mesh = consumed(SampleGrain.burning(start), 0.5, 0.5).partition();
        assertThat(mesh.fields().get(0).values()).containsExactly(faceValues(mesh), within(1e-14));
    }

    @Test
    void cellFieldsAreKeptWithOrWithoutAFaceField() {
        Field ids = Field.scalar(
                "id", Location.CELL, IntStream.range(0, 384).asDoubleStream().toArray());
        Mesh plain = SLAB.start().withField(ids);
        for (Mesh start : List.of(plain, plain.withField(Field.scalar("f", Location.FACE, faceValues(plain))))) {
            assertThat(consumed(SampleGrain.burning(start), 0.5, 0.5)
                            .partition()
                            .field("id", Location.CELL)
                            .orElseThrow()
                            .values())
                    .containsExactly(ids.values());
        }
    }

    @Test
    void aCellThatTheWaveCrossesIsConsumedIfItsCentroidIsBehind() {
        Mesh mesh = SLAB.start();
        assertThat(consumed(SLAB, 0.15, 0.15).reassignedCells())
                .containsExactly(FlatArrays.where(
                        384, cell -> Math.abs(mesh.centroid(cell).x() - 0.325) < 0.075));
    }

    @Test
    void onlyMovingPatchesAreFrontsAndOnlyMeshedRegionsAreConsumed() {
        assertThat(levelSet(SLAB, 0.1, 0.1).isFront(SampleMeshes.INTERFACE)).isTrue();
        assertThat(levelSet(SLAB, 0.1, 0.1).isFront(SampleMeshes.WALL)).isFalse();
        assertThat(new Fronts(new TreeMap<>(Map.of(1, Faces.OUTSIDE, 2, SampleGrain.SOLID))).consumedRegions())
                .containsExactly(SampleGrain.SOLID);
    }

    @Test
    void theLaggingNodesOfAnOutwardFrontAreMarked() {
        SampleGrain gas = SampleGrain.of(
                SampleMeshes.withPatch(SampleMeshes.cube(2), "end", c -> c.x() > 0.999), "end", Faces.OUTSIDE);
        double[] marks = levelSet(gas, 0.1, 0.1).nodesToCut(gas.start(), gas.sizes(0.5));
        assertThat(FlatArrays.where(27, node -> marks[node] == 1))
                .containsExactly(FlatArrays.where(27, node -> node % 3 == 2));
    }

    /** Differs from face to face, but not between faces of the front that lie behind each other. */
    private static double[] faceValues(Mesh mesh) {
        Surface faces = Surface.of(mesh);
        return IntStream.range(0, faces.count())
                .mapToDouble(face ->
                        faces.centroid(face).dot(new Vec3(faces.patches()[face] == SampleMeshes.WALL ? 5 : 0, 1, 17)))
                .toArray();
    }

    private static CellConsumption.Result consumed(SampleGrain grain, double web, double distanceMoved) {
        int[] all = IntStream.range(0, grain.start().cells().count()).toArray();
        return CellConsumption.of(grain.start(), all, grain.sizes(0.25), levelSet(grain, web, distanceMoved));
    }

    private static WaveLevelSet levelSet(SampleGrain grain, double web, double distanceMoved) {
        return new WaveLevelSet(
                grain.wave(web), grain.fronts(), grain.fronts().into().get(grain.patch()), distanceMoved);
    }
}
