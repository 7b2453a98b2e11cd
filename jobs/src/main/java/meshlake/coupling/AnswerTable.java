package meshlake.coupling;

import com.carrotsearch.hppc.LongIntHashMap;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.api.InputException;
import meshlake.api.Location;
import meshlake.api.Partition;
import meshlake.mesh.FlatArrays;
import meshlake.solver.GhostedPartition;
import meshlake.solver.SolverFields;
import meshlake.spark.Engine;
import meshlake.spark.Parts;
import meshlake.spark.Replicated;

/**
 * A table of nodes, cells or faces that an outside program wrote. The driver sends it out in runs of rows as it reads them. The rows
 * may come in any order, so each goes to a directory that its id picks, where its partition asks for it.
 *
 * @param header its columns, with no rows
 */
record AnswerTable(String file, AnswerRows header, Parts<AnswerRows> runs) {
    /** Starts the name of a field's column, so that a field may be called "id" or "position". */
    static final String FIELD = "field:";

    static final int RUN_ROWS = 1 << 16;

    static AnswerTable read(Path path, Engine engine) throws IOException {
        String file = String.valueOf(path.getFileName());
        List<Replicated<AnswerRows>> sent = new ArrayList<>();
        List<AnswerRows> headers = new ArrayList<>();
        ArrowTable.read(path, RUN_ROWS, columns -> {
            AnswerRows run = AnswerRows.of(file, columns);
            headers.add(run.select(new int[0]));
            sent.add(Replicated.of(engine, run));
        });
        return new AnswerTable(
                file,
                headers.get(0),
                Parts.generate(engine, sent.size(), run -> sent.get(run).value()));
    }

    /** Faces that are left out keep their values, or get zeros; no node or cell may be. */
    void applyTo(SolverFields solverFields, Location location) {
        int[] fields = FlatArrays.where(
                header.columns().size(),
                column -> header.columns().get(column).name().startsWith(FIELD));
        if (fields.length == 0) {
            throw new InputException(
                    file + " has no column of numbers named as a field's, such as " + FIELD + "pressure.");
        }
        String name = file;
        Parts<AnswerRows> owned =
                rowsOfOwners(solverFields.partitions(), location).keepAndCutLineage();
        long known = sum(
                solverFields.partitions().zip(owned, (partition, rows) -> requireAll(name, partition, location, rows)));
        long unknown = sum(runs.map(run -> run.ids().length)) - known;
        if (unknown > 0) {
            throw new InputException(
                    file + " has " + unknown + " ids that are no " + GhostedPartition.noun(location) + "'s.");
        }
        for (int column : fields) {
            ArrowTable.Reals field = header.columns().get(column);
            solverFields.set(
                    field.name().substring(FIELD.length()),
                    location,
                    field.width(),
                    solverFields
                            .partitions()
                            .zip(
                                    owned,
                                    (partition, rows) -> values(
                                            partition,
                                            location,
                                            rows.index(name),
                                            rows.columns().get(column))));
        }
    }

    private Parts<AnswerRows> rowsOfOwners(Parts<GhostedPartition> partitions, Location location) {
        int count = partitions.count();
        String name = file;
        AnswerRows none = header;
        Parts<SortedMap<Integer, AnswerRows>> directories = runs.exchange(count, run -> {
            Map<Integer, AnswerRows> pieces = new TreeMap<>();
            AnswerRows.byDirectory(run.ids(), count)
                    .forEach((directory, rows) -> pieces.put(directory, run.select(rows)));
            return pieces;
        });
        Parts<SortedMap<Integer, long[]>> requests = partitions.exchange(count, partition -> {
            long[] ids = ownedIds(partition, location);
            Map<Integer, long[]> wanted = new TreeMap<>();
            AnswerRows.byDirectory(ids, count)
                    .forEach((directory, places) -> wanted.put(directory, FlatArrays.pick(ids, places)));
            return wanted;
        });
        return directories
                .zip(requests, (pieces, wanted) -> replies(name, none.replacedBy(pieces.values()), wanted))
                .exchange(count, replies -> replies)
                .map(replies -> none.replacedBy(replies.values()));
    }

    private static Map<Integer, AnswerRows> replies(String file, AnswerRows directory, Map<Integer, long[]> requests) {
        LongIntHashMap index = directory.index(file);
        Map<Integer, AnswerRows> replies = new TreeMap<>();
        requests.forEach((partition, ids) -> replies.put(
                partition,
                directory.select(Arrays.stream(ids)
                        .mapToInt(id -> index.getOrDefault(id, -1))
                        .filter(row -> row >= 0)
                        .toArray())));
        return replies;
    }

    private static long[] ownedIds(Partition partition, Location location) {
        return Arrays.stream(FlatArrays.where(partition.count(location), index -> partition.owns(location, index)))
                .mapToLong(index -> partition.id(location, index))
                .toArray();
    }

    /** Returns the number of rows. */
    private static int requireAll(String file, Partition partition, Location location, AnswerRows rows) {
        LongIntHashMap index = rows.index(file);
        for (long id : location == Location.FACE ? new long[0] : ownedIds(partition, location)) {
            if (!index.containsKey(id)) {
                throw new InputException(file + " has no row for the id " + id + ".");
            }
        }
        return rows.ids().length;
    }

    private static long sum(Parts<Integer> counts) {
        return counts.collect(count -> count).stream().mapToLong(count -> count).sum();
    }

    private static double[] values(
            Partition partition, Location location, LongIntHashMap rows, ArrowTable.Reals column) {
        String name = column.name().substring(FIELD.length());
        int width = column.width();
        double[] old = partition.hasField(name, location) ? partition.field(name, location) : new double[0];
        double[] values =
                old.length == width * partition.count(location) ? old : new double[width * partition.count(location)];
        for (int index = 0; index < partition.count(location); index++) {
            int row = rows.getOrDefault(partition.id(location, index), -1);
            if (row >= 0) {
                System.arraycopy(column.values(), width * row, values, width * index, width);
            }
        }
        return values;
    }
}
