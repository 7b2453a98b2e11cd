package meshlake.stage;

import java.util.List;
import java.util.Set;
import meshlake.geometry.Box;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import meshlake.transfer.PointSamples;
import meshlake.transfer.QueryPoints;
import meshlake.transfer.TargetValues;
import scala.Tuple2;

/**
 * Fills pending nodes or cells with the values at the nearest point of their region in another mesh.
 *
 * @param usable the cells of each old partition that may answer
 * @param targets the partitions of {@code target}, with the old mesh's tags
 * @param metrics as in {@link TransferSettings}
 */
record NearestValues(
        DistributedMesh old, Parts<int[]> usable, DistributedMesh target, Parts<Mesh> targets, Set<String> metrics) {
    static List<Box> boxesOf(DistributedMesh mesh) {
        return mesh.summaries().stream().map(DistributedMesh.Summary::box).toList();
    }

    static Box boundsOf(DistributedMesh mesh) {
        return boxesOf(mesh).stream().reduce(Box.EMPTY, Box::union);
    }

    /** Cached values, and whether they are complete. A row stays pending if its region has no usable cell. */
    record Filled(Parts<TargetValues> values, boolean complete) {}

    /** Looks within a cell's size first, which concerns neighbouring partitions only, and then everywhere. */
    Filled fill(Parts<TargetValues> values, Location location) {
        Filled near = evaluate(fillWithin(0, values, location).keep());
        double everywhere = boundsOf(old).union(boundsOf(target)).extent().length();
        return near.complete
                ? near
                : evaluate(fillWithin(everywhere, near.values, location).keep());
    }

    private static Filled evaluate(Parts<TargetValues> values) {
        return new Filled(
                values, !values.collect(own -> own.pending().length > 0).contains(true));
    }

    private Parts<TargetValues> fillWithin(double reach, Parts<TargetValues> values, Location location) {
        List<Box> boxes = boxesOf(old);
        Set<String> names = metrics;
        Parts<Tuple2<Mesh, TargetValues>> asking = targets.pairedWith(values);
        var queries = asking.exchange(
                old.partitionCount(),
                both -> QueryPoints.of(both._1(), both._2(), reach).byPartition(boxes));
        var samples = old.parts()
                .pairedWith(usable)
                .zip(queries, (both, messages) -> PointSamples.take(both._1(), both._2(), location, names, messages))
                .exchange(target.partitionCount(), answers -> answers);
        return asking.zip(samples, (both, messages) -> PointSamples.fill(both._1(), both._2(), messages.values()));
    }
}
