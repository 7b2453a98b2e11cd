package meshlake.partition;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HistogramTest {
    @Test
    void onlyOccupiedBinsAreSentAndTheyAddUpToTheWhole() {
        Histogram shard = Histogram.over(1000, 100_000);
        shard.add(3, 2);
        shard.add(50_000, 0.5);
        shard.add(50_000, 0);
        shard.add(70_000, 0);

        Histogram sum = Histogram.over(1000, 100_000);
        sum.add(shard.occupied());

        assertThat(shard.occupied().counts()).containsExactly(1, 2, 1);
        assertThat(sum.counts()).isEqualTo(shard.counts());
        assertThat(sum.weights()).isEqualTo(shard.weights());
    }
}
