package meshlake.benchmarks.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class RowTest {
    private final Row ours = new Row("work", new Bench.Seconds(10, OptionalDouble.of(18)), "good");

    @Test
    void givesTheGainFromTwoCoresAndTheRatioToAPeer() {
        assertThat(Row.table(List.of(ours.against("peer", OptionalDouble.of(40), () -> "fair"))))
                .endsWith("| work | 10.0 | 18.0 | 1.80 | good | peer | 40.0 | 0.25 | fair |\n");
    }

    @Test
    void leavesOutAPeerThatDidNotRun() {
        assertThat(Row.table(List.of(ours.against("peer", OptionalDouble.empty(), () -> fail("it wrote no file")))))
                .endsWith("| good |  |  |  |  |\n");
    }
}
