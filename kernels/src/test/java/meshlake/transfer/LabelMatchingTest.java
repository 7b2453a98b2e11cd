package meshlake.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import meshlake.mesh.Faces;
import meshlake.mesh.Labels;
import meshlake.mesh.Mesh;
import org.junit.jupiter.api.Test;

class LabelMatchingTest {
    private static final Mesh TARGET = SampleFields.halves(2);

    @Test
    void regionsAndPatchesAreMatchedByName() {
        Mesh retagged = retag(Map.of(7, "right", 8, "left"), Map.of(3, "interface", 4, "wall"));
        assertThat(retagged.cells().regions())
                .containsExactly(mapped(TARGET.cells().regions(), 8, 7));
        assertThat(retagged.faces().patches())
                .containsExactly(mapped(TARGET.faces().patches(), 4, 3));
        assertThat(retagged.faces().beyond()).containsOnly(Faces.OUTSIDE, 7);
    }

    @Test
    void withNoNameInCommonOneOldLabelMatchesAllAndSeveralMatchByTag() {
        Mesh retagged = retag(Map.of(5, "all"), Map.of(1, "a", 2, "b"));
        assertThat(retagged.cells().regions()).containsOnly(5);
        assertThat(retagged.faces().patches()).containsExactly(TARGET.faces().patches());
    }

    @Test
    void aLabelThatTheOldMeshLacksMatchesNoOldTag() {
        assertThat(retag(Map.of(1, "left", 2, "other"), Map.of()).cells().regions())
                .containsExactly(mapped(TARGET.cells().regions(), 1, Integer.MAX_VALUE));
    }

    private static int[] mapped(int[] tags, int first, int second) {
        return Arrays.stream(tags).map(tag -> tag == 1 ? first : second).toArray();
    }

    private static Mesh retag(Map<Integer, String> regions, Map<Integer, String> patches) {
        return new LabelMatching(Labels.of(regions, patches), TARGET.labels()).retag(TARGET);
    }
}
