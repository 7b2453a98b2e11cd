package meshlake.stage;

import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import meshlake.api.InputException;
import meshlake.mesh.Field;
import meshlake.mesh.ParentCells;
import meshlake.mesh.ParentMeans;
import meshlake.spark.DistributedMesh;

/**
 * A transfer as a user asks for it: of all the fields that a mesh shows, in partitions that suit both meshes.
 *
 * @param name that of the old mesh, for messages
 * @param settings for the fields of these names
 * @param keepsPartitions whether the user chose their number
 */
public record TransferOperation(
        String name, Function<Set<String>, TransferSettings> settings, boolean keepsPartitions) {
    public Transfer.Result run(DistributedMesh old, DistributedMesh target) {
        Set<String> fields = old.template().fields().stream()
                .filter(field -> !field.isInternal())
                .map(Field::name)
                .collect(Collectors.toSet());
        if (fields.isEmpty()) {
            throw new InputException(name + " has no fields to transfer. The mesh with the fields comes first.");
        }
        // A target partition holds all the old cells under it, so a much coarser mesh needs more than it would alone.
        int enough = Partitioning.defaultCount(old.cellCount());
        boolean tooFew = !keepsPartitions && 2 * target.partitionCount() < enough;
        Transfer.Result result =
                Transfer.run(old, tooFew ? Partitioning.repartition(target, enough) : target, settings.apply(fields));
        DistributedMesh filled = result.mesh();
        return ParentCells.areIn(target.template())
                ? new Transfer.Result(
                        filled.withSameTopology(filled.parts()
                                .map(partition -> ParentMeans.of(partition, field -> fields.contains(field.name())))),
                        result.report())
                : result;
    }
}
