package meshlake.benchmarks.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Holds a process to some cores, compiler and collector threads included.
 *
 * @param allowed the numbers of the cores that may be used; none if this machine cannot hold a process to them
 */
record Cores(List<String> allowed) {
    private static final String ALLOWED = "Cpus_allowed_list:";

    static Cores ofThisMachine() throws IOException {
        Path status = Path.of("/proc/self/status");
        if (Bench.onPath("taskset").isEmpty() || !Files.exists(status)) {
            return new Cores(List.of());
        }
        return Files.readAllLines(status).stream()
                .filter(line -> line.startsWith(ALLOWED))
                .map(line -> parse(line.substring(ALLOWED.length()).trim()))
                .findFirst()
                .orElse(new Cores(List.of()));
    }

    /** Reads a list such as {@code 0-3,8}. */
    static Cores parse(String ranges) {
        return new Cores(Arrays.stream(ranges.split(","))
                .map(range -> range.split("-"))
                .flatMapToInt(ends ->
                        IntStream.rangeClosed(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1])))
                .mapToObj(Integer::toString)
                .toList());
    }

    boolean hasTwo() {
        return allowed.size() >= 2;
    }

    /** What to put before a command. */
    List<String> holdTo(int count) {
        return hasTwo() ? List.of("taskset", "-c", String.join(",", allowed.subList(0, count))) : List.of();
    }

    @Override
    public String toString() {
        return hasTwo() ? "2 cores" : "all " + Runtime.getRuntime().availableProcessors() + " cores";
    }
}
