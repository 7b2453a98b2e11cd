package meshlake.adapt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import org.junit.jupiter.api.Test;

class FlaggedCellsTest {
    private static final Mesh CUBE = SampleMeshes.cube(1);
    private static final RemeshCriteria TRIGGER = RemeshThresholds.DEFAULT.trigger();
    private static final RemeshCriteria ANGLES = RemeshThresholds.DEFAULT.retry();

    @Test
    void anglesAreFlaggedJustBeyondEitherLimit() {
        // The cube's cells have angles from 45° to 90°.
        assertThat(counts(CUBE, 1, criteria(44.9, 90.1, CourantCriterion.NONE))).containsExactly(0, 0, 0, 0);
        assertThat(counts(CUBE, 1, criteria(45.1, 180, CourantCriterion.NONE))).containsExactly(6, 0, 0, 0);
        assertThat(counts(CUBE, 1, criteria(0, 89.9, CourantCriterion.NONE))).containsExactly(6, 0, 0, 0);
    }

    @Test
    void edgesAreFlaggedJustBeyondTheDrift() {
        // The edges are from 1 to √3.
        assertThat(counts(CUBE, 0.97, TRIGGER)).containsExactly(0, 0, 0, 0);
        assertThat(counts(CUBE, 1.79, TRIGGER)).containsExactly(0, 0, 0, 0);
        assertThat(counts(CUBE, 0.96, TRIGGER)).containsExactly(0, 0, 6, 0);
        assertThat(counts(CUBE, 1.81, TRIGGER)).containsExactly(0, 0, 6, 0);
    }

    @Test
    void theCourantLimitUsesTheLowestHeightAndTheFastestNode() {
        // The lowest height is 0.707.
        assertThat(counts(CUBE, 1, criteria(0, 180, new CourantCriterion(null, 10, 0.070))))
                .containsExactly(0, 0, 0, 0);
        assertThat(counts(CUBE, 1, criteria(0, 180, new CourantCriterion(null, 10, 0.071))))
                .containsExactly(0, 0, 0, 6);
        double[] velocity = new double[24];
        new Vec3(0, 6, 8).store(velocity, 1);
        Mesh flow = CUBE.withField(new Field("u", Location.NODE, 3, false, velocity));
        assertThat(counts(flow, 1, criteria(0, 180, new CourantCriterion("u", 0, 0.071))))
                .containsExactly(0, 0, 0, 2);
    }

    @Test
    void theBaselineFlagsDecayAndExcusesCellsThatWereMadePoor() {
        double[] none = new double[8];
        Mesh known = BaselineQuality.updated(CUBE, none, CUBE);
        assertThat(BaselineQuality.isKnown(CUBE)).isFalse();
        assertThat(BaselineQuality.isKnown(known)).isTrue();
        assertThat(BaselineQuality.values(known)).containsOnly(Math.floor(0.432 * 1024) / 1024);

        Mesh flattened = SampleMeshes.mapped(known, p -> new Vec3(p.x(), p.y(), 0.05 * p.z()));
        Mesh kept = BaselineQuality.updated(known, none, flattened);
        Mesh reset = BaselineQuality.updated(known, FlatArrays.constant(8, 1), flattened);
        RemeshCriteria decay = new RemeshCriteria(0, 180, 100, 0.5, CourantCriterion.NONE);
        assertThat(counts(kept, 1, decay)).containsExactly(0, 6, 0, 0);
        assertThat(counts(kept, 1, ANGLES)).containsExactly(6, 0, 0, 0);
        assertThat(counts(reset, 1, decay)).containsExactly(0, 0, 0, 0);
        assertThat(counts(reset, 1, ANGLES)).containsExactly(0, 0, 0, 0);
    }

    @Test
    void theBaselineExcusesAShortEdgeOnlyInAnUnchangedCellOfTheRightSize() {
        Mesh low = SampleMeshes.mapped(CUBE, p -> new Vec3(p.x(), p.y(), 0.5 * p.z()));
        Mesh madeLow = BaselineQuality.updated(low, new double[8], low);
        Mesh pressedLow =
                BaselineQuality.updated(BaselineQuality.updated(CUBE, new double[8], CUBE), new double[8], low);
        RemeshCriteria drift = new RemeshCriteria(0, 180, 1.8, 0, CourantCriterion.NONE);

        // The edges are from 0.5 to 1.5.
        assertThat(counts(madeLow, 1, drift)).containsExactly(0, 0, 0, 0);
        assertThat(counts(low, 1, drift)).containsExactly(0, 0, 6, 0);
        assertThat(counts(pressedLow, 1, drift)[2]).isPositive();
        assertThat(counts(madeLow, 1.6, drift)).containsExactly(0, 0, 6, 0);
        assertThat(counts(madeLow, 0.8, drift)).containsExactly(0, 0, 6, 0);
    }

    @Test
    void onlyTheNodesOfFlaggedCellsOutsideExemptRegionsArePending() {
        Mesh two = SampleMeshes.withRegions(SampleMeshes.grid(2, 1, 1), c -> c.x() < 0.5 ? 1 : 2, "left", "right");
        FlaggedCells flagged = FlaggedCells.of(two, FlatArrays.constant(12, 9), TRIGGER, Set.of(2));
        assertThat(flagged.pending()).containsExactly(1, 1, 0, 1, 1, 0, 1, 1, 0, 1, 1, 0);
        assertThat(flagged.countsOnly().count(FlaggedCells.Cause.SIZE)).isEqualTo(6);
    }

    @Test
    void aSlackAllowsShorterEdgesButNoLongerOnes() {
        Mesh cell = Submeshes.regularCell();
        DoubleFunction<Integer> flagged = length -> FlaggedCells.of(
                        cell,
                        FlatArrays.constant(4, Math.sqrt(8) / length),
                        new RemeshCriteria(0, 180, 2, 0, CourantCriterion.NONE, Map.of(1, 2.0)),
                        Set.of())
                .count(FlaggedCells.Cause.SIZE);
        assertThat(DoubleStream.of(0.2, 0.3, 1.9, 2.1).mapToObj(flagged)).containsExactly(1, 0, 0, 1);
    }

    private static RemeshCriteria criteria(double min, double max, CourantCriterion courant) {
        return new RemeshCriteria(min, max, 100, 0, courant);
    }

    @Test
    void anticipatedLimitsFlagWhatIsAboutToBreakTheUsualOnesAndKeepThoseThatAreOff() {
        RemeshCriteria usual = RemeshThresholds.DEFAULT.trigger();
        RemeshCriteria off = new RemeshCriteria(0, 180, 100, 0, CourantCriterion.NONE);

        assertThat(counts(SampleMeshes.cube(1), 1, usual)).containsExactly(0, 0, 0, 0);
        assertThat(counts(SampleMeshes.cube(1), 1, usual.anticipated())).containsExactly(0, 0, 6, 0);
        assertThat(off.anticipated())
                .extracting("minDihedral", "maxDihedral", "decay")
                .containsExactly(0.0, 180.0, 0.0);
    }

    /** For quality, decay, size and the Courant limit. */
    private static int[] counts(Mesh mesh, double size, RemeshCriteria criteria) {
        return FlaggedCells.of(mesh, FlatArrays.constant(8, size), criteria, Set.of())
                .counts();
    }
}
