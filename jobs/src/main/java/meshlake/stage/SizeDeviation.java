package meshlake.stage;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import meshlake.adapt.SizeError;
import meshlake.adapt.SizeLimits;
import meshlake.metric.MetricField;
import meshlake.spark.DistributedMesh;

/** Says where the cells of a mesh are far from the size asked, and by how much. It costs one pass over the cells. */
public final class SizeDeviation {
    private SizeDeviation() {}

    /** A line for cells that are too large and one for those too small, if any are. The mesh must have its sizes. */
    public static List<String> report(DistributedMesh mesh, SizeLimits limits) {
        if (MetricField.isOn(mesh.template())) {
            return tooLarge(mesh, limits, SizeError.TOO_LONG).stream().toList();
        }
        SizeError.Both errors = measure(mesh, limits);
        List<String> lines = new ArrayList<>();
        if (errors.tooLarge().cells() > 0) {
            lines.add(line(errors.tooLarge(), "large"));
        }
        if (errors.tooSmall().cells() > 0) {
            lines.add(line(errors.tooSmall(), "small"));
        }
        return lines;
    }

    /** The line for cells that are too large, if any is so by more than a factor. */
    public static Optional<String> tooLarge(DistributedMesh mesh, SizeLimits limits, double factor) {
        if (MetricField.isOn(mesh.template())) {
            return Optional.of(QualityReport.conformity(mesh).longest())
                    .filter(edge -> edge.value() > factor)
                    .map(edge -> String.format(
                            Locale.ROOT,
                            "Warning: the metric is missed, with edges up to %.1f times too long, as near %s. It may change too fast there, or be thinner than the curve of a face.",
                            edge.value(),
                            edge.place()));
        }
        return Optional.of(measure(mesh, limits).tooLarge())
                .filter(error -> error.cells() > 0 && error.factor() > factor)
                .map(error -> line(error, "large"));
    }

    private static SizeError.Both measure(DistributedMesh mesh, SizeLimits limits) {
        return mesh.parts().collect(partition -> SizeError.of(partition, limits)).stream()
                .reduce(SizeError.Both::plus)
                .orElseThrow();
    }

    private static String line(SizeError error, String side) {
        return String.format(
                Locale.ROOT,
                "Warning: the size is missed, with cells up to %.1f times too %s (%,d in all): %.3g was asked near %s, and the longest edge is %.3g.",
                error.factor(),
                side,
                error.cells(),
                error.asked(),
                error.place(),
                error.reached());
    }
}
