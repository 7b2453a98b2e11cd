package meshlake.stage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;

/** Nodes that need another try, such as those where a move fell short, as cached marks of one, and the position of one of them. */
public record FlaggedNodes(Parts<double[]> marks, Vec3 place) {
    /** Empty if no node is marked. */
    public static Optional<FlaggedNodes> at(DistributedMesh mesh, Parts<double[]> marks) {
        return mesh
                .parts()
                .zip(
                        marks.keep(),
                        (partition, marked) -> Arrays.stream(FlatArrays.where(marked.length, node -> marked[node] > 0))
                                .limit(1)
                                .mapToObj(partition.nodes()::point)
                                .toList())
                .collect(places -> places)
                .stream()
                .flatMap(List::stream)
                .findFirst()
                .map(place -> new FlaggedNodes(marks, place));
    }
}
