package meshlake.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.Optional;
import meshlake.api.InputException;
import meshlake.spark.ShutdownHook;
import meshlake.text.Spelling;
import org.apache.commons.lang3.exception.ExceptionUtils;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever stopped a command into a few lines and an exit code. */
final class Failures {
    static final int OTHER = 1;
    static final int MISTAKE = 2;

    private Failures() {}

    static int ofUsage(ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        PrintWriter err = command.getErr();
        err.println("meshlake: " + describe(mistake));
        err.println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
        return MISTAKE;
    }

    /** For Ctrl-C or SIGTERM. The lake is that of a run, or empty for any other command. */
    static void reportStop(String lake, PrintWriter err) {
        // A progress bar or the terminal's ^C may be on the current line.
        err.println();
        err.println(
                lake.isEmpty()
                        ? "meshlake: stopped before it finished. Give the same command to start it again."
                        : "meshlake: stopped. Every checkpoint in " + lake
                                + " is good; give the same command to resume from the last.");
        err.flush();
    }

    /** Looks through the causes, since Spark wraps what a task throws. */
    static int report(Throwable failure, PrintWriter err, boolean verbose) {
        if (ShutdownHook.isJvmStopping()) {
            // Spark stops under the running job, whose failure is then only an effect of the signal.
            return OTHER;
        }
        if (verbose) {
            failure.printStackTrace(err);
        }
        List<Throwable> chain = ExceptionUtils.getThrowableList(failure);
        Optional<String> mistake = first(chain, InputException.class)
                .map(Throwable::getMessage)
                .or(() -> first(chain, AccessDeniedException.class)
                        .map(denied -> denied.getFile() + ": you have no permission. Choose another place."));
        err.println("meshlake: " + mistake.orElseGet(() -> describe(chain, verbose)));
        return mistake.isPresent() ? MISTAKE : OTHER;
    }

    private static String describe(ParameterException mistake) {
        if (!(mistake instanceof UnmatchedArgumentException unmatched)) {
            return String.valueOf(mistake.getMessage());
        }
        String word = unmatched.getUnmatched().get(0);
        CommandLine command = mistake.getCommandLine();
        if (unmatched.isUnknownOption()) {
            List<String> options = command.getCommandSpec().options().stream()
                    .map(CommandLine.Model.OptionSpec::longestName)
                    .toList();
            return "there is no option " + word + ". " + Spelling.cure(word.split("=", -1)[0], options);
        }
        return command.getSubcommands().isEmpty()
                ? "\"" + word + "\" is one argument too many."
                : "there is no command \"" + word + "\". "
                        + Spelling.cure(word, command.getSubcommands().keySet());
    }

    private static String describe(List<Throwable> chain, boolean verbose) {
        if (first(chain, OutOfMemoryError.class).isPresent()) {
            return "out of memory with a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB. Give it more, as"
                    + " with JAVA_OPTS=-Xmx8g, or use more --partitions and a lake in place of a file.";
        }
        Throwable root = chain.get(chain.size() - 1);
        String what = first(chain, IOException.class).isPresent()
                ? "a file could not be read or written: "
                        + firstLine(root.toString().replace("java.io.IOException: ", ""))
                : "failed: " + firstLine(root.toString());
        return verbose ? what : what + "\nRun it again with --verbose for the stack trace.";
    }

    private static String firstLine(String text) {
        return text.lines().findFirst().orElse("");
    }

    private static <T> Optional<T> first(List<Throwable> chain, Class<T> kind) {
        return chain.stream().filter(kind::isInstance).map(kind::cast).findFirst();
    }
}
