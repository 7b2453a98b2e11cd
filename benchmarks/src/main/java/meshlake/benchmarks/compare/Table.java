package meshlake.benchmarks.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A Markdown table under a heading, as a section of docs/performance.md has it. */
final class Table {
    private final String title;
    private final List<String> columns;
    private final List<String> lines = new ArrayList<>();

    Table(String title, String... columns) {
        this.title = title;
        this.columns = List.of(columns);
    }

    void add(String... cells) {
        lines.add(line(List.of(cells)));
    }

    /** Empty if there are no rows. */
    String markdown() {
        return lines.isEmpty()
                ? ""
                : "## " + title + "\n\n" + line(columns) + "|---".repeat(columns.size()) + "|\n"
                        + String.join("", lines) + "\n";
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    private static String line(List<String> cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }
}
