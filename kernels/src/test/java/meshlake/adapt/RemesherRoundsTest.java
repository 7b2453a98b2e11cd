package meshlake.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import meshlake.quality.CellMeasures;
import org.junit.jupiter.api.Test;

/** The drivers on meshes of a few hundred cells. {@link RemesherTest} has the larger cases. */
class RemesherRoundsTest {
    private static final Mesh CUBE = SampleMeshes.cube(2);
    private static final RemeshContext CONTEXT = RemeshContext.of(RemeshGoals.DEFAULT, Surface.of(CUBE));

    @Test
    void aRemeshReachesTheSizeAndTheAngles() {
        Mesh result = Remesher.remesh(Submeshes.marked(CUBE, 0.2, CONTEXT), CONTEXT);
        CellMeasures cells = measures(result);
        assertThat(cells.cells() * NodeSizes.CELL_VOLUME * 0.008).isCloseTo(1, withinPercentage(3));
        assertThat(cells.minDihedral()).isGreaterThan(28);
        assertThat(cells.maxDihedral()).isLessThan(135);
        assertThat(cells.meanImr()).isLessThan(1.135);
        assertThat(RemeshFields.pending(result)).containsOnly(0);
    }

    @Test
    void growingGoesToTheScaledSizeOrOneRoundTowardsIt() {
        Mesh marked = Submeshes.marked(CUBE, 0.1, CONTEXT);
        CellMeasures grown = measures(Remesher.grow(marked, CONTEXT, 2));
        CellMeasures once = measures(Remesher.refineOnce(marked, CONTEXT, 2));
        assertThat(grown.cells() * NodeSizes.CELL_VOLUME * 0.008).isBetween(1.0, 1.5);
        assertThat(grown.meanImr()).isLessThan(1.23);
        assertThat(once.cells()).isEqualTo(8 * 48);
        assertThat(once.meanImr()).isLessThan(1.31);
    }

    @Test
    void aBadCellIsRepairedEvenIfItsEdgesSuitTheSize() {
        Mesh obtuse = Submeshes.of(new double[] {0, 0, -3, 0, 0, 3, 1, 0, 0, 0, 1, 0}, 0, 1, 2, 3);
        RemeshContext context = RemeshContext.of(RemeshGoals.DEFAULT, Surface.of(obtuse));
        assertThat(Submeshes.measures(Remesher.remesh(Submeshes.marked(obtuse, 5, context), context))
                        .maxDihedral())
                .isCloseTo(90, within(3.0));
    }

    private static CellMeasures measures(Mesh mesh) {
        MeshChecks.assertValid(mesh);
        assertThat(MeshChecks.volume(mesh)).isCloseTo(1, within(1e-14));
        return Submeshes.measures(mesh);
    }
}
