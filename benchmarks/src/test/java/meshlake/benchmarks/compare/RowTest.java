package meshlake.benchmarks.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RowTest {
    private final Row ours = new Row("work", new Cost(10, 1_300_000_000), "good");

    @Test
    void givesEachPeerALineOfItsOwn() {
        Row row = ours.against("peer", Optional.of(new Cost(40, 0)), () -> "fair");
        assertThat(Row.table(List.of(row)).markdown())
                .endsWith("| work | Meshlake | 10.0 | 1.3 | good |\n|  | peer | 40.0 |  | fair |\n\n");
    }

    @Test
    void leavesOutAPeerThatDidNotRun() {
        Row row = ours.against("peer", Optional.empty(), () -> fail("it wrote no file"));
        assertThat(Row.table(List.of(row)).markdown()).endsWith("| good |\n\n");
    }

    @Test
    void printsNoTableWithoutRows() {
        assertThat(Row.table(List.of()).markdown()).isEmpty();
    }
}
