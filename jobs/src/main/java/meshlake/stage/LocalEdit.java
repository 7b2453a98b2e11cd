package meshlake.stage;

import java.io.Serializable;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import meshlake.adapt.FaceFinder;
import meshlake.adapt.FeatureReferences;
import meshlake.adapt.NumberedFaces;
import meshlake.adapt.RemeshContext;
import meshlake.adapt.RemeshFields;
import meshlake.adapt.RemeshGoals;
import meshlake.adapt.SizeLimits;
import meshlake.adapt.ZoneExtract;
import meshlake.cache.CacheScope;
import meshlake.geometry.Box;
import meshlake.mesh.Mesh;
import meshlake.metric.MetricField;
import meshlake.partition.CellWeights;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import meshlake.spark.Replicated;

/**
 * Edits the cells around some nodes. Only those cells are copied. Each piece of them fetches the faces near it from the
 * partitions that have them, and analyses those itself, so the driver sees only frozen faces.
 */
final class LocalEdit {
    private final Parts<FaceFinder> finders;
    private final Replicated<Shared> shared;
    private final Edit edit;

    /** As the edit of {@link BorderRounds}, for one piece. */
    interface Edit extends Serializable {
        Mesh apply(Mesh piece, RemeshContext context);
    }

    /** What all pieces need, with the box round each partition. */
    private record Shared(RemeshGoals goals, SizeLimits limits, List<Box> boxes, Box bounds) implements Serializable {}

    private LocalEdit(DistributedMesh mesh, RemeshGoals goals, Edit edit) {
        this.edit = edit;
        finders = mesh.parts().map(FaceFinder::new).keep();
        SizeLimits limits = goals.sizeLimits()
                .beside(NearbyFaces.ofPatches(mesh, goals.frozenPatches()))
                .beside(Freezing.skin(mesh));
        shared = mesh.replicate(new Shared(goals, limits, NearestValues.boxesOf(mesh), NearestValues.boundsOf(mesh)));
    }

    /** The result has the mesh's sizes and frozen cells, and no other field. Every partition that has a marked node must mark it. */
    static DistributedMesh run(
            DistributedMesh mesh, Parts<double[]> marks, RemeshGoals goals, Edit edit, Consumer<String> warnings) {
        return CacheScope.exporting(() -> {
            Parts<ZoneExtract> extracts =
                    mesh.parts().zip(marks, ZoneExtract::of).keep();
            DistributedMesh zone = DistributedMesh.of(extracts.mapIndexed(
                    (index, extract) -> FeatureReferences.attach(extract.cells(), index, extract.pending())));
            DistributedMesh edited = new BorderRounds(
                            new LocalEdit(mesh, goals, edit)::edited, CellWeights.equal(), BorderRounds.UNTIL_DONE)
                    .run(
                            zone,
                            BorderRounds.idsAfter(mesh),
                            (index, partition) -> RemeshFields.detach(partition),
                            warnings);
            return mesh.withCells(mesh.parts()
                    .pairedWith(extracts)
                    .zip(edited.parts(), (both, cells) -> both._2().replacedIn(both._1(), cells)));
        });
    }

    private Parts<Mesh> edited(Parts<Mesh> pieces) {
        Replicated<Shared> sent = shared;
        Edit each = edit;
        Parts<SortedMap<Integer, double[]>> requests = pieces.keep()
                .exchange(
                        finders.count(),
                        piece -> FaceFinder.requests(
                                piece, Double.isFinite(sent.value().goals.tolerance()), sent.value().boxes));
        return pieces.zip(
                finders.zip(requests, LocalEdit::answers).exchange(pieces.count(), answers -> answers),
                (piece, answers) -> edited(piece, NumberedFaces.merge(answers.values()), sent.value(), each));
    }

    private static SortedMap<Integer, NumberedFaces> answers(FaceFinder finder, SortedMap<Integer, double[]> requests) {
        SortedMap<Integer, NumberedFaces> answers = new TreeMap<>();
        requests.forEach((piece, balls) -> answers.put(piece, finder.find(balls)));
        return answers;
    }

    private static Mesh edited(Mesh piece, NumberedFaces faces, Shared shared, Edit edit) {
        if (piece.cells().count() == 0) {
            return piece;
        }
        RemeshContext context =
                RemeshContext.of(shared.goals, faces.surface(), shared.bounds, MetricField.isOn(piece), shared.limits);
        FeatureReferences features = new FeatureReferences(faces, context.reference());
        return features.named(edit.apply(features.resolved(piece), context));
    }
}
