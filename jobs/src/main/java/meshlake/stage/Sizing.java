package meshlake.stage;

import java.util.Arrays;
import meshlake.adapt.CourantCriterion;
import meshlake.adapt.ImpliedSizes;
import meshlake.adapt.NodeSizes;
import meshlake.adapt.RemeshFields;
import meshlake.api.InputException;
import meshlake.cache.CacheScope;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import org.jspecify.annotations.Nullable;

/** Gives each node the edge length that remeshing should aim at there, as the field {@link RemeshFields#SIZE}. */
public final class Sizing {
    /** A mesh's own size is that of its cells' volumes, unless that would multiply the cells by more than this. */
    private static final double MAX_GROWTH = 1.5;

    /** Otherwise the size is searched for until the estimate is within this factor of the cells. */
    private static final double NEAR_ENOUGH = 1.15;

    private static final int MAX_TRIALS = 4;

    private Sizing() {}

    /** From a node field, capped by the edge; else the edge, if it is finite; else the mesh's own. */
    public static DistributedMesh of(DistributedMesh mesh, double edge, @Nullable String field) {
        if (field != null) {
            return fromField(mesh, field, edge);
        }
        return Double.isFinite(edge) ? uniform(mesh, edge) : own(mesh);
    }

    /** Gives each node the least size at which new cells keep a Courant limit, or takes such sizes away if there is none. */
    public static DistributedMesh withFloors(DistributedMesh mesh, CourantCriterion courant) {
        if (courant.shortestTime() == 0) {
            return mesh.template().field(RemeshFields.FLOOR, Location.NODE).isEmpty()
                    ? mesh
                    : mesh.withSameTopology(mesh.parts()
                            .map(partition -> partition.keepingFields(
                                    field -> !field.name().equals(RemeshFields.FLOOR))));
        }
        return withFloors(mesh, mesh.parts().map(courant::leastSizes));
    }

    /** Multiplies the least sizes at the nodes that any partition has marked with one. */
    public static DistributedMesh withFloorsRaised(DistributedMesh mesh, Parts<double[]> marks, double factor) {
        return withFloors(mesh, mesh.parts().zip(marks, (partition, marked) -> {
            double[] floors = RemeshFields.floors(partition).clone(), near = RemeshFields.spread(partition, marked);
            Arrays.setAll(floors, node -> near[node] > 0 ? factor * floors[node] : floors[node]);
            return floors;
        }));
    }

    /** A shared node takes the largest. */
    private static DistributedMesh withFloors(DistributedMesh mesh, Parts<double[]> floors) {
        return CacheScope.exporting(() -> {
            Parts<double[]> negated = new SharedNodeExchange(mesh.sharing())
                    .minimum(floors.map(Sizing::negated).keep());
            return mesh.withSameTopology(mesh.parts()
                    .zip(
                            negated,
                            (partition, values) -> partition.withField(
                                    Field.scalar(RemeshFields.FLOOR, Location.NODE, negated(values)))));
        });
    }

    private static double[] negated(double[] values) {
        return Arrays.stream(values).map(value -> -value).toArray();
    }

    /** The mesh without the metrics and the least sizes that a run may have left on it. */
    public static DistributedMesh without(DistributedMesh mesh) {
        return mesh.template().fields().stream().noneMatch(Sizing::overridesSize)
                ? mesh
                : mesh.withSameTopology(
                        mesh.parts().map(partition -> partition.keepingFields(field -> !overridesSize(field))));
    }

    private static boolean overridesSize(Field field) {
        return field.name().equals(Field.STRETCH)
                || (RemeshFields.givesSizes(field) && !field.name().equals(RemeshFields.SIZE));
    }

    public static DistributedMesh uniform(DistributedMesh mesh, double edge) {
        return with(
                mesh,
                mesh.parts()
                        .map(partition -> FlatArrays.constant(partition.nodes().count(), edge)));
    }

    /** The mesh's own local size, graded, at which a remesh makes about as many cells as there are. */
    public static DistributedMesh own(DistributedMesh mesh) {
        try (CacheScope scope = CacheScope.open()) {
            Parts<double[]> sums = new SharedNodeExchange(mesh.sharing())
                    .mean(mesh.parts().map(ImpliedSizes::nodeSums).keep(), ImpliedSizes.SUMS)
                    .keep();
            Trial low = Trial.of(mesh, sums, 0);
            if (!(low.logGrowth > StrictMath.log(MAX_GROWTH))) {
                return scope.export(low.sized);
            }
            scope.retainOnly(sums);
            Trial high = Trial.of(mesh, sums, 1);
            Trial last = high;
            // False position: the logarithm of the count is nearly linear in the weight.
            for (int trial = 0; trial < MAX_TRIALS && high.logGrowth < 0 && !last.isNearEnough(); trial++) {
                scope.retainOnly(sums);
                double share = low.logGrowth / (low.logGrowth - high.logGrowth);
                last = Trial.of(mesh, sums, low.weight + share * (high.weight - low.weight));
                low = last.logGrowth > 0 ? last : low;
                high = last.logGrowth > 0 ? high : last;
            }
            return scope.export(last.sized);
        }
    }

    /** The mesh with one {@link ImpliedSizes#blended blend} of its sizes, and by how much that would multiply its cells. */
    private record Trial(double weight, DistributedMesh sized, double logGrowth) {
        static Trial of(DistributedMesh mesh, Parts<double[]> sums, double weight) {
            DistributedMesh sized = graded(mesh, sums.map(all -> ImpliedSizes.blended(all, weight)));
            double cells = sized
                    .parts()
                    .collect(partition -> ImpliedSizes.cellsAt(partition, RemeshFields.sizes(partition)))
                    .stream()
                    .reduce(0.0, Double::sum);
            return new Trial(weight, sized, StrictMath.log(cells / (double) mesh.cellCount()));
        }

        boolean isNearEnough() {
            return Math.abs(logGrowth) < StrictMath.log(NEAR_ENOUGH);
        }
    }

    /** The sizes in a node field, graded, and none above {@code largest}. */
    private static DistributedMesh fromField(DistributedMesh mesh, String name, double largest) {
        return graded(
                mesh,
                mesh.parts()
                        .map(partition -> Arrays.stream(positive(partition, name))
                                .map(size -> Math.min(size, largest))
                                .toArray()));
    }

    private static double[] positive(Mesh partition, String name) {
        double[] sizes = partition
                .field(name, Location.NODE)
                .filter(field -> field.components() == 1)
                .orElseThrow(() -> new InputException("The mesh has no node field '" + name
                        + "' of one component to take the size from. `meshlake info` lists its fields."))
                .values();
        for (int node = 0; node < sizes.length; node++) {
            if (!(sizes[node] > 0 && Double.isFinite(sizes[node]))) {
                throw new InputException("The size field '" + name + "' is " + sizes[node] + " at "
                        + partition.nodes().point(node) + ". Give every node a size above zero.");
            }
        }
        return sizes;
    }

    private static DistributedMesh graded(DistributedMesh mesh, Parts<double[]> sizes) {
        return CacheScope.exporting(() -> with(
                mesh, new SharedNodeExchange(mesh.sharing()).lowerUntilAgreed(mesh.parts(), sizes, NodeSizes::graded)));
    }

    private static DistributedMesh with(DistributedMesh mesh, Parts<double[]> sizes) {
        return mesh.withSameTopology(mesh.parts()
                .zip(
                        sizes,
                        (partition, values) ->
                                partition.withField(Field.scalar(RemeshFields.SIZE, Location.NODE, values))));
    }
}
