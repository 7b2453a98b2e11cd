package meshlake.stage;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import meshlake.adapt.RemeshContext;
import meshlake.adapt.RemeshFields;
import meshlake.adapt.RemeshGoals;
import meshlake.adapt.ZoneExtract;
import meshlake.cache.CacheScope;
import meshlake.geometry.Box;
import meshlake.mesh.Mesh;
import meshlake.metric.MetricField;
import meshlake.partition.CellWeights;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import meshlake.spark.Replicated;

/** Edits the cells around some nodes. Only those cells are copied, and only the faces near them are gathered and analysed. */
final class LocalEdit {
    private LocalEdit() {}

    /** As the edit of {@link BorderRounds}. */
    interface Edit extends Serializable {
        Mesh apply(Mesh piece, RemeshContext context);
    }

    /** The result has the mesh's sizes and frozen cells, and no other field. Every partition that has a marked node must mark it. */
    static DistributedMesh run(
            DistributedMesh mesh, Parts<double[]> marks, RemeshGoals goals, Edit edit, Consumer<String> warnings) {
        return CacheScope.exporting(() -> {
            Parts<ZoneExtract> extracts =
                    mesh.parts().zip(marks, ZoneExtract::of).keep();
            List<Box> reaches = extracts.collect(ZoneExtract::reach);
            Box whole = NearestValues.boundsOf(mesh);
            Replicated<RemeshContext> context = mesh.replicate(RemeshContext.of(
                            goals,
                            NearbyFaces.of(
                                    mesh,
                                    goals.frozenPatches(),
                                    reaches.stream().filter(whole::meets).toList()),
                            whole,
                            MetricField.isOn(mesh.template()))
                    .beside(Freezing.skin(mesh)));
            DistributedMesh zone = DistributedMesh.of(
                    Remeshing.mark(extracts.map(ZoneExtract::cells), extracts.map(ZoneExtract::pending), context));
            DistributedMesh edited = new BorderRounds(
                            piece -> edit.apply(piece, context.value()), CellWeights.equal(), BorderRounds.UNTIL_DONE)
                    .run(
                            zone,
                            BorderRounds.idsAfter(mesh),
                            (index, partition) -> RemeshFields.detach(partition),
                            warnings);
            return DistributedMesh.of(mesh.parts()
                    .pairedWith(extracts)
                    .zip(edited.parts(), (both, cells) -> both._2().replacedIn(both._1(), cells)));
        });
    }
}
