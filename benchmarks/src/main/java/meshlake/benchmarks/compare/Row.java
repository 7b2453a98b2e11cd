package meshlake.benchmarks.compare;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import meshlake.mesh.Mesh;
import meshlake.quality.CellMeasures;
import meshlake.quality.MeshMeasures;

/** A line of the table: Meshlake's time and result, and a peer's if it ran. */
record Row(String work, Bench.Seconds seconds, String result, Optional<Rival> rival) {
    private static final String HEADING = """
            | Work | Seconds | On one core | Gain from two | Result | Peer | Its seconds | Ours over its | Its result |
            |---|--:|--:|--:|---|---|--:|--:|---|
            """;

    record Rival(String name, double seconds, String result) {}

    Row(String work, Bench.Seconds seconds, String result) {
        this(work, seconds, result, Optional.empty());
    }

    static String table(List<Row> rows) {
        return rows.stream().map(Row::markdown).collect(Collectors.joining("", HEADING, ""));
    }

    static String quality(Mesh mesh) {
        CellMeasures cells = MeshMeasures.of(mesh).whole();
        return String.format(
                        Locale.ROOT,
                        "%,d cells, %.1f° to %.1f°, IMR %.3f",
                        cells.cells(),
                        cells.minDihedral(),
                        cells.maxDihedral(),
                        cells.meanImr())
                + (cells.invalid() > 0 ? ", " + cells.invalid() + " inverted" : "");
    }

    /** The peer's result is asked for only if it has a time. */
    Row against(String peer, OptionalDouble peerSeconds, Supplier<String> peerResult) {
        return peerSeconds.isEmpty()
                ? this
                : new Row(
                        work,
                        seconds,
                        result,
                        Optional.of(new Rival(peer, peerSeconds.getAsDouble(), peerResult.get())));
    }

    private String markdown() {
        double ours = seconds.twoCores();
        OptionalDouble one = seconds.oneCore();
        List<String> cells = List.of(
                work,
                time(ours),
                one.isPresent() ? time(one.getAsDouble()) : "",
                one.isPresent() ? ratio(one.getAsDouble() / ours) : "",
                result,
                rival.map(Rival::name).orElse(""),
                rival.map(peer -> time(peer.seconds())).orElse(""),
                rival.map(peer -> ratio(ours / peer.seconds())).orElse(""),
                rival.map(Rival::result).orElse(""));
        return "| " + String.join(" | ", cells) + " |\n";
    }

    private static String time(double seconds) {
        return String.format(Locale.ROOT, "%.1f", seconds);
    }

    private static String ratio(double ratio) {
        return String.format(Locale.ROOT, "%.2f", ratio);
    }
}
