package meshlake.benchmarks.compare;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CoresTest {
    @Test
    void holdsAProcessToTheFirstCoresThatAreAllowed() {
        assertThat(Cores.parse("3,8-11").holdTo(2)).containsExactly("taskset", "-c", "3,8");
        assertThat(Cores.parse("8-11").holdTo(1)).containsExactly("taskset", "-c", "8");
        assertThat(Cores.parse("5").holdTo(2)).isEmpty();
    }
}
