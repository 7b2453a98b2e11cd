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
import meshlake.format.MeshFiles;
import meshlake.lake.Lake;
import meshlake.lake.Manifest;
import meshlake.mesh.Mesh;
import meshlake.storage.LocalFolder;

/** A folder in which programs are run and timed, one at a time. */
final class Bench {
    private final Path folder;
    private final Cores cores;
    private final Path launcher;
    private int runs;
    private boolean peerFailed;

    Bench(Path folder, Cores cores, Path launcher) {
        this.folder = folder;
        this.cores = cores;
        this.launcher = launcher;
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

    List<Manifest> history(String lake) {
        return Lake.open(new LocalFolder(file(lake))).history();
    }

    Cost meshlake(Object... arguments) throws IOException {
        return time(process(launcher, 2, arguments));
    }

    /** Empty if a process cannot be held to one core. */
    Optional<Cost> meshlakeOnOneCore(Object... arguments) throws IOException {
        return cores.hasTwo() ? Optional.of(time(process(launcher, 1, arguments))) : Optional.empty();
    }

    /** With options for the JVM, such as {@code -Xmx2g}. */
    Cost meshlakeIn(String options, Object... arguments) throws IOException {
        ProcessBuilder process = process(launcher, 2, arguments);
        process.environment().merge("JAVA_OPTS", options, (given, added) -> given + " " + added);
        return time(process);
    }

    /** Empty if the peer is not installed, or fails. */
    Optional<Cost> peer(Peer peer, Object... arguments) {
        Optional<Path> program = peer.program();
        if (program.isEmpty()) {
            System.err.println(peer.title() + " is not installed.");
            return Optional.empty();
        }
        try {
            ProcessBuilder process = process(program.get(), 2, arguments);
            // Debian's OpenFOAM does not find its own files.
            process.environment().putIfAbsent("WM_PROJECT_DIR", "/usr/share/openfoam");
            // CalculiX takes one core unless it is told otherwise.
            process.environment().putIfAbsent("OMP_NUM_THREADS", "2");
            return Optional.of(time(process));
        } catch (IOException failure) {
            System.err.println(failure.getMessage());
            peerFailed = true;
            return Optional.empty();
        }
    }

    boolean hasPeerFailed() {
        return peerFailed;
    }

    private ProcessBuilder process(Path program, int coreCount, Object... arguments) {
        List<String> command = new ArrayList<>(cores.holdTo(coreCount));
        command.add(program.toString());
        Arrays.stream(arguments).map(Object::toString).forEach(command::add);
        return new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    }

    private Cost time(ProcessBuilder builder) throws IOException {
        String command = String.join(" ", builder.command());
        Path log = file("log-" + ++runs + ".txt");
        Process process = builder.redirectOutput(log.toFile()).start();
        Cost cost = Cost.of(process);
        if (process.exitValue() != 0) {
            throw new IOException(command + " ended with " + process.exitValue() + ". See " + log);
        }
        System.err.printf(Locale.ROOT, "%7.1f s  %s%n", cost.seconds(), command);
        return cost;
    }
}
