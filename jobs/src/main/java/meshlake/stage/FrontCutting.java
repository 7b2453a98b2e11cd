package meshlake.stage;

import java.util.Set;
import meshlake.adapt.LevelSetCutter;
import meshlake.adapt.RemeshContext;
import meshlake.adapt.RemeshFields;
import meshlake.adapt.RemeshGoals;
import meshlake.front.CellConsumption;
import meshlake.partition.CellWeights;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import org.apache.spark.broadcast.Broadcast;

/** Brings a front to its wave where moving nodes could not: cuts the cells along the wave, and consumes those behind. */
public final class FrontCutting {
    private FrontCutting() {}

    /** The mesh with its fields, and the volume that went as crumbs. */
    public record Result(DistributedMesh mesh, double crumbs) {}

    /** The marks are those of {@link FrontMotion#lag}. */
    public static Result run(
            DistributedMesh mesh,
            Parts<double[]> marks,
            FrontStep step,
            int region,
            RemeshGoals goals,
            Set<String> keepTotals) {
        Broadcast<RemeshContext> context =
                mesh.parts().spark().broadcast(RemeshContext.of(goals.withoutTolerance(), mesh.surface()));
        DistributedMesh marked =
                DistributedMesh.of(Remeshing.mark(mesh.parts(), Remeshing.widened(mesh, marks), context));
        BorderRounds rounds = new BorderRounds(
                piece -> LevelSetCutter.cut(piece, context.value(), step.levelSet(region)),
                CellWeights.equal(),
                BorderRounds.UNTIL_DONE);
        DistributedMesh cut = Transfer.run(
                        mesh,
                        rounds.run(marked, (index, partition) -> RemeshFields.detach(partition)),
                        TransferOptions.afterRemesh(keepTotals))
                .mesh();
        context.unpersist();
        Parts<CellConsumption.Result> consumed = cut.ghosted()
                .map(partition -> CellConsumption.of(
                        partition.mesh(),
                        partition.ownCells(),
                        step.limits().atNodes(partition.mesh()),
                        step.levelSet(region)))
                .keep();
        DistributedMesh relabelled = DistributedMesh.of(consumed.map(CellConsumption.Result::partition));
        return new Result(
                Transfer.fillTurned(relabelled, consumed.map(CellConsumption.Result::turned)),
                consumed.collect(CellConsumption.Result::crumbs).stream()
                        .mapToDouble(volume -> volume)
                        .sum());
    }
}
