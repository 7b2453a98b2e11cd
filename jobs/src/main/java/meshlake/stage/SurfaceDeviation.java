package meshlake.stage;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import meshlake.adapt.RemeshContext;
import meshlake.adapt.RemeshFields;
import meshlake.adapt.RemeshGoals;
import meshlake.adapt.RemeshThresholds;
import meshlake.adapt.SizeLimits;
import meshlake.mesh.Mesh;
import meshlake.mesh.Surface;
import meshlake.metric.MetricField;
import meshlake.spark.DistributedMesh;
import meshlake.surface.HausdorffDistance;
import meshlake.surface.HausdorffDistance.Excess;

/** Says where a remesh has moved a surface by more than its tolerance, and by how much. It works on the driver. */
public final class SurfaceDeviation {

    /**
     * The default tolerance is for the nodes and centres of faces. On a curved surface, a face that keeps it there may
     * be about twice as far off at the middle of an edge. A tolerance that was asked for holds everywhere.
     */
    private static final double DEFAULT_SLACK = 2;

    private SurfaceDeviation() {}

    /** A line on the worst place, or none. The new mesh must have its sizes. */
    public static List<String> report(Surface old, DistributedMesh remeshed, RemeshGoals goals) {
        return measure(old, remeshed, goals).stream()
                .map(worst -> String.format(
                        Locale.ROOT,
                        "Warning: the patch %s has moved by %.3g near %s, where the tolerance is %.3g.",
                        remeshed.template().labels().patches().get(worst.patch()),
                        worst.distance(),
                        worst.place(),
                        worst.tolerance()))
                .toList();
    }

    /** The point that is furthest beyond its tolerance, if any is. */
    private static Optional<Excess> measure(Surface old, DistributedMesh remeshed, RemeshGoals goals) {
        double[] tolerances = remeshed.parts().collect(partition -> tolerances(partition, goals)).stream()
                .flatMapToDouble(Arrays::stream)
                .toArray();
        double slack =
                Double.isFinite(goals.tolerance()) || goals.smallFeatures().share() > 0 ? 1 : DEFAULT_SLACK;
        return HausdorffDistance.worst(
                old,
                () -> RemeshContext.of(goals, old, MetricField.isOn(remeshed.template()))
                        .reference(),
                remeshed.surface(),
                tolerances,
                slack);
    }

    private static double[] tolerances(Mesh partition, RemeshGoals goals) {
        double[] asked = RemeshFields.sizes(partition);
        SizeLimits limits = SizeLimits.of(goals.sources());
        double[] tolerances = new double[partition.faces().count()];
        Arrays.setAll(tolerances, face -> {
            double size = 0;
            for (int k = 0; k < 3; k++) {
                int node = partition.faceNode(face, k);
                size = Math.max(size, limits.at(partition.nodes().point(node), asked[node]));
            }
            return Double.isFinite(goals.tolerance())
                    ? goals.tolerance()
                    : Math.max(
                                    RemeshThresholds.DEFAULT.surface().defaultTolerance(),
                                    goals.smallFeatures().share())
                            * size;
        });
        return tolerances;
    }
}
