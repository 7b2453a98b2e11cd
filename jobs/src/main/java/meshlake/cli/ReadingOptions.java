package meshlake.cli;

import meshlake.Meshlake;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A mixin for the commands that read meshes. */
final class ReadingOptions {
    @Option(
            names = {"--labels", "--label-field"},
            paramLabel = "NAME",
            description = "The file's cell array that holds region and patch tags, if not the usual one.")
    @Nullable
    String labelField;

    /** The settings of a command that tells the terminal what it does. */
    Meshlake.Builder settings(Terminal terminal) {
        Meshlake.Builder settings = Meshlake.builder().notices(terminal::note);
        return labelField == null ? settings : settings.labels(labelField);
    }
}
