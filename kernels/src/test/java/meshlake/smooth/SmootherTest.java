package meshlake.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import meshlake.quality.CellMeasures;
import meshlake.quality.MeshMeasures;
import org.junit.jupiter.api.Test;

class SmootherTest {
    private static final Mesh GRID = SampleMeshes.cube(4);
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    @Test
    void aPerturbedGridIsRestored() {
        assertThat(smoother(SampleMeshes.shaken(GRID, 0.05, 1), NO_LIMIT).relax(30))
                .containsExactly(GRID.nodes().xyz(), within(1e-3));
    }

    @Test
    void aTangledGridIsRestored() {
        Mesh tangled = SampleMeshes.shaken(GRID, 0.4, 1);
        assertThat(MeshMeasures.of(tangled).whole().invalid()).isGreaterThan(50);
        assertThat(smoother(tangled, NO_LIMIT).relax(60))
                .containsExactly(GRID.nodes().xyz(), within(1e-3));
    }

    @Test
    void aNodeMovesNoFurtherThanTheLimitAndOnlyIfListed() {
        Vec3 start = new Vec3(0.7, 0.7, 0.7);
        Mesh mesh = SymmetricBall.meshWithNodeAt(start);
        assertThat(Vec3.at(smoother(mesh, 0.1).relax(10), SymmetricBall.NODE).distance(start.plus(-0.1, start.unit())))
                .isLessThan(1e-14);
        assertThat(new Smoother(mesh, mesh.nodes().xyz(), new int[] {0, 4}, NO_LIMIT).relax(10))
                .isEqualTo(mesh.nodes().xyz());
    }

    @Test
    void theWorstAnglesAreRaisedToTheStatedLimitAndGoodCellsAreLeft() {
        Mesh rough = SampleMeshes.shaken(GRID, 0.1, 1);
        assertThat(MeshMeasures.of(rough).whole().minDihedral()).isLessThan(10);
        CellMeasures after = MeshMeasures.of(
                        rough.withCoordinates(smoother(rough, NO_LIMIT).improveWorstAngles(3)))
                .whole();
        assertThat(after.invalid()).isZero();
        assertThat(after.minDihedral()).isGreaterThan(16.1);
        assertThat(after.maxDihedral()).isLessThan(153.2);

        Mesh fair = SampleMeshes.shaken(GRID, 0.03, 1);
        assertThat(smoother(fair, NO_LIMIT).improveWorstAngles(3))
                .isEqualTo(fair.nodes().xyz());
    }

    @Test
    void stretchedLayersStayOnlyIfAskedFor() {
        Mesh layered = SampleMeshes.mapped(
                SampleMeshes.grid(4, 4, 6),
                p -> new Vec3(p.x(), p.y(), p.z() < 0.4 ? 0.03 * p.z() : 1.5 * p.z() - 0.49));
        int inLayer = 2 + 5 * (2 + 5 * 2);
        int above = inLayer + 50;
        Mesh displaced =
                SampleMeshes.mapped(layered, p -> p.equals(layered.nodes().point(above)) ? p.times(1.1) : p);
        double[] kept = smoother(displaced, NO_LIMIT).keepingLayers().relax(5);
        assertThat(Vec3.at(kept, inLayer)).isEqualTo(layered.nodes().point(inLayer));
        assertThat(Vec3.at(kept, above).distance(layered.nodes().point(above))).isLessThan(2e-3);
        assertThat(Vec3.at(smoother(layered, NO_LIMIT).relax(5), inLayer).z()).isGreaterThan(0.02);
    }

    @Test
    void raisingTheWorstAnglesMovesNoPatchNode() {
        Mesh flat = SampleMeshes.mapped(SampleMeshes.cube(1), p -> new Vec3(p.x(), p.y(), 0.1 * p.z()));
        assertThat(smoother(flat, NO_LIMIT).improveWorstAngles(1))
                .isEqualTo(flat.nodes().xyz());
    }

    private static Smoother smoother(Mesh mesh, double maxMove) {
        return new Smoother(
                mesh, mesh.nodes().xyz(), FlatArrays.where(mesh.nodes().count(), node -> true), maxMove);
    }
}
