package meshlake.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import org.junit.jupiter.api.Test;

class WeightedMeanTest {
    @Test
    void realValuesAreAveragedByWeight() {
        assertThat(mean(false, new double[] {1, 5}, 3, 1)).isEqualTo(2);
    }

    @Test
    void anIntegerFieldTakesTheValueWithTheLargestTotalWeight() {
        assertThat(mean(true, new double[] {7, 4, 9, 4}, 3, 2, 1, 2)).isEqualTo(4);
        assertThat(mean(true, new double[] {4, 4, 7}, 1, 1, 3)).isEqualTo(7);
    }

    @Test
    void theResultIsMissingOnlyIfMostOfTheWeightIs() {
        assertThat(mean(false, new double[] {Double.NaN, 5}, 2, 3)).isEqualTo(5);
        assertThat(mean(false, new double[] {Double.NaN, 5}, 3, 2)).isNaN();
    }

    @Test
    void theHeaviestRowIsFound() {
        WeightedMean mean = new WeightedMean();
        mean.add(7, 1, Vec3.ZERO);
        mean.add(8, 3, Vec3.ZERO);
        mean.add(9, 2, Vec3.ZERO);
        assertThat(mean.heaviestRow()).isEqualTo(8);
        assertThat(mean.row(2)).isEqualTo(9);
    }

    private static double mean(boolean integer, double[] values, double... weights) {
        WeightedMean mean = new WeightedMean();
        for (int row = 0; row < weights.length; row++) {
            mean.add(row, weights[row], Vec3.ZERO);
        }
        Field to = new Field("f", Location.CELL, 1, integer, new double[1]);
        mean.write(to.withValues(values), WeightedMean.NO_GRADIENTS, to, 0);
        return to.values()[0];
    }
}
