package meshlake.cli;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import meshlake.api.InputException;
import meshlake.format.io.AtomicFile;
import meshlake.lake.Checkpoint;
import meshlake.progress.Progress;
import meshlake.report.Report;
import meshlake.store.LakeArgument;
import meshlake.store.UserPaths;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        description = {
            "Write one page with a lake's charts and a 3-D view through time.",
            "It works offline and stays under 20 MB. The lake's run may still be going."
        },
        footer = {"", "Example:", "  meshlake report star star.html"})
final class ReportCommand implements Runnable {
    @Parameters(index = "0", paramLabel = "LAKE", description = "A lake, or LAKE@N to stop at checkpoint N.")
    String lake;

    @Parameters(index = "1", paramLabel = "OUT.html", description = "The page to write.")
    String output;

    @Mixin
    Terminal terminal;

    @Override
    public void run() {
        if (!output.toLowerCase(Locale.ROOT).matches("(?s).*\\.html?")) {
            throw new InputException(output + ": a report is a web page. Give it a name that ends in .html.");
        }
        Checkpoint last = LakeArgument.of(lake).checkpoint();
        UserPaths.write(output, path -> {
            AtomicFile.checkPlace(path);
            Report report;
            try (Progress progress = terminal.progress()) {
                report = Report.of(last, title(last), Report.GEOMETRY_BYTES, progress);
            }
            byte[] page = report.html().getBytes(StandardCharsets.UTF_8);
            AtomicFile.write(path, page);
            report.thinned().forEach(note -> terminal.note("Thinned: " + note));
            terminal.note(
                    String.format(Locale.ROOT, "Wrote %s (%.1f MB). Open it in a browser.", output, page.length / 1e6));
        });
    }

    /** The folder's own name, since a page that is mailed should not tell where the lake is kept. */
    private static String title(Checkpoint last) {
        String place = last.folder().toString().replaceFirst("[/\\\\.]+$", "");
        String name = place.substring(Math.max(place.lastIndexOf('/'), place.lastIndexOf('\\')) + 1);
        return name.isEmpty() ? "lake" : name;
    }
}
