package meshlake.solver;

import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import meshlake.api.Location;
import meshlake.api.PureTask;
import meshlake.api.View;
import meshlake.api.Worker;
import meshlake.cache.CacheScope;
import meshlake.mesh.Field;
import meshlake.mesh.Mesh;
import meshlake.motion.MeshDeformation;
import meshlake.motion.NodeShifts;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import meshlake.spark.ProgressRelay;
import meshlake.spark.WorkerStage;
import meshlake.worker.WorkerOutcome;
import meshlake.worker.WorkerOutcome.FieldValues;
import meshlake.worker.WorkerProgress;
import meshlake.worker.WorkerSite;
import org.jspecify.annotations.Nullable;

/** The fields of a distributed mesh while solvers read and change them. Ghosts are fetched only if some task needs them. */
public final class SolverFields implements AutoCloseable {
    private final CacheScope scope = CacheScope.detached();
    private final Map<View.Task<?>, List<?>> remembered = new HashMap<>();
    private final DistributedMesh mesh;
    private final Map<String, Double> burningAreas;
    private @Nullable Parts<Halo> halos;
    private @Nullable Parts<List<Field>> fields;
    private @Nullable Parts<List<Field>> marked;
    private final Set<Key> changed = new HashSet<>();
    private boolean isShifted;

    private record Key(String name, Field.Location location) implements Serializable {
        static Key of(Field field) {
            return new Key(field.name(), field.location());
        }
    }

    /** The burning areas are those of the true fronts, by patch. */
    SolverFields(DistributedMesh mesh, Map<String, Double> burningAreas) {
        this.mesh = mesh;
        this.burningAreas = burningAreas;
        isShifted = NodeShifts.isShifted(mesh.template());
    }

    Map<String, Double> burningAreas() {
        return burningAreas;
    }

    public DistributedMesh mesh() {
        return mesh;
    }

    public Parts<GhostedPartition> partitions() {
        if (halos == null || fields == null) {
            halos = CacheScope.within(() -> {
                Parts<Halo> fetched = mesh.ghosted().map(Halo::of).keep();
                scope.retainOnly(fetched);
                return fetched;
            });
            fields = firstFields(halos);
        }
        return halos.zip(
                fields,
                (halo, now) ->
                        new GhostedPartition(halo, halo.partition().mesh().withFields(now)));
    }

    /**
     * Each partition's result. Every shorter try of a substep asks for the same again, so the results of a
     * {@link PureTask} are remembered until a field changes.
     */
    @SuppressWarnings("unchecked") // Each list is stored under the task that made it.
    <R> List<R> collect(View.Task<R> task) {
        Supplier<List<R>> job = () -> partitions().collect(partition -> task.on(partition));
        return task instanceof PureTask ? (List<R>) remembered.computeIfAbsent(task, same -> job.get()) : job.get();
    }

    void set(String name, Location location, int components, View.Task<double[]> task) {
        set(name, location, components, partitions().map(partition -> task.on(partition)));
    }

    /** The values are numbered as the {@link #partitions} are. Only the owners' count. */
    public void set(String name, Location location, int components, Parts<double[]> values) {
        FieldValues kind = new FieldValues(name, location, components, new double[0]);
        requireUsable(kind);
        set(List.of(kind), values.map(own -> List.of(new FieldValues(name, location, components, own))));
    }

    /** Runs workers, sets the fields that they give, and returns their results. */
    <R> List<R> run(Worker<R> worker, Consumer<WorkerProgress> display) {
        try (ProgressRelay relay = ProgressRelay.open(mesh.parts().engine(), display)) {
            return CacheScope.within(() -> {
                Parts<WorkerOutcome<R>> outcomes = WorkerStage.run(
                                partitions(),
                                partition -> new WorkerSite(
                                        partition, partition.halo().rounds()),
                                worker,
                                relay)
                        .keepAndCutLineage();
                List<WorkerOutcome<R>> ends = outcomes.collect(WorkerOutcome::withoutValues);
                List<FieldValues> given = WorkerOutcome.agreedFields(ends);
                if (!(worker instanceof MeshDeformation)) {
                    given.forEach(SolverFields::requireUsable);
                }
                if (!given.isEmpty()) {
                    set(given, outcomes.map(outcome -> outcome.fields()));
                }
                return ends.stream().map(WorkerOutcome::result).toList();
            });
        }
    }

