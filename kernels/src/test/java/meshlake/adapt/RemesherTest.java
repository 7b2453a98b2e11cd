package meshlake.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.Meshes;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import meshlake.quality.CellMeasures;
import meshlake.quality.MeshMeasures;
import meshlake.quality.WorstCells;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RemesherTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    @ParameterizedTest
    @ValueSource(doubles = {0.07, 0.12, 0.3})
    void reachesItsAnglesAndKeepsEveryFeature(double size) {
        Mesh mesh = remeshed(OperatorsTest.start(1), size, RemeshGoals.DEFAULT);
        OperatorsTest.assertSameShape(mesh);
        CellMeasures cells = MeshMeasures.of(mesh).whole();
        assertThat(cells.minDihedral()).isGreaterThan(25);
        assertThat(cells.maxDihedral()).isLessThan(136);
        assertThat(cells.meanImr()).isLessThan(1.18);
        assertThat(Math.cbrt(6 * Math.sqrt(2) / (double) cells.cells())).isCloseTo(size, withinPercentage(7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0x1p-20, 0x1p20})
    void theUnitOfLengthChangesNothing(double unit) {
        Mesh pipe = SampleMeshes.pipe(0.5, 1, 1.5, 0.5, 0.2);
        Mesh scaled = remeshed(SampleMeshes.mapped(pipe, point -> point.times(unit)), 0.12 * unit, RemeshGoals.DEFAULT);
        assertThat(scaled.cells().nodes())
                .isEqualTo(remeshed(pipe, 0.12, RemeshGoals.DEFAULT).cells().nodes());
    }

    @Test
    void tenRemeshesKeepACurvedWallInPlace() {
        Mesh mesh = SampleMeshes.pipe(0.5, 1, 1.5, 0.5, 0.1);
        for (int round = 0; round < 10; round++) {
            mesh = remeshed(mesh, round % 2 == 0 ? 0.1 : 0.07, RemeshGoals.DEFAULT);
        }
        assertThat(MeshChecks.volume(mesh)).isCloseTo(0.75 * 0.75 * 0.5, withinPercentage(0.03));
        // The chord of one coarse edge alone cuts 0.0025 into the inner wall.
        assertThat(worstRadiusError(mesh)).isLessThan(0.001);
    }

    @Test
    void aBarelyResolvedShapeIsNotInflated() {
        // The round shape through these nodes has 6% more volume.
        Mesh coarse = SampleMeshes.pipe(0.1, 1, 3, 1, 0.4);
        assertThat(MeshChecks.volume(remeshed(coarse, 0.15, RemeshGoals.DEFAULT)))
                .isCloseTo(MeshChecks.volume(coarse), withinPercentage(2));
    }

    @Test
    void aToleranceRefinesWhereTheSurfaceIsCurved() {
        double tolerance = 0.002;
        Mesh mesh = remeshed(SampleMeshes.pipe(0.5, 1, 1.5, 0.5, 0.05), 0.4, goals(List.of(), tolerance, Set.of(), 0));
        Surface surface = Surface.of(mesh);
        for (int face : FlatArrays.where(
                surface.count(), f -> IntStream.range(0, 3).allMatch(k -> radius(surface.corner(f, k)) < 0.51))) {
            assertThat(radius(surface.centroid(face))).isCloseTo(0.5, within(tolerance));
        }
    }

    @Test
    void aSourceGradesTheSize() {
        SizeSource line = new SizeSource(List.of(Vec3.ZERO, new Vec3(0, 0, 1)), 0.04, 0.2, 0.4);
        Mesh mesh = remeshed(SampleMeshes.cube(4), 0.3, goals(List.of(line), NONE, Set.of(), 0));
        Mesh near = Meshes.select(mesh, cell -> radius(mesh.centroid(cell)) < 0.2);
        assertThat(Math.cbrt(6
                        * Math.sqrt(2)
                        * MeshChecks.volume(near)
                        / near.cells().count()))
                .isCloseTo(0.04, withinPercentage(12));
        assertThat(WorstCells.of(mesh).cells()).isZero();
    }

    @Test
    void aFrozenPatchKeepsItsTriangles() {
        Mesh start = OperatorsTest.start(2);
        int lid = start.labels().patchTag("lid").orElseThrow();
        Mesh mesh = remeshed(start, 0.09, goals(List.of(), NONE, Set.of(lid), 0));
        assertThat(triangles(mesh, lid)).isEqualTo(triangles(start, lid));
        assertThat(mesh.cells().count()).isGreaterThan(4 * start.cells().count());
    }

    @Test
    void frozenSliversAreNotRefinedWithoutEnd() {
        Mesh start = SampleMeshes.grid(14, 14, 1);
        Mesh mesh = remeshed(start, 0.15, goals(List.of(), NONE, Set.of(SampleMeshes.WALL), 0));
        assertThat(triangles(mesh, SampleMeshes.WALL)).isEqualTo(triangles(start, SampleMeshes.WALL));
        assertThat(mesh.cells().count()).isLessThan(10 * start.cells().count());
    }

    @Test
    void aThinPatchSurvivesUnlessItsRemovalIsAskedFor() {
        Mesh squeezed =
                SampleMeshes.mapped(SampleMeshes.cube(4), p -> new Vec3(p.x() == 0.5 ? 0.254 : p.x(), p.y(), p.z()));
        Mesh start = SampleMeshes.withPatch(
                squeezed, "strip", centre -> centre.z() > 0.999 && Math.abs(centre.x() - 0.252) < 0.002);

        Mesh kept = remeshed(start, 0.25, RemeshGoals.DEFAULT);
        assertThat(MeshChecks.area(kept, "strip")).isCloseTo(0.004, within(1e-14));
        assertThat(WorstCells.of(kept).worst())
                .isNotEmpty()
                .allSatisfy(spot -> assertThat(spot.centre().x()).isCloseTo(0.25, within(0.15)));

        Mesh cleaned = remeshed(start, 0.25, goals(List.of(), NONE, Set.of(), 0.2));
        assertThat(MeshChecks.area(cleaned, "strip")).isZero();
        assertThat(WorstCells.of(cleaned).cells()).isZero();
    }

    @Test
    void aFrontWithNoAllowedErrorKeepsTheCornersOfAPostOnAFloor() {
        Mesh post = SampleMeshes.withRegions(
                SampleMeshes.cube(8),
                c -> c.z() < 0.25 || Math.max(Math.abs(c.x() - 0.5), Math.abs(c.y() - 0.5)) < 0.25 ? 1 : 2,
                "gas",
                "solid");
        RemeshGoals still = new RemeshGoals(
                List.of(),
                NONE,
                Set.of(),
                new RemeshGoals.SmallFeatures(0.7, 0, Set.of()),
                Set.of(),
                RemeshGoals.Effort.THOROUGH);

        assertThat(MeshChecks.volume(remeshed(post, 0.4, still), "gas")).isCloseTo(0.4375, within(1e-12));
    }

    private static RemeshGoals goals(
            List<SizeSource> sources, double tolerance, Set<Integer> frozen, double smallFeatures) {
        return new RemeshGoals(
                sources,
                tolerance,
                frozen,
                new RemeshGoals.SmallFeatures(smallFeatures, Set.of()),
                Set.of(),
                RemeshGoals.Effort.THOROUGH);
    }

    private static Mesh remeshed(Mesh mesh, double size, RemeshGoals goals) {
        RemeshContext context = RemeshContext.of(goals, Surface.of(mesh));
        NewIds next = new NewIds(
                mesh.nodes().ids()[mesh.nodes().count() - 1] + 1,
                mesh.cells().ids()[mesh.cells().count() - 1] + 1);
        Mesh result = next.assignTo(Remesher.remesh(Submeshes.marked(mesh, size, context), context));
        MeshChecks.assertValid(result);
        return result;
    }

    private static double worstRadiusError(Mesh pipe) {
        Surface surface = Surface.of(pipe);
        return IntStream.range(0, surface.count())
                .filter(face -> Math.abs(surface.areaVector(face).unit().dot(surface.centroid(face))) > 0.45
                        && Math.abs(surface.areaVector(face).unit().z()) < 0.5)
                .mapToDouble(face -> radius(surface.corner(face, 0)))
                .map(radius -> Math.min(Math.abs(radius - 0.5), Math.abs(radius - 1)))
                .max()
                .orElseThrow();
    }

    private static Set<Set<Vec3>> triangles(Mesh mesh, int patch) {
        Surface surface = Surface.of(mesh);
        return IntStream.range(0, surface.count())
                .filter(face -> surface.patches()[face] == patch)
                .mapToObj(face -> Set.of(surface.corner(face, 0), surface.corner(face, 1), surface.corner(face, 2)))
                .collect(Collectors.toSet());
    }

    private static double radius(Vec3 point) {
        return Math.hypot(point.x(), point.y());
    }
}
