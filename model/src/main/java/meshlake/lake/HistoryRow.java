package meshlake.lake;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import meshlake.lake.ColumnView.Doubles;
import meshlake.lake.ColumnView.Ints;
import meshlake.lake.ColumnView.Longs;
import meshlake.lake.ColumnView.Texts;
import meshlake.lake.MeshStatistics.OfCells;

/** A checkpoint's row of the history, for the {@code history} command and for the lake's three small tables. */
public final class HistoryRow {
    private HistoryRow() {}

    /** Each column's Long, Double or String, in order, with the figures of the given cells. */
    public static Map<String, Object> of(Manifest manifest, OfCells figures) {
        StageEvent event = manifest.event();
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("checkpoint", (long) manifest.checkpoint());
        row.put("step", (long) event.step());
        row.put("time", event.time());
        row.put("stage", event.stage());
        row.put("cells", figures.cells());
        row.put("nodes", manifest.figures().nodes());
        row.put("partitions", (long) manifest.partitions());
        row.put("volume", figures.volume());
        row.put("min_dihedral", figures.minDihedral());
        row.put("max_dihedral", figures.maxDihedral());
        row.put("mean_imr", figures.meanImr());
        row.put("seconds", event.seconds());
        row.put("trigger", event.trigger());
        row.put("cells_touched", event.cellsTouched());
        row.put("topology", (long) manifest.topology());
        ColumnNames names = new ColumnNames(row.keySet().toArray(String[]::new));
        manifest.labels()
                .patches()
                .forEach((tag, name) ->
                        row.put(names.claim("area_" + name), manifest.figures().area(tag)));
        event.values().forEach((name, value) -> row.put(names.claim(name), value));
        return row;
    }

    /** The checkpoint's number is left out, since the folder's name gives it. */
    static ParquetRows history(Manifest manifest) {
        return new ParquetRows(
                1,
                of(manifest, manifest.figures().whole()).entrySet().stream()
                        .skip(1)
                        .map(entry -> constant(entry.getKey(), entry.getValue()))
                        .toList());
    }

    static ParquetRows regions(Manifest manifest) {
        List<Integer> tags = List.copyOf(manifest.labels().regions().keySet());
        List<OfCells> figures = tags.stream().map(manifest.figures()::region).toList();
        return new ParquetRows(
                tags.size(),
                List.of(
                        new Ints("region", tags::get),
                        new Texts("name", row -> manifest.labels().regionName(tags.get(row))),
                        new Longs("cells", row -> figures.get(row).cells()),
                        new Doubles("volume", row -> figures.get(row).volume()),
                        new Doubles("min_dihedral", row -> figures.get(row).minDihedral()),
                        new Doubles("max_dihedral", row -> figures.get(row).maxDihedral()),
                        new Doubles("mean_imr", row -> figures.get(row).meanImr())));
    }

    static ParquetRows patches(Manifest manifest) {
        List<Integer> tags = List.copyOf(manifest.labels().patches().keySet());
        return new ParquetRows(
                tags.size(),
                List.of(
                        new Ints("patch", tags::get),
                        new Texts("name", row -> manifest.labels().patchName(tags.get(row))),
                        new Doubles("area", row -> manifest.figures().area(tags.get(row)))));
    }

    private static ColumnView constant(String name, Object value) {
        if (value instanceof Long whole) {
            return new Longs(name, row -> whole);
        }
        return value instanceof Double real ? new Doubles(name, row -> real) : new Texts(name, row -> value.toString());
    }
}
