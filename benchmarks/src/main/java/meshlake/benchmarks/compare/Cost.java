package meshlake.benchmarks.compare;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/**
 * What a process took.
 *
 * @param seconds of wall time
 * @param peakBytes of resident memory; zero on a system that does not tell
 */
record Cost(double seconds, long peakBytes) {
    private static final String PEAK = "VmHWM:";
    private static final int POLL_MILLISECONDS = 50;

    /** Waits for a process that has just been started. */
    static Cost of(Process process) throws InterruptedIOException {
        long start = System.nanoTime();
        long peak = 0;
        try {
            while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                peak = Math.max(peak, peakBytes(process));
            }
        } catch (InterruptedException e) {
            process.destroy();
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
        return new Cost((System.nanoTime() - start) / 1e9, peak);
    }

    String time() {
        return Table.format("%.1f", seconds);
    }

    String memory() {
        return peakBytes == 0 ? "" : Table.format("%.1f", peakBytes / 1e9);
    }

    private static long peakBytes(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                    .filter(line -> line.startsWith(PEAK))
                    .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException endedOrNotLinux) {
            return 0;
        }
    }
}
