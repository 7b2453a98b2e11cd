package meshlake.stage;

import java.util.Arrays;
import java.util.List;
import meshlake.api.InputException;
import meshlake.halo.GhostedMesh;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.metric.FieldTravel;
import meshlake.metric.HessianRecovery;
import meshlake.metric.SymmetricTensor;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import meshlake.text.Spelling;

/** The fields that a mesh is adapted to. Each counts by its own range, so their units do not matter. */
public final class AdaptedFields {
    /** A field whose range is below this share of its values is constant but for rounding. */
    private static final double LEAST_RANGE = 1e-6;

    /** Added to each Hessian, in ranges over the square of the mesh's diagonal, so that a linear field gets even cells. */
    private static final double LEAST_CURVATURE = 1e-4;

    private AdaptedFields() {}

    /** The node field of a name, or else the cell field. */
    static Field fieldOf(Mesh mesh, String name) {
        return mesh.field(name, Location.NODE)
                .or(() -> mesh.field(name, Location.CELL))
                .filter(AdaptedFields::canAdaptTo)
                .orElseThrow(() -> new InputException("The mesh has no node or cell field '" + name + "' to adapt to. "
                        + Spelling.cure(
                                name,
                                mesh.fields().stream()
                                        .filter(AdaptedFields::canAdaptTo)
                                        .map(Field::name)
                                        .toList())));
    }

    /** How far the features of the fastest field have moved, from one mesh to the same one with later values. */
    public static double travel(DistributedMesh before, DistributedMesh after, List<String> fields) {
        double furthest = 0;
        for (String name : fields) {
            FieldTravel travel = before
                    .parts()
                    .zip(
                            after.parts(),
                            (old, partition) -> FieldTravel.of(partition, fieldOf(old, name), fieldOf(partition, name)))
                    .collect(each -> each)
                    .stream()
                    .reduce(FieldTravel::plus)
                    .orElseThrow();
            furthest = Math.max(furthest, travel.distance());
        }
        return furthest;
    }

    /** At each node, the sum over the fields of their {@link HessianRecovery#absolute} Hessians. The result is kept. */
    static Parts<double[]> hessians(DistributedMesh mesh, List<String> fields, double diagonal) {
        SymmetricTensor least = SymmetricTensor.isotropic(LEAST_CURVATURE / (diagonal * diagonal));
        Parts<double[]> sum = mesh.parts()
                .map(partition -> SymmetricTensor.field(partition.nodes().count(), node -> least));
        Parts<GhostedMesh> ghosted = mesh.ghosted().keep();
        for (String name : fields) {
            int width = HessianRecovery.width(fieldOf(mesh.template(), name));
            double weight = 1 / range(mesh, name);
            Parts<double[]> sums = ghosted.map(partition -> FlatArrays.pick(
                    HessianRecovery.nodeSums(partition.mesh(), partition.ownCells(), fieldOf(partition.mesh(), name)),
                    width,
                    partition.ownNodes()));
            sum = sum.zip(new SharedNodeExchange(mesh.sharing()).mean(sums.keep(), width), (earlier, all) -> {
                double[] more = HessianRecovery.absolute(all, width);
                Arrays.setAll(more, at -> earlier[at] + weight * more[at]);
                return more;
            });
        }
        return sum.keep();
    }

    /** The widest of the components' ranges, and above zero. */
    private static double range(DistributedMesh mesh, String name) {
        List<double[]> bounds = mesh.parts().collect(partition -> bounds(fieldOf(partition, name)));
        double range = Double.NEGATIVE_INFINITY;
        for (int component = 0; 2 * component < bounds.get(0).length; component++) {
            int at = 2 * component;
            double least = bounds.stream().mapToDouble(pair -> pair[at]).min().orElseThrow();
            double most =
                    bounds.stream().mapToDouble(pair -> pair[at + 1]).max().orElseThrow();
            range = least <= most ? Math.max(range, Math.max(most - least, LEAST_RANGE * Math.abs(most))) : range;
        }
        if (range < 0) {
            throw new InputException("The field '" + name + "' has no finite value to adapt to.");
        }
        return range > 0 ? range : 1;
    }

    /** The least and the greatest finite value of each component. */
    private static double[] bounds(Field field) {
        double[] bounds = new double[2 * field.components()];
        Arrays.setAll(bounds, at -> at % 2 == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
        for (int i = 0; i < field.values().length; i++) {
            int at = 2 * (i % field.components());
            if (Double.isFinite(field.values()[i])) {
                bounds[at] = Math.min(bounds[at], field.values()[i]);
                bounds[at + 1] = Math.max(bounds[at + 1], field.values()[i]);
            }
        }
        return bounds;
    }

    private static boolean canAdaptTo(Field field) {
        return field.location() != Location.FACE && !field.isInternal();
    }
}
