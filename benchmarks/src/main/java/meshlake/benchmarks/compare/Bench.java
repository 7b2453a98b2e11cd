package meshlake.benchmarks.compare;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import meshlake.benchmarks.Samples;
import meshlake.format.MeshFiles;
import meshlake.mesh.Mesh;
import org.apache.commons.io.FileUtils;

/** A folder in which programs are run and timed, one at a time. */
final class Bench {
    private static final String LAUNCHER = Samples.ROOT.resolve("meshlake").toString();

    private final Path folder;
    private final Cores cores;
    private final boolean alsoOneCore;
    private int runs;
    private boolean peerFailed;

    /** Wall times of a Meshlake command. */
    record Seconds(double twoCores, OptionalDouble oneCore) {}

    /** Among a command's arguments: a lake that must not be there when the command starts. */
    record NewLake(String name) {
        @Override
        public String toString() {
            return name;
        }
    }

    Bench(Path folder, Cores cores, boolean alsoOneCore) {
        this.folder = folder;
        this.cores = cores;
        this.alsoOneCore = alsoOneCore && cores.hasTwo();
    }

    /** The program of this name or path, if it is installed. */
    static Optional<Path> onPath(String program) {
        String places = program.contains("/") ? "" : System.getenv().getOrDefault("PATH", "");
        return Arrays.stream(places.split(File.pathSeparator))
                .map(place -> Path.of(place).resolve(program).toAbsolutePath())
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    Mesh read(String name) {
        return MeshFiles.read(file(name));
    }

    void write(Mesh mesh, String name) {
        MeshFiles.write(mesh, file(name));
    }

    /** Runs Meshlake once, for what it writes. */
    void prepare(Object... arguments) throws IOException {
        time(LAUNCHER, 2, arguments);
    }

    Seconds meshlake(Object... arguments) throws IOException {
        OptionalDouble oneCore = alsoOneCore ? OptionalDouble.of(time(LAUNCHER, 1, arguments)) : OptionalDouble.empty();
        return new Seconds(time(LAUNCHER, 2, arguments), oneCore);
    }

    /** Empty if the peer is not installed, or fails. */
    OptionalDouble peer(Peer peer, Object... arguments) {
        Optional<Path> program = peer.program();
        if (program.isEmpty()) {
            System.err.println(peer.title() + " is not installed.");
            return OptionalDouble.empty();
        }
        try {
            return OptionalDouble.of(time(program.get().toString(), 2, arguments));
        } catch (IOException failure) {
            System.err.println(failure.getMessage());
            peerFailed = true;
            return OptionalDouble.empty();
        }
    }

    boolean hasPeerFailed() {
        return peerFailed;
    }

    private double time(String program, int coreCount, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(cores.holdTo(coreCount));
        command.add(program);
        for (Object argument : arguments) {
            if (argument instanceof NewLake lake) {
                FileUtils.deleteDirectory(file(lake.name()).toFile());
            }
            command.add(argument.toString());
        }
        Path log = file("log-" + ++runs + ".txt");
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        int code = process.onExit().join().exitValue();
        double seconds = (System.nanoTime() - start) / 1e9;
        if (code != 0) {
            throw new IOException(String.join(" ", command) + " ended with " + code + ". See " + log);
        }
        System.err.printf(Locale.ROOT, "%7.1f s  %s%n", seconds, String.join(" ", command));
        return seconds;
    }
}
