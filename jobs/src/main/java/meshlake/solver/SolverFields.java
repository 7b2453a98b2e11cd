package meshlake.solver;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import meshlake.api.Location;
import meshlake.api.View;
import meshlake.mesh.Field;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import org.jspecify.annotations.Nullable;

/** A distributed mesh laid open to solvers. Its ghosts are fetched only if some task needs them. */
final class SolverFields implements AutoCloseable {
    private final DistributedMesh mesh;
    private final Map<String, Double> burningAreas;
    private @Nullable Parts<Halo> halos;
    private @Nullable Parts<List<Field>> fields;

    /** The burning areas are those of the true fronts, by patch. */
    SolverFields(DistributedMesh mesh, Map<String, Double> burningAreas) {
        this.mesh = mesh;
        this.burningAreas = burningAreas;
    }

    Map<String, Double> burningAreas() {
        return burningAreas;
    }

    DistributedMesh mesh() {
        return mesh;
    }

    Parts<GhostedPartition> partitions() {
        if (halos == null || fields == null) {
            halos = mesh.ghosted().map(Halo::of).keep();
            fields = halos.map(halo -> halo.partition().mesh().fields());
        }
        return halos.zip(
                fields,
                (halo, now) ->
                        new GhostedPartition(halo, halo.partition().mesh().withFields(now)));
    }

    void set(String name, Location location, int components, View.Task<double[]> task) {
        if (name.isEmpty() || name.startsWith(Field.INTERNAL_PREFIX) || components < 1) {
            throw new IllegalArgumentException(
                    "No field can have the name \"" + name + "\" and " + components + " components.");
        }
        Field.Location where = GhostedPartition.inMesh(location);
        Parts<Field> given = partitions()
                .map(partition ->
                        partition.checked(new Field(name, where, components, false, task.on(partition)), location))
                .keep();
        Parts<Field> agreed = location == Location.NODE ? fromOwners(given) : given;
        replace(partitions()
                .zip(
                        withGhosts(agreed),
                        (partition, field) -> partition.mesh().withField(field).fields()));
        given.release();
    }

    void remove(String name, Location location) {
        Field.Location where = GhostedPartition.inMesh(location);
        replace(partitions()
                .map(partition -> partition
                        .mesh()
                        .keepingFields(field -> field.isInternal()
                                || field.location() != where
                                || !field.name().equals(name))
                        .fields()));
    }

    /** The mesh with the fields as they now stand. */
    DistributedMesh result() {
        return fields == null
                ? mesh
                : mesh.withSameTopology(mesh.parts()
                        .zip(partitions(), (partition, ghosted) -> partition.withFields(ghosted.ownFields())));
    }

    @Override
    public void close() {
        if (halos != null && fields != null) {
            halos.release();
            fields.release();
        }
    }

    private Parts<Field> fromOwners(Parts<Field> given) {
        return Objects.requireNonNull(halos)
                .pairedWith(given)
                .exchange(
                        both -> both._1()
                                .partition()
                                .sharing()
                                .links()
                                .pack(both._2().values(), both._2().components()),
                        (both, mail) -> both._2()
                                .withValues(both._1()
                                        .partition()
                                        .sharing()
                                        .fromOwner(both._2().values(), both._2().components(), mail)));
    }

    private Parts<Field> withGhosts(Parts<Field> own) {
        return Objects.requireNonNull(halos)
                .pairedWith(own)
                .exchange(
                        both -> both._1()
                                .of(both._2().location())
                                .exports()
                                .pack(both._2().values(), both._2().components()),
                        (both, mail) -> both._2()
                                .withValues(both._1()
                                        .of(both._2().location())
                                        .imports()
                                        .unpack(both._2().values(), both._2().components(), mail)));
    }

    private void replace(Parts<List<Field>> next) {
        next.settle().collect(List::size);
        Objects.requireNonNull(fields).release();
        fields = next;
    }
}
