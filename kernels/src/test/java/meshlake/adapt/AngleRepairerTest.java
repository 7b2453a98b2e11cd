package meshlake.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Set;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.SampleMeshes;
import meshlake.quality.CellMeasures;
import meshlake.smooth.MotionLimiter;
import org.junit.jupiter.api.Test;

class AngleRepairerTest {
    @Test
    void aRoughMeshIsBroughtWithinTheTargetAngles() {
        for (long seed = 1; seed <= 3; seed++) {
            Mesh rough = nearlyTangled(seed);
            MeshChecks.assertValid(rough);
            assertThat(Submeshes.measures(rough).minDihedral()).isLessThan(5);
            CellMeasures after = Submeshes.measures(repaired(rough, 0.2, RemeshGoals.DEFAULT));
            assertThat(after.minDihedral()).isGreaterThan(21.3);
            assertThat(after.maxDihedral()).isLessThan(144.4);
            assertThat(after.volume()).isCloseTo(1, within(1e-14));
        }
    }

    @Test
    void goodCellsAreLeftAlone() {
        Mesh cube = SampleMeshes.cube(3);
        assertThat(repaired(cube, 0.3, RemeshGoals.DEFAULT).cells().ids())
                .isEqualTo(cube.cells().ids());
    }

    @Test
    void aLongEdgeIsSplitWhereNoSwapOrMoveHelps() {
        Mesh obtuse = Submeshes.of(new double[] {0, 0, -3, 0, 0, 3, 1, 0, 0, 0, 1, 0}, 0, 1, 2, 3);
        assertThat(Submeshes.measures(obtuse).maxDihedral()).isGreaterThan(153);
        Mesh result = repaired(obtuse, 1, RemeshGoals.DEFAULT);
        assertThat(result.cells().count()).isEqualTo(2);
        assertThat(Submeshes.measures(result).maxDihedral()).isCloseTo(90, within(3.0));
    }

    @Test
    void aNodeOnAShortRidgeIsCollapsedWhereNoSwapOrMoveHelps() {
        double[] xyz = {0, 0, -0.2, 0, 0, 0.2, 1, 0, 0, 0, 1, 0, 0, 0, 0};
        Mesh result = repaired(Submeshes.of(xyz, 0, 4, 2, 3, 4, 1, 2, 3), 1, RemeshGoals.DEFAULT);
        assertThat(result.nodes().xyz()).isEqualTo(Arrays.copyOf(xyz, 12));
    }

    @Test
    void aFlatCellOnFourCornersIsRepairedOnlyAsASmallFeature() {
        Mesh flat = Submeshes.of(new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 0.3, 0.3, 0.03}, 0, 1, 2, 3);
        assertThat(repaired(flat, 5, RemeshGoals.DEFAULT).nodes().xyz())
                .isEqualTo(flat.nodes().xyz());
        assertThat(Submeshes.measures(repaired(flat, 5, Submeshes.removing(0.2, Set.of())))
                        .minDihedral())
                .isGreaterThan(11.4);
    }

    @Test
    void aCellAtTheBorderIsNotSplit() {
        EditableMesh mesh =
                Submeshes.editable(Submeshes.of(new double[] {0, 0, -3, 0, 0, 3, 1, 0, 0, 0, 1, 0}, 0, 1, 2, 3), 1);
        mesh.flag(2, EditableMesh.ON_BORDER);
        new AngleRepairer(mesh).repair();
        assertThat(mesh.nodeCount()).isEqualTo(4);
    }

    private static Mesh nearlyTangled(long seed) {
        Mesh cube = SampleMeshes.cube(5);
        double[] from = cube.nodes().xyz();
        double[] to = SampleMeshes.shaken(cube, 0.1, seed).nodes().xyz();
        double[] shares = new MotionLimiter(0.001, 1)
                .fractions(cube, FlatArrays.where(750, cell -> true), from, to, FlatArrays.constant(216, 1));
        return cube.withCoordinates(MotionLimiter.interpolate(from, to, shares));
    }

    private static Mesh repaired(Mesh start, double size, RemeshGoals goals) {
        EditableMesh mesh = Submeshes.editable(start, size, goals);
        new AngleRepairer(mesh).repair();
        return Submeshes.packed(mesh);
    }
}
