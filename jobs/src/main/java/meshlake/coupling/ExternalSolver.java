package meshlake.coupling;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import meshlake.api.InputException;
import meshlake.api.Move;
import meshlake.api.Solver;
import meshlake.api.Step;
import meshlake.api.View;
import meshlake.solver.SolverCall;
import meshlake.solver.SolverFields;
import meshlake.spark.ShutdownHook;
import org.apache.commons.io.FileUtils;

/** A solver that is another program, run on the driver's machine; docs/solvers.md gives the files that pass between. */
public record ExternalSolver(List<String> program, String workingFolder, double timeout, List<String> patches)
        implements Solver {
    private static final String SPEED = "speed of ";
    private static final String REMESH = "remesh";
    private static final String LONGEST_STEP = "longest_step";
    private static final int LINES_SHOWN = 8;

    @Override
    public void plan(Move move) {
        move.limitDuration(move.state().getOrDefault(LONGEST_STEP, Double.POSITIVE_INFINITY));
        patches.forEach(patch -> move.setSpeed(patch, move.state().getOrDefault(SPEED + patch, 0.0)));
    }

    /** Uses more than the public interface, to stream the tables in both directions. */
    @Override
    public void solve(Step step) {
        SolverFields solverFields = ((SolverCall) step).solverFields();
        try {
            Path folder = Files.createTempDirectory("meshlake-solver");
            try {
                Path given = Files.createDirectory(folder.resolve("given"));
                Path output = Files.createDirectory(folder.resolve("answer"));
                CouplingInput.write(given, solverFields, step.startTime(), step.time(), report(step));
                execute(given, output, folder.resolve("output"));
                accept(step, solverFields, output);
            } finally {
                FileUtils.deleteQuietly(folder.toFile());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Map<String, Double> report(View view) {
        Map<String, Double> values = new TreeMap<>(view.state());
        values.keySet().removeIf(key -> key.startsWith(SPEED));
        return values;
    }

    /** Removes a request from the values that the program gave, and says whether it was made. */
    static boolean takeFlag(Map<String, Double> values, String key) {
        return Objects.requireNonNullElse(values.remove(key), 0.0) != 0;
    }

    private void execute(Path given, Path output, Path log) throws IOException {
        List<String> command = new ArrayList<>(program);
        command.addAll(List.of(given.toString(), output.toString()));
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        File folder = new File(workingFolder);
        Process process =
                builder.directory(folder.isDirectory() ? folder : null).start();
        Runnable kill = () -> {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        };
        ShutdownHook onSignal = new ShutdownHook(kill);
        try (onSignal) {
            process.getOutputStream().close();
            if (!process.waitFor((long) Math.ceil(1000 * timeout), TimeUnit.MILLISECONDS)) {
                throw new InputException(command.get(0) + " gave no answer within its timeout of " + timeout
                        + " seconds." + lastLines(log));
            }
            if (process.exitValue() != 0) {
                throw new InputException(command.get(0) + " exited with " + process.exitValue() + "." + lastLines(log));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted", e);
        } finally {
            kill.run();
        }
    }

    private static String lastLines(Path log) throws IOException {
        List<String> lines = new String(Files.readAllBytes(log), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.isBlank())
                .toList();
        return lines.stream()
                .skip(Math.max(0, lines.size() - LINES_SHOWN))
                .map(line -> "\n  " + line)
                .collect(Collectors.joining());
    }

    private void accept(Step step, SolverFields solverFields, Path folder) throws IOException {
        CouplingOutput output = new CouplingOutput(folder);
        output.setFields(solverFields);
        output.speeds(solverFields.mesh().template().labels())
                .forEach((patch, speed) -> step.state().put(SPEED + patch, speed));
        for (String patch : patches) {
            if (!(step.state().getOrDefault(SPEED + patch, -1.0) >= 0)) {
                throw new InputException("patches.arrow must give \"" + patch + "\" a speed of 0 or more.");
            }
        }
        step.state().remove(LONGEST_STEP);
        step.state().putAll(output.values());
        if (takeFlag(step.state(), REMESH)) {
            step.requestRemesh();
        }
        if (!(step.state().getOrDefault(LONGEST_STEP, 1.0) > 0)) {
            throw new InputException("values.arrow must give " + LONGEST_STEP + " above 0, or leave it out.");
        }
    }
}
