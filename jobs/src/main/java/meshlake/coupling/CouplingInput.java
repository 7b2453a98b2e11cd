package meshlake.coupling;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import meshlake.api.Location;
import meshlake.mesh.Field;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Labels;
import meshlake.mesh.Mesh;
import meshlake.solver.GhostedPartition;
import meshlake.solver.SolverFields;
import meshlake.spark.Parts;

/** Writes the mesh for another program as Arrow tables, a partition at a time, so that no JVM holds all of it. */
final class CouplingInput {
    private CouplingInput() {}

    static void write(Path folder, SolverFields solverFields, double startTime, double time, Map<String, Double> values)
            throws IOException {
        Parts<GhostedPartition> partitions = solverFields.partitions();
        for (Location location : Location.values()) {
            Parts<List<ArrowTable.Column>> batches = partitions.map(partition -> columns(partition, location));
            ArrowTable.write(
                    folder.resolve(GhostedPartition.noun(location) + "s.arrow"), batches.count(), batches::fetch);
        }
        Labels labels = solverFields.mesh().template().labels();
        writeNames(folder.resolve("regions.arrow"), labels.regions());
        writeNames(folder.resolve("patches.arrow"), labels.patches());
        Map<String, Double> row = new LinkedHashMap<>(values);
        row.put("start_time", startTime);
        row.put("time", time);
        ArrowTable.write(
                folder.resolve("values.arrow"),
                1,
                only -> row.entrySet().stream()
                        .<ArrowTable.Column>map(
                                value -> new ArrowTable.Reals(value.getKey(), 1, new double[] {value.getValue()}))
                        .toList());
    }

    private static void writeNames(Path file, SortedMap<Integer, String> names) throws IOException {
        ArrowTable.write(
                file,
                1,
                only -> List.of(
                        new ArrowTable.Integers(
                                "id",
                                1,
                                names.keySet().stream().mapToLong(tag -> tag).toArray()),
                        new ArrowTable.Texts("name", List.copyOf(names.values()))));
    }

    private static List<ArrowTable.Column> columns(GhostedPartition partition, Location location) {
        Mesh mesh = partition.mesh();
        int[] rows = FlatArrays.where(partition.count(location), index -> partition.owns(location, index));
        List<ArrowTable.Column> columns = new ArrayList<>();
        columns.add(integers("id", 1, rows, (row, k) -> partition.id(location, row)));
        long[] nodeIds = mesh.nodes().ids();
        columns.addAll(
                switch (location) {
                    case NODE ->
                        List.of(
                                new ArrowTable.Reals("position", 3, FlatArrays.pick(partition.positions(), 3, rows)),
                                new ArrowTable.Reals(
                                        "old_position", 3, FlatArrays.pick(partition.oldPositions(), 3, rows)));
                    case CELL ->
                        List.of(
                                integers(
                                        "nodes",
                                        4,
                                        rows,
                                        (cell, k) -> nodeIds[mesh.cells().node(cell, k)]),
                                integers(
                                        "region",
                                        1,
                                        rows,
                                        (cell, k) -> mesh.cells().regions()[cell]));
                    case FACE ->
                        List.of(
                                integers("nodes", 3, rows, (face, k) -> nodeIds[mesh.faceNode(face, k)]),
                                integers(
                                        "cell",
                                        1,
                                        rows,
                                        (face, k) ->
                                                mesh.cells().ids()[mesh.faces().host(face)]),
                                integers(
                                        "patch",
                                        1,
                                        rows,
                                        (face, k) -> mesh.faces().patches()[face]));
                });
        for (Field field : mesh.fields()) {
            if (field.location() == GhostedPartition.inMesh(location) && !field.isInternal()) {
                columns.add(new ArrowTable.Reals(
                        AnswerTable.FIELD + field.name(),
                        field.components(),
                        FlatArrays.pick(field.values(), field.components(), rows)));
            }
        }
        return columns;
    }

    private interface Entry {
        long at(int row, int k);
    }

    private static ArrowTable.Column integers(String name, int width, int[] rows, Entry entry) {
        long[] values = new long[width * rows.length];
        Arrays.setAll(values, at -> entry.at(rows[at / width], at % width));
        return new ArrowTable.Integers(name, width, values);
    }
}
