package meshlake.stage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import meshlake.geometry.Vec3;
import meshlake.mesh.Flat;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;

/** Marks on the nodes where a move fell short, kept, and the place of one of them. */
public record Trouble(Parts<double[]> marks, Vec3 place) {
    /** Empty if no node is marked. */
    static Optional<Trouble> at(DistributedMesh mesh, Parts<double[]> marks) {
        return mesh
                .parts()
                .zip(
                        marks.keep(),
                        (part, marked) -> Arrays.stream(Flat.where(marked.length, node -> marked[node] > 0))
                                .limit(1)
                                .mapToObj(part.nodes()::point)
                                .toList())
                .collect(places -> places)
                .stream()
                .flatMap(List::stream)
                .findFirst()
                .map(place -> new Trouble(marks, place));
    }
}
