package meshlake.coupling;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import meshlake.api.InputException;
import meshlake.mesh.FlatArrays;

/** Some rows of a table that an outside program wrote: their ids, and their columns of numbers. */
record AnswerRows(long[] ids, List<ArrowTable.Reals> columns) implements Serializable {
    /** Refuses rows that lack an id, or have a number that is not finite. */
    static AnswerRows of(String file, List<ArrowTable.Column> given) {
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
        return new AnswerRows(ids, columns);
    }

    /** The places of some ids, by the partition that keeps the rows of each for all others. */
    static SortedMap<Integer, int[]> byDirectory(long[] ids, int directories) {
        SortedMap<Integer, IntArrayList> places = new TreeMap<>();
        for (int place = 0; place < ids.length; place++) {
            // Ids come in runs, so that a partition asks few directories.
            places.computeIfAbsent(Math.floorMod(ids[place] >> 12, directories), first -> new IntArrayList())
                    .add(place);
        }
        SortedMap<Integer, int[]> arrays = new TreeMap<>();
        places.forEach((directory, list) -> arrays.put(directory, list.toArray()));
        return arrays;
    }

    /** The rows of all the pieces, which have the same columns as these. */
    AnswerRows replacedBy(Collection<AnswerRows> pieces) {
        return new AnswerRows(
                pieces.stream().flatMapToLong(piece -> Arrays.stream(piece.ids)).toArray(),
                IntStream.range(0, columns.size())
                        .mapToObj(index -> columns.get(index)
                                .withValues(pieces.stream()
                                        .flatMapToDouble(piece -> Arrays.stream(
                                                piece.columns.get(index).values()))
                                        .toArray()))
                        .toList());
    }

    AnswerRows select(int[] rows) {
        return new AnswerRows(
                FlatArrays.pick(ids, rows),
                columns.stream()
                        .map(column -> column.withValues(FlatArrays.pick(column.values(), column.width(), rows)))
                        .toList());
    }

    /** The row of each id. One that comes twice is refused. */
    LongIntHashMap index(String file) {
        LongIntHashMap rows = new LongIntHashMap(ids.length);
        for (int row = 0; row < ids.length; row++) {
            if (!rows.putIfAbsent(ids[row], row)) {
                throw new InputException(file + " has the id " + ids[row] + " twice.");
            }
        }
        return rows;
    }
}
