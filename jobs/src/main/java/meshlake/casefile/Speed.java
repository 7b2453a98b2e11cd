package meshlake.casefile;

import java.io.Serializable;
import java.util.Arrays;

/** How fast a front moves. No speed that a case file gives is negative. */
public sealed interface Speed extends Serializable {
    record Constant(double value) implements Speed {}

    /** Linear between the times, which ascend, and constant before the first and after the last. */
    record Table(double[] times, double[] speeds) implements Speed {
        public double at(double time) {
            int found = Arrays.binarySearch(times, time);
            int next = found >= 0 ? found : -found - 1;
            if (found >= 0 || next == 0 || next == times.length) {
                return speeds[Math.min(next, times.length - 1)];
            }
            double share = (time - times[next - 1]) / (times[next] - times[next - 1]);
            return speeds[next - 1] + share * (speeds[next] - speeds[next - 1]);
        }

        public double integral(double from, double to) {
            double sum = 0;
            double last = from;
            for (double time : times) {
                if (time > from && time < to) {
                    sum += (time - last) * (at(last) + at(time)) / 2;
                    last = time;
                }
            }
            return sum + (to - last) * (at(last) + at(to)) / 2;
        }
    }

    /** The values of a field with one component. */
    record OfField(String name) implements Speed {}

    /** What one of the case's solvers says. */
    record OfSolver(String name) implements Speed {}
}
