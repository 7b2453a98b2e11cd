package meshlake.stage;

import java.util.List;
import meshlake.adapt.LevelSetCutter;
import meshlake.adapt.RemeshGoals;
import meshlake.cache.CacheEntry;
import meshlake.cache.CacheScope;
import meshlake.cache.Cached;
import meshlake.front.CellConsumption;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;

/** Brings a front to its wave where moving nodes could not: cuts the cells along the wave, and consumes those behind. */
public final class FrontCutting {
    private FrontCutting() {}

    /** The mesh with its fields, and the volume of the slivers that were removed ahead of the wave. */
    public record Result(DistributedMesh mesh, double removedVolume) implements Cached {
        @Override
        public List<CacheEntry> cacheEntries() {
            return mesh.cacheEntries();
        }
    }

    /** The marks are those of {@link FrontMotion#laggingNodes}. */
    public static Result run(
            DistributedMesh mesh,
            Parts<double[]> marks,
            FrontStep step,
            int region,
            RemeshGoals goals,
            TransferSettings transfer) {
        try (CacheScope scope = CacheScope.open()) {
            DistributedMesh edited = LocalEdit.run(
                    mesh,
                    Remeshing.widened(mesh, marks),
                    goals.withoutTolerance(),
                    (piece, context) -> LevelSetCutter.cut(piece, context, step.levelSet(region)),
                    BorderRounds.REFUSE);
            DistributedMesh cut = Transfer.run(mesh, edited, transfer).mesh();
            Parts<CellConsumption.Result> consumed = cut.ghosted()
                    .map(partition -> CellConsumption.of(
                            partition.mesh(),
                            partition.ownCells(),
                            step.limits().atNodes(partition.mesh()),
                            step.levelSet(region)))
                    .keep();
            DistributedMesh relabelled = DistributedMesh.of(consumed.map(CellConsumption.Result::partition));
            return scope.export(new Result(
                    Transfer.fillRelabelled(relabelled, consumed.map(CellConsumption.Result::reassignedCells)),
                    consumed.collect(CellConsumption.Result::earlyVolume).stream()
                            .mapToDouble(volume -> volume)
                            .sum()));
        }
    }
}
