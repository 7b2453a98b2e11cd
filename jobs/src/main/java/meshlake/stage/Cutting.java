package meshlake.stage;

import java.util.Set;
import meshlake.adapt.Cutter;
import meshlake.adapt.Goals;
import meshlake.adapt.Marks;
import meshlake.adapt.Setting;
import meshlake.front.Consumption;
import meshlake.partition.CellWeights;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import org.apache.spark.broadcast.Broadcast;

/** Brings a front to its wave where moving nodes could not: cuts the cells along the wave, and consumes those behind. */
public final class Cutting {
    private Cutting() {}

    /** The mesh with its fields, and the volume that went as crumbs. */
    public record Result(DistributedMesh mesh, double crumbs) {}

    /** The marks are those of {@link Propagation#lag}. */
    public static Result run(
            DistributedMesh mesh,
            Parts<double[]> marks,
            FrontStep step,
            int region,
            Goals goals,
            Set<String> keepTotals) {
        Broadcast<Setting> setting =
                mesh.parts().spark().broadcast(Setting.of(goals.withoutTolerance(), mesh.surface()));
        DistributedMesh marked =
                DistributedMesh.of(Remeshing.mark(mesh.parts(), Remeshing.widened(mesh, marks), setting));
        Rounds rounds = new Rounds(
                piece -> Cutter.cut(piece, setting.value(), step.passage(region)),
                CellWeights.equal(),
                Rounds.UNTIL_DONE);
        DistributedMesh cut = Transfer.run(
                        mesh,
                        rounds.run(marked, (index, part) -> Marks.detach(part)),
                        TransferOptions.afterRemesh(keepTotals))
                .mesh();
        setting.unpersist();
        Parts<Consumption.Result> consumed = cut.ghosted()
                .map(part -> Consumption.of(
                        part.mesh(), part.ownCells(), step.limits().atNodes(part.mesh()), step.passage(region)))
                .keep();
        DistributedMesh relabelled = DistributedMesh.of(consumed.map(Consumption.Result::part));
        return new Result(
                Transfer.fillTurned(relabelled, consumed.map(Consumption.Result::turned)),
                consumed.collect(Consumption.Result::crumbs).stream()
                        .mapToDouble(volume -> volume)
                        .sum());
    }
}
