package meshlake.refine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import meshlake.mesh.SampleMeshes;
import org.junit.jupiter.api.Test;

class EdgeTableTest {
    @Test
    void eachEdgeIsListedOnceUnderItsLowerNodeInAscendingOrder() {
        EdgeTable edges = EdgeTable.of(SampleMeshes.cube(1));
        assertThat(edges.ends()).containsExactly(1, 2, 3, 4, 5, 6, 7, 3, 5, 7, 3, 6, 7, 7, 5, 6, 7, 7, 7);
        assertThat(IntStream.range(0, 8).map(edges::countAt)).containsExactly(7, 3, 3, 1, 3, 1, 1, 0);
        assertThat(edges.indexOf(5, 1)).isEqualTo(edges.indexOf(1, 5)).isEqualTo(8);
    }
}
