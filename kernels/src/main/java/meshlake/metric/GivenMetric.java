package meshlake.metric;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import meshlake.api.InputException;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;

/** Reads a metric from a user's node field: of tensors or, as Mmg allows too, of edge lengths. */
public final class GivenMetric {
    /** Sizes at a node that differ by more than a million are beyond the digits of its tensor. */
    private static final double LEAST_EIGENVALUE = 1e-12;

    /** The names by which a field is taken for the mesh's metric. The second is that of Medit's first solution. */
    private static final List<String> USUAL_NAMES = List.of("metric", "sol");

    private GivenMetric() {}

    public static boolean canBe(Field field) {
        return field.location() == Location.NODE
                && (field.components() == 1 || field.components() == SymmetricTensor.COMPONENTS);
    }

    /** The logarithm at each node. */
    public static double[] logarithms(Mesh partition, Field field) {
        return SymmetricTensor.field(partition.nodes().count(), node -> {
            if (!isValid(field, node)) {
                throw new InputException(complaint(partition, field, node));
            }
            return field.components() == 1
                    ? SymmetricTensor.isotropic(MetricField.logarithm(field.values()[node]))
                    : SymmetricTensor.at(field.values(), node).log();
        });
    }

    /** The mesh with the {@link MetricField} that it has or, failing that, one from valid tensors under a usual name. */
    public static Optional<Mesh> recognised(Mesh mesh) {
        if (MetricField.isOn(mesh)) {
            return Optional.of(mesh);
        }
        return USUAL_NAMES.stream()
                .flatMap(name -> mesh.field(name, Location.NODE).stream())
                .filter(field -> field.components() == SymmetricTensor.COMPONENTS
                        && IntStream.range(0, mesh.nodes().count()).allMatch(node -> isValid(field, node)))
                .findFirst()
                .map(field -> mesh.withField(MetricField.of(logarithms(mesh, field))));
    }

    private static boolean isValid(Field field, int node) {
        if (field.components() == 1) {
            return field.values()[node] > 0 && Double.isFinite(field.values()[node]);
        }
        SymmetricTensor tensor = SymmetricTensor.at(field.values(), node);
        PrincipalAxes axes = PrincipalAxes.of(tensor);
        return Double.isFinite(tensor.norm()) && axes.value(0) > 0 && axes.value(0) >= LEAST_EIGENVALUE * axes.value(2);
    }

    private static String complaint(Mesh partition, Field field, int node) {
        String place = "node " + partition.nodes().ids()[node] + " (counted from 0), at "
                + partition.nodes().point(node);
        if (field.components() == 1) {
            return "The metric '" + field.name() + "' is " + field.values()[node] + " at " + place
                    + ". Give every node a size above zero.";
        }
        PrincipalAxes axes = PrincipalAxes.of(SymmetricTensor.at(field.values(), node));
        boolean tooStretched = axes.value(0) > 0 && Double.isFinite(axes.value(2));
        return String.format(
                Locale.ROOT,
                "The metric '%s' %s at %s: its eigenvalues are %.3g, %.3g and %.3g.%n%s",
                field.name(),
                tooStretched ? "is stretched by over a million" : "is not positive definite",
                place,
                axes.value(0),
                axes.value(1),
                axes.value(2),
                tooStretched
                        ? "Ask for a smaller aspect ratio."
                        : "Check its order: xx, yy, zz, xy, yz, xz, or xx, xy, yy, xz, yz, zz in a Medit file.");
    }
}
