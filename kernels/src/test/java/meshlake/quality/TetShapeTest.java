package meshlake.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TetShapeTest {
    @Example
    void aRegularCellAndACubesCorner() {
        double[] regular = {1, 1, 1, -1, 1, -1, 1, -1, -1, -1, -1, 1};
        assertThat(TetShape.inverseMeanRatio(regular, 0, 1, 2, 3)).isCloseTo(1, within(1e-14));
        assertThat(TetShape.meanRatioCubed(regular, 0, 1, 2, 3)).isCloseTo(1, within(1e-14));
        assertThat(TetShape.meanRatioCubed(regular, 1, 0, 2, 3)).isZero();

        double[] cosines = new double[2];
        TetShape.dihedralCosines(new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1}, 0, 1, 2, 3, cosines);
        assertThat(cosines).containsExactly(new double[] {1 / Math.sqrt(3), 0}, within(1e-15));
    }

    @Property(tries = 20_000, seed = "1")
    void aSurelyGoodRatioMeansADihedralQualityAboveTwo(@ForAll long seed) {
        double[] xyz = new Random(seed).doubles(12).toArray();
        if (TetShape.meanRatioCubed(xyz, 0, 1, 2, 3) > DihedralQuality.SURELY_GOOD_RATIO) {
            assertThat(new DihedralQuality().of(xyz, 0, 1, 2, 3)).isGreaterThan(2);
        }
    }
}
