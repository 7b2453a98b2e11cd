package meshlake.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import meshlake.lake.DataFile;
import meshlake.lake.LakeTable;
import meshlake.lake.Manifest;
import meshlake.lake.MeshStatistics.OfCells;
import meshlake.lake.StageEvent;
import meshlake.mesh.Field;

/**
 * The history as the charts show it.
 *
 * @param valueNames the further columns, such as a solver's outputs
 * @param stages the totals of each stage, over all checkpoints even if the rows are thinned
 */
record HistorySeries(List<Row> rows, List<String> valueNames, Map<String, Effort> stages) {
    private static final int MAX_VALUES = 96;
    private static final int MAX_ROWS = 6000;

    /** A number takes at most five compressed bytes, so the rows stay within 1.3 MB. */
    private static final int MAX_NUMBERS = 250_000;

    private static final int NUMBERS_OF_ANY_ROW = 16;
    private static final String BALANCE = "balance";

    /**
     * A checkpoint. Its lists go by the places of the regions, patches and values.
     *
     * @param remeshes how many there have been, this one included
     * @param balance the mean partition over the largest, by cells
     */
    record Row(
            int checkpoint,
            int step,
            double time,
            String stage,
            String trigger,
            int remeshes,
            int partitions,
            float balance,
            Cells whole,
            List<Cells> regions,
            List<Float> areas,
            List<Float> values) {}

    /** The figures of a set of cells, to the digits that a chart can show. */
    record Cells(long count, float volume, float smallestAngle, float largestAngle) {
        static Cells of(OfCells all) {
            return new Cells(all.cells(), (float) all.volume(), (float) all.minDihedral(), (float) all.maxDihedral());
        }
    }

    record Effort(int count, double seconds) {
        Effort plus(Effort other) {
            return new Effort(count + other.count, seconds + other.seconds);
        }
    }

    static HistorySeries of(List<Manifest> history, ColourColumns columns, Consumer<String> notes) {
        List<String> values = valueNames(history, notes);
        Map<String, Effort> stages = new LinkedHashMap<>();
        int[] remeshes = new int[history.size()];
        for (int i = 0; i < history.size(); i++) {
            StageEvent event = history.get(i).event();
            stages.merge(event.stage(), new Effort(1, event.seconds()), Effort::plus);
            remeshes[i] = (i == 0 ? 0 : remeshes[i - 1]) + (isRemesh(history.get(i)) ? 1 : 0);
        }
        int numbers = NUMBERS_OF_ANY_ROW
                + 4 * columns.regions().shown().size()
                + columns.patches().shown().size()
                + values.size();
        NavigableSet<Integer> kept = thinned(history, Math.min(MAX_ROWS, MAX_NUMBERS / numbers));
        if (kept.size() < history.size()) {
            notes.accept("The charts show " + kept.size() + " of " + history.size()
                    + " checkpoints, among them those with the worst angles.");
        }
        return new HistorySeries(
                kept.stream()
                        .map(i -> row(history.get(i), remeshes[i], columns, values))
                        .toList(),
                values.stream().map(LabelIndex::shortened).toList(),
                stages);
    }

    private static List<String> valueNames(List<Manifest> history, Consumer<String> notes) {
        List<String> names = history.stream()
                .flatMap(manifest -> manifest.event().values().keySet().stream())
                .distinct()
                // Every lake's balance is charted, from its manifests.
                .filter(name -> !name.equals(BALANCE) && !name.contains(Field.INTERNAL_PREFIX))
                .toList();
        if (names.size() > MAX_VALUES) {
            notes.accept("Of " + names.size() + " further columns, the first " + MAX_VALUES + " are charted.");
        }
        return names.stream().limit(MAX_VALUES).toList();
    }

    /** Of each stretch of the history: the rows with the worst angles, a remesh, and the last row. */
    private static NavigableSet<Integer> thinned(List<Manifest> history, int most) {
        int stretch = history.size() <= most ? 1 : 1 + history.size() / ((most - 1) / 4);
        NavigableSet<Integer> kept = new TreeSet<>(List.of(0));
        for (int first = 0; first < history.size(); first += stretch) {
            List<Integer> rows = IntStream.range(first, Math.min(first + stretch, history.size()))
                    .boxed()
                    .toList();
            kept.add(rows.get(rows.size() - 1));
            rows.stream().filter(i -> isRemesh(history.get(i))).findFirst().ifPresent(kept::add);
            rows.stream()
                    .max(Comparator.comparingDouble(
                            i -> history.get(i).figures().whole().maxDihedral()))
                    .ifPresent(kept::add);
            rows.stream()
                    .min(Comparator.comparingDouble(
                            i -> history.get(i).figures().whole().minDihedral()))
                    .ifPresent(kept::add);
        }
        return kept;
    }

    private static boolean isRemesh(Manifest manifest) {
        return manifest.event().stage().equals("remesh");
    }

    private static Row row(Manifest manifest, int remeshes, ColourColumns columns, List<String> values) {
        List<Cells> regions = new ArrayList<>();
        for (String name : columns.regions().shown()) {
            OptionalInt tag = manifest.labels().regionTag(name);
            regions.add(Cells.of(tag.isPresent() ? manifest.figures().region(tag.getAsInt()) : OfCells.NONE));
        }
        List<Float> areas = new ArrayList<>();
        for (String name : columns.patches().shown()) {
            OptionalInt tag = manifest.labels().patchTag(name);
            areas.add(tag.isPresent() ? (float) manifest.figures().area(tag.getAsInt()) : Float.NaN);
        }
        LongSummaryStatistics loads = manifest.files(LakeTable.CELLS).stream()
                .mapToLong(DataFile::rows)
                .summaryStatistics();
        StageEvent event = manifest.event();
        return new Row(
                manifest.checkpoint(),
                event.step(),
                event.time(),
                event.stage(),
                event.trigger(),
                remeshes,
                manifest.partitions(),
                (float) (loads.getAverage() / loads.getMax()),
                Cells.of(manifest.figures().whole()),
                regions,
                areas,
                values.stream()
                        .map(name ->
                                event.values().getOrDefault(name, Double.NaN).floatValue())
                        .toList());
    }
}
