package meshlake.body;

import java.io.Serializable;
import java.util.Arrays;

/** A piecewise linear function of time, constant before the first knot and after the last. The times ascend. */
public record TimeTable(double[] times, double[] values) implements Serializable {
    public double at(double time) {
        int found = Arrays.binarySearch(times, time);
        int next = found >= 0 ? found : -found - 1;
        if (found >= 0 || next == 0 || next == times.length) {
            return values[Math.min(next, times.length - 1)];
        }
        double share = (time - times[next - 1]) / (times[next] - times[next - 1]);
        return values[next - 1] + share * (values[next] - values[next - 1]);
    }

    /** Exact, by the trapezoidal rule between the knots. */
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
