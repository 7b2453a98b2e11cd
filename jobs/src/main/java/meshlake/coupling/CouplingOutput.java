package meshlake.coupling;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import meshlake.api.InputException;
import meshlake.api.Location;
import meshlake.api.Partition;
import meshlake.api.Step;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Labels;
import meshlake.solver.GhostedPartition;
import meshlake.solver.SolverFields;
import meshlake.spark.Replicated;

/** The Arrow tables that an outside program wrote, by the names of their files. Each is checked as it is used. */
record CouplingOutput(Map<String, List<ArrowTable.Column>> tables) {
    /** Starts the name of a field's column, so that a field may be called "id" or "position". */
    static final String FIELD = "field:";

    private static final List<String> FILES = List.of("nodes", "cells", "faces", "patches", "values");

    static CouplingOutput read(Path folder) throws IOException {
        Map<String, List<ArrowTable.Column>> tables = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                String name = file.getFileName().toString().replaceFirst("\\.arrow$", "");
                if (FILES.contains(name)) {
                    tables.put(name, ArrowTable.read(file));
                }
            }
        }
        if (tables.isEmpty()) {
            throw new InputException("It wrote none of " + String.join(".arrow, ", FILES)
                    + ".arrow into the folder that is its last argument.");
        }
        return new CouplingOutput(tables);
    }

    Optional<ById> table(String name) {
        return Optional.ofNullable(tables.get(name)).map(columns -> ById.of(name + ".arrow", columns));
    }

    /** By the patches' names. */
    Map<String, Double> speeds(Labels labels) {
        Map<String, Double> speeds = new TreeMap<>();
        table("patches").ifPresent(table -> {
            ArrowTable.Reals column = table.columns.stream()
                    .filter(given -> given.name().equals("speed") && given.width() == 1)
                    .findFirst()
                    .orElseThrow(() -> new InputException("patches.arrow has no column speed."));
            for (long id : table.rows.ids) {
                if (id != (int) id || !labels.patches().containsKey((int) id)) {
                    throw new InputException("patches.arrow has the id " + id + ", which is no patch's.");
                }
                speeds.put(labels.patchName((int) id), column.values()[table.rows.of(id)]);
            }
        });
        return speeds;
    }

    Map<String, Double> values() {
        Map<String, Double> values = new TreeMap<>();
        for (ArrowTable.Column column : tables.getOrDefault("values", List.of())) {
            double[] numbers = column.reals().map(ArrowTable.Reals::values).orElse(new double[0]);
            if (numbers.length != 1 || !Double.isFinite(numbers[0])) {
                throw new InputException(
                        "values.arrow must have one finite number in its column " + column.name() + ".");
            }
            values.put(column.name(), numbers[0]);
        }
        return values;
    }

    /** A table's columns of numbers, and the row of each id. */
    record ById(String file, Rows rows, List<ArrowTable.Reals> columns) implements Serializable {
        static ById of(String file, List<ArrowTable.Column> given) {
            long[] ids = given.stream()
                    .filter(column -> column.name().equals("id") && column.width() == 1)
                    .findFirst()
                    .flatMap(ArrowTable.Column::wholeNumbers)
                    .orElseThrow(() -> new InputException(file + " needs a column id of whole numbers."));
            List<ArrowTable.Reals> columns =
                    given.stream().flatMap(column -> column.reals().stream()).toList();
            for (ArrowTable.Reals column : columns) {
                int[] bad = FlatArrays.where(column.values().length, at -> !Double.isFinite(column.values()[at]));
                if (bad.length > 0) {
                    throw new InputException(file + " has " + column.values()[bad[0]] + ", or nothing, in its column "
                            + column.name() + " for the id " + ids[bad[0] / column.width()] + ".");
                }
            }
            return new ById(file, Rows.of(file, ids), columns);
        }

        /** Faces that are left out keep their values, or get zeros; no node or cell may be. */
        void applyTo(Step step, SolverFields solverFields, Location location) {
            List<ArrowTable.Reals> fields = columns.stream()
                    .filter(column -> column.name().startsWith(FIELD))
                    .toList();
            if (fields.isEmpty()) {
                throw new InputException(
                        file + " has no column of numbers named as a field's, such as " + FIELD + "pressure.");
            }
            Replicated<ById> sent = solverFields.mesh().replicate(this);
            long known = step.reduce(partition -> sent.value().countKnown(partition, location), Long::sum);
            if (known < rows.ids.length) {
                throw new InputException(file + " has " + (rows.ids.length - known) + " ids that are no "
                        + GhostedPartition.noun(location) + "'s.");
            }
            for (ArrowTable.Reals field : fields) {
                int column = columns.indexOf(field);
                step.setField(
                        field.name().substring(FIELD.length()),
                        location,
                        field.width(),
                        partition -> sent.value().valuesFor(partition, location, column));
            }
        }

        private long countKnown(Partition partition, Location location) {
            long known = 0;
            for (int index : FlatArrays.where(partition.count(location), index -> partition.owns(location, index))) {
                boolean given = rows.of(partition.id(location, index)) >= 0;
                if (!given && location != Location.FACE) {
                    throw new InputException(file + " has no row for the id " + partition.id(location, index) + ".");
                }
                known += given ? 1 : 0;
            }
            return known;
        }

        private double[] valuesFor(Partition partition, Location location, int which) {
            ArrowTable.Reals column = columns.get(which);
            String name = column.name().substring(FIELD.length());
            int width = column.width();
            double[] old = partition.hasField(name, location) ? partition.field(name, location) : new double[0];
            double[] values = old.length == width * partition.count(location)
                    ? old
                    : new double[width * partition.count(location)];
            for (int index = 0; index < partition.count(location); index++) {
                int row = rows.of(partition.id(location, index));
                if (row >= 0) {
                    System.arraycopy(column.values(), width * row, values, width * index, width);
                }
            }
            return values;
        }
    }

    /** The ids of a table in ascending order, and the row that each came from. */
    record Rows(long[] ids, int[] rows) implements Serializable {
        static Rows of(String file, long[] given) {
            Rows sorted = new Rows(Arrays.stream(given).sorted().toArray(), FlatArrays.filled(given.length, -1));
            for (int row = 0; row < given.length; row++) {
                int place = Arrays.binarySearch(sorted.ids, given[row]);
                if (sorted.rows[place] >= 0) {
                    throw new InputException(file + " has the id " + given[row] + " twice.");
                }
                sorted.rows[place] = row;
            }
            return sorted;
        }

        /** The row of an id, or -1. */
        int of(long id) {
            int place = Arrays.binarySearch(ids, id);
            return place < 0 ? -1 : rows[place];
        }
    }
}
