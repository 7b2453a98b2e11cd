package meshlake.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import meshlake.geometry.Box;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class VoxelCoverTest {
    @Property(tries = 20, seed = "1")
    void itFindsEveryBoxThatMeetsOneOfItsOwnAndNoneBeyondAVoxel(@ForAll long seed) {
        Random random = new Random(seed);
        double[] own = boxes(random, 10);
        double[] others = boxes(random, 200);
        assertThat(VoxelCover.touching(List.of(VoxelCover.of(own)), others))
                .contains(meeting(own, others, 0))
                .satisfies(found -> assertThat(meeting(own, others, 1.3 / 64)).contains(found));
    }

    @Test
    void itIsAddressedOnlyToPartitionsThatMeetItsBounds() {
        VoxelCover cover = VoxelCover.of(new double[] {0, 0, 0, 1, 1, 1});
        Box far = new Box(new Vec3(2, 0, 0), new Vec3(3, 1, 1));
        assertThat(cover.byPartition(List.of(far, far.grown(1.1)))).containsOnlyKeys(1);
    }

    private static int[] meeting(double[] own, double[] others, double margin) {
        return FlatArrays.where(
                others.length / 6,
                other -> IntStream.range(0, own.length / 6)
                        .anyMatch(i -> box(own, i).grown(margin).meets(box(others, other))));
    }

    private static Box box(double[] boxes, int index) {
        return new Box(Vec3.at(boxes, 2 * index), Vec3.at(boxes, 2 * index + 1));
    }

    private static double[] boxes(Random random, int count) {
        double[] boxes = new double[6 * count];
        for (int i = 0; i < boxes.length; i++) {
            boxes[i] = i % 6 < 3 ? random.nextDouble() : boxes[i - 3] + 0.3 * random.nextDouble();
        }
        return boxes;
    }
}
