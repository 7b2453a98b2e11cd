package meshlake.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import meshlake.geometry.Predicates;
import meshlake.geometry.Vec3;
import meshlake.mesh.Cells;
import meshlake.mesh.Faces;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Labels;
import meshlake.mesh.Mesh;
import meshlake.mesh.Nodes;
import meshlake.mesh.SampleMeshes;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ClippingTest {
    private static final Mesh GRID = SampleMeshes.cube(4);

    @Test
    void aShiftedCopyOverlapsInASmallerCopy() {
        Mesh corner = tet(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1);
        Mesh shifted = SampleMeshes.mapped(corner, p -> p.plus(new Vec3(0.125, 0.125, 0.25)));
        assertThat(overlap(corner, shifted)).isCloseTo(1.0 / 48, within(1e-17));
    }

    @Test
    void aCellAndItsMirrorImageOverlapInAnOctahedron() {
        Mesh cell = tet(1, 1, 1, 1, -1, -1, -1, 1, -1, -1, -1, 1);
        assertThat(overlap(cell, tet(-1, -1, -1, -1, 1, 1, 1, -1, 1, 1, 1, -1))).isCloseTo(4.0 / 3, within(1e-15));
    }

    @Property(tries = 2000, seed = "1")
    void overlapIsSymmetricAndWithinBothCells(@ForAll long seed, @ForAll boolean onLattice) {
        Random random = new Random(seed);
        Mesh a = randomTet(random, onLattice);
        Mesh b = randomTet(random, onLattice);
        Assume.that(a.volume(0) > 0 && b.volume(0) > 0);
        assertThat(overlap(a, b))
                .isCloseTo(overlap(b, a), within(1e-15))
                .isBetween(0.0, Math.min(a.volume(0), b.volume(0)) + 1e-15);
        assertThat(overlap(a, a)).isCloseTo(a.volume(0), within(1e-15));
    }

    /** Corners on the lattice put nodes, edges and faces of the grid exactly on those of the cell. */
    @Property(tries = 500, seed = "1")
    void theOverlapsWithAMeshHaveTheCellsVolumeAndCentre(@ForAll long seed, @ForAll boolean onLattice) {
        Mesh cell = randomTet(new Random(seed), onLattice);
        Assume.that(cell.volume(0) > 0);
        WeightedMean overlaps = new OverlapSearch(GRID, true).of(cell, 0);
        assertThat(overlaps.weight()).isCloseTo(cell.volume(0), within(1e-15));

        int count = GRID.cells().count();
        double[] heights =
                IntStream.range(0, count).mapToDouble(c -> GRID.centroid(c).z()).toArray();
        double[] gradients =
                IntStream.range(0, 3 * count).mapToDouble(i -> i % 3 / 2).toArray();
        Field mean = Field.scalar("z", Location.CELL, new double[1]);
        overlaps.write(mean.withValues(heights), gradients, mean, 0);
        assertThat(mean.values()[0]).isCloseTo(cell.centroid(0).z(), within(1e-15 / cell.volume(0)));
    }

    @Property(tries = 200, seed = "1")
    void aSliverIsFilled(@ForAll long seed) {
        Random random = new Random(seed);
        double[] xyz = random.doubles(12, 0.2, 0.8).toArray();
        for (int k = 0; k < 4; k++) {
            xyz[3 * k + 2] = 0.25 * (xyz[3 * k] + xyz[3 * k + 1]) + 1e-9 * random.nextDouble();
        }
        Mesh sliver = tet(xyz);
        assertThat(new OverlapSearch(GRID, false).of(sliver, 0).weight()).isCloseTo(sliver.volume(0), within(1e-16));
    }

    @Property(tries = 500, seed = "1")
    void theHalvesOfASquareCoverATriangleInIt(@ForAll long seed) {
        Random random = new Random(seed);
        Vec3[] p = IntStream.range(0, 3)
                .mapToObj(k -> new Vec3(random.nextInt(5) / 4.0, random.nextDouble(), 0))
                .toArray(Vec3[]::new);
        double area = Vec3.areaVector(p[0], p[1], p[2]).length();
        Assume.that(area > 0);
        TriangleClipper clipper = new TriangleClipper(p[0], p[1], p[2]);
        double first = clipper.areaUnder(new Vec3(0, 0, 2), new Vec3(1, 0, 2), new Vec3(1, 1, 2));
        double second = clipper.areaUnder(new Vec3(0, 0, 2), new Vec3(1, 1, 2), new Vec3(0, 1, 2));
        assertThat(first + second).isCloseTo(area, within(1e-14));
    }

    @Test
    void theGapOfATriangleIsItsMeanHeightOverTheBase() {
        TriangleClipper clipper = new TriangleClipper(Vec3.ZERO, new Vec3(4, 0, 0), new Vec3(0, 4, 0));
        assertThat(clipper.areaUnder(new Vec3(1, 1, -1), new Vec3(2, 1, -2), new Vec3(1, 2, -6)))
                .isEqualTo(0.5);
        assertThat(clipper.gap()).isEqualTo(3);
    }

    @Test
    void anOverlapAtOneCornerMeetsTheThreeSidesThere() {
        // Only the first corner is inside the first plane.
        double[] coordinates = {1, 1, 1, 1, -1, 1, 1, 1, -1, 1, 1, 1, -1, 1, 1, 1};
        TetClipper clipper = new TetClipper(false);
        assertThat(clipper.fractionInside(coordinates, new int[] {0, 1, 2, 3}, 0))
                .isEqualTo(0.125);
        assertThat(clipper.sidesMet()).isEqualTo(0b1110);
    }

    private static double overlap(Mesh old, Mesh cell) {
        return new OverlapSearch(old, false).of(cell, 0).weight();
    }

    private static Mesh randomTet(Random random, boolean onLattice) {
        return tet(
                onLattice
                        ? random.ints(12, 0, 5).mapToDouble(i -> i / 4.0).toArray()
                        : random.doubles(12).toArray());
    }

    private static Mesh tet(double... xyz) {
        int[] corners = Predicates.determinant(xyz, 0, 1, 2, 3) > 0 ? new int[] {0, 1, 2, 3} : new int[] {1, 0, 2, 3};
        return new Mesh(
                Labels.of(Map.of(), Map.of()),
                new Nodes(FlatArrays.sequence(0, 4), xyz),
                new Cells(new long[1], corners, new int[1]),
                Faces.none(),
                List.of());
    }
}
