package meshlake.coupling;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import meshlake.api.InputException;
import meshlake.api.Location;
import meshlake.cache.CacheScope;
import meshlake.mesh.Labels;
import meshlake.solver.GhostedPartition;
import meshlake.solver.SolverFields;

/** The folder of Arrow tables that an outside program wrote. Each is checked as it is used. */
record CouplingOutput(Path folder) {
    private static final List<String> FILES =
            List.of("nodes.arrow", "cells.arrow", "faces.arrow", "patches.arrow", "values.arrow");

    CouplingOutput {
        if (FILES.stream().map(folder::resolve).noneMatch(Files::exists)) {
            throw new InputException(
                    "It wrote none of " + String.join(", ", FILES) + " into the folder that is its last argument.");
        }
    }

    @SuppressWarnings("try") // The scope works by being open.
    void setFields(SolverFields solverFields) throws IOException {
        for (Location location : Location.values()) {
            Path file = folder.resolve(GhostedPartition.noun(location) + "s.arrow");
            if (Files.exists(file)) {
                try (CacheScope scope = CacheScope.open()) {
                    AnswerTable.read(file, solverFields.mesh().parts().engine()).applyTo(solverFields, location);
                }
            }
        }
    }

    /** By the patches' names. */
    Map<String, Double> speeds(Labels labels) throws IOException {
        Map<String, Double> speeds = new TreeMap<>();
        Path file = folder.resolve("patches.arrow");
        if (!Files.exists(file)) {
            return speeds;
        }
        AnswerRows table = AnswerRows.of("patches.arrow", ArrowTable.read(file));
        ArrowTable.Reals column = table.columns().stream()
                .filter(given -> given.name().equals("speed") && given.width() == 1)
                .findFirst()
                .orElseThrow(() -> new InputException("patches.arrow has no column speed."));
        for (int row = 0; row < table.ids().length; row++) {
            long id = table.ids()[row];
            if (id != (int) id || !labels.patches().containsKey((int) id)) {
                throw new InputException("patches.arrow has the id " + id + ", which is no patch's.");
            }
            if (speeds.put(labels.patchName((int) id), column.values()[row]) != null) {
                throw new InputException("patches.arrow has the id " + id + " twice.");
            }
        }
        return speeds;
    }

    Map<String, Double> values() throws IOException {
        Map<String, Double> values = new TreeMap<>();
        Path file = folder.resolve("values.arrow");
        for (ArrowTable.Column column : Files.exists(file) ? ArrowTable.read(file) : List.<ArrowTable.Column>of()) {
            double[] numbers = column.reals().map(ArrowTable.Reals::values).orElse(new double[0]);
            if (numbers.length != 1 || !Double.isFinite(numbers[0])) {
                throw new InputException(
                        "values.arrow must have one finite number in its column " + column.name() + ".");
            }
            values.put(column.name(), numbers[0]);
        }
        return values;
    }
}
