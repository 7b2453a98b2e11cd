package meshlake.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.FrozenCells;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.SampleHybrids;
import meshlake.mesh.SampleMeshes;
import meshlake.mesh.Surface;
import meshlake.quality.CellMeasures;
import meshlake.quality.WorstCells;
import meshlake.smooth.Smoother;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrozenCellsTest {
    /** Two layers of 0.001, under tetrahedra of 0.25. */
    private static final Mesh THIN = SampleMeshes.mapped(
            SampleHybrids.layered(4, 2), p -> new Vec3(p.x(), p.y(), p.z() <= 0.5 ? p.z() / 250 : p.z() - 0.498));

    @ParameterizedTest
    @ValueSource(doubles = {0.08, 3})
    void aRemeshChangesAllButTheParents(double size) {
        RemeshContext context = RemeshContext.of(RemeshGoals.DEFAULT, Surface.of(THIN));

        Mesh result = Remesher.remesh(Submeshes.marked(THIN, size, context), context);

        MeshChecks.assertValid(result);
        assertThat(SampleHybrids.parents(result)).isEqualTo(SampleHybrids.parents(THIN));
        assertThat(MeshChecks.volume(result)).isCloseTo(0.502, within(1e-13));
        assertThat(Math.abs(Math.log(Submeshes.measures(result).judged() / 186.0)))
                .isGreaterThan(0.5);
    }

    @Test
    void markedCellsInsideARegionKeepTheirIds() {
        Mesh cube = SampleMeshes.shaken(SampleMeshes.cube(5), 0.04, 1);
        Mesh mesh = FrozenCells.marked(cube, cell -> cell % 7 == 0 ? FrozenCells.NO_BODY : FrozenCells.NOT_FROZEN);
        RemeshContext context = RemeshContext.of(RemeshGoals.DEFAULT, Surface.of(mesh));

        Mesh result = Remesher.remesh(Submeshes.marked(mesh, 0.1, context), context);

        MeshChecks.assertValid(result);
        assertThat(result.cells().count()).isGreaterThan(2 * cube.cells().count());
        assertThat(FlatArrays.pick(result.cells().ids(), new FrozenCells(result).cells()))
                .isEqualTo(FlatArrays.pick(mesh.cells().ids(), new FrozenCells(mesh).cells()));
    }

    @Test
    void smoothingMovesOnlyTheOtherNodes() {
        Mesh rough = SampleMeshes.shaken(SampleHybrids.layered(5, 2), 0.02, 1);
        int[] all = FlatArrays.where(rough.nodes().count(), node -> true);

        Mesh smooth =
                rough.withCoordinates(new Smoother(rough, rough.nodes().xyz(), all, Double.POSITIVE_INFINITY).relax(4));

        assertThat(SampleHybrids.parents(smooth)).isEqualTo(SampleHybrids.parents(rough));
        assertThat(Submeshes.measures(smooth).meanImr())
                .isLessThan(Submeshes.measures(rough).meanImr());
    }

    @Test
    void theirShapesCountNowhere() {
        CellMeasures measures = Submeshes.measures(THIN);
        SizeLimits limits = SizeLimits.of(List.of()).beside(new FrozenCells(THIN).skin());

        assertThat(measures.judged()).isEqualTo(186);
        assertThat(measures.minDihedral()).isCloseTo(45, within(1e-9));
        assertThat(WorstCells.of(THIN).cells()).isZero();
        assertThat(FlaggedCells.of(
                                Submeshes.sized(THIN, 0.3),
                                limits,
                                Set.of(),
                                RemeshThresholds.DEFAULT.trigger(),
                                Set.of())
                        .counts())
                .containsOnly(0);
        assertThat(Arrays.stream(ImpliedSizes.blended(ImpliedSizes.nodeSums(THIN), 0), 50, 75)
                        .boxed())
                .allMatch(size -> size > 0.1);
    }

    @Test
    void theSizeBesideThemFollowsTheirSkin() {
        Surface skin = new FrozenCells(THIN).skin();
        SizeLimits limits = SizeLimits.of(List.of()).beside(skin);

        assertThat(skin.area()).isCloseTo(1 + 2 * 0.0625, within(1e-12));
        assertThat(limits.at(new Vec3(0.6, 0.6, 0.002), 1e-3)).isBetween(0.15, 0.3);
        assertThat(limits.at(new Vec3(0.6, 0.6, 0.002), 10)).isBetween(0.2, 0.35);
    }
}
