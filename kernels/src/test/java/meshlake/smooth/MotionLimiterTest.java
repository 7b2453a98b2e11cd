package meshlake.smooth;

import static org.assertj.core.api.Assertions.assertThat;

import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.MeshChecks;
import meshlake.mesh.SampleMeshes;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MotionLimiterTest {
    private static final Mesh CUBE = SampleMeshes.cube(5);

    @Property(tries = 20, seed = "1")
    void noMotionHoweverLargeInvertsACell(@ForAll long seed) {
        double[] to = SampleMeshes.shaken(CUBE, 0.5, seed).nodes().xyz();
        MeshChecks.assertValid(
                CUBE.withCoordinates(MotionLimiter.partWay(CUBE.nodes().xyz(), to, shares(to))));
    }

    @Property(tries = 20, seed = "1")
    void aHarmlessMotionIsTakenInFull(@ForAll long seed) {
        assertThat(shares(SampleMeshes.shaken(CUBE, 0.02, seed).nodes().xyz())).containsOnly(1);
    }

    private static double[] shares(double[] to) {
        int[] cells = FlatArrays.where(CUBE.cells().count(), cell -> true);
        return new MotionLimiter(0.03, 0.1)
                .shares(
                        CUBE,
                        cells,
                        CUBE.nodes().xyz(),
                        to,
                        FlatArrays.constant(CUBE.nodes().count(), 1));
    }
}