    void remove(String name, Location location) {
        Key key = new Key(name, GhostedPartition.inMesh(location));
        changed.add(key);
        replace(() -> partitions()
                .map(partition -> partition
                        .mesh()
                        .keepingFields(
                                field -> field.isInternal() || !Key.of(field).equals(key))
                        .fields()));
    }

    /** Whether solvers see the nodes elsewhere than the {@link #mesh} has them. */
    boolean isShifted() {
        return isShifted;
    }

    /** Remembers the fields as they stand, for {@link #rewind}. */
    void mark() {
        marked = fields;
    }

    /** From now on, notes which fields change. */
    void watch() {
        changed.clear();
    }

    /** Goes back to the mark, apart from the fields that have changed since the last call of {@link #watch}. */
    void rewind() {
        if (fields == null) {
            return;
        }
        Set<Key> kept = Set.copyOf(changed);
        Parts<List<Field>> now = fields, before = marked != null ? marked : firstFields(Objects.requireNonNull(halos));
        replace(() -> before.zip(
                now,
                (old, latest) -> Stream.concat(
                                old.stream().filter(field -> !kept.contains(Key.of(field))),
                                latest.stream().filter(field -> kept.contains(Key.of(field))))
                        .toList()));
    }

    /** The mesh with the nodes and fields as they now stand, and with or without the old positions. */
    DistributedMesh result(boolean keepOldPositions) {
        Parts<Mesh> solved = fields == null
                ? mesh.parts()
                : mesh.parts().zip(partitions(), (partition, ghosted) -> partition.withFields(ghosted.ownFields()));
        return mesh.withSameTopology(solved.map(partition ->
                NodeShifts.applied(partition).keepingFields(field -> keepOldPositions || !field.isOfMove())));
    }

    @Override
    public void close() {
        scope.close();
    }

    private static Parts<List<Field>> firstFields(Parts<Halo> halos) {
        return halos.map(halo -> halo.partition().mesh().fields());
    }

    private static void requireUsable(FieldValues field) {
        if (field.name().isEmpty() || field.name().startsWith(Field.INTERNAL_PREFIX) || field.components() < 1) {
            throw new IllegalArgumentException(
                    "No field can have the name \"" + field.name() + "\" and " + field.components() + " components.");
        }
    }

    /** The first list has the same fields without their values. */
    private void set(List<FieldValues> kinds, Parts<List<FieldValues>> values) {
        kinds.forEach(kind -> changed.add(new Key(kind.name(), GhostedPartition.inMesh(kind.location()))));
        isShifted |= kinds.stream().anyMatch(kind -> kind.name().equals(Field.SHIFT));
        replace(() -> {
            Parts<List<Field>> given = partitions()
                    .zip(
                            values,
                            (partition, own) ->
                                    own.stream().map(partition::checked).toList())
                    .keep();
            FieldExchange exchange = new FieldExchange(Objects.requireNonNull(halos));
            boolean hasNodes = kinds.stream().anyMatch(kind -> kind.location() == Location.NODE);
            return partitions()
                    .zip(exchange.toGhosts(hasNodes ? exchange.fromOwners(given) : given), (partition, own) -> {
                        Mesh next = partition.mesh();
                        for (Field field : own) {
                            next = next.withField(field);
                        }
                        return next.fields();
                    });
        });
    }

    private void replace(Supplier<Parts<List<Field>>> change) {
        remembered.clear();
        fields = CacheScope.within(() -> {
            Parts<List<Field>> next = change.get().keepAndCutLineage();
            next.collect(List::size);
            scope.retainOnly(Objects.requireNonNull(halos), next, Objects.requireNonNullElse(marked, next));
            return next;
        });
    }
}
