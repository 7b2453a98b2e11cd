package meshlake.store;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.format.TimeSeries;
import meshlake.lake.Checkpoint;
import meshlake.lake.Lake;

/** A lake as a time series for ParaView. */
public final class TimeSeriesExport {
    private TimeSeriesExport() {}

    /** Writes the last mesh of each time, up to the given checkpoint, and returns how many those are. */
    public static int write(Checkpoint last, String name) {
        Lake lake = Lake.open(last.folder());
        SortedMap<Double, Integer> lastAt = new TreeMap<>();
        for (int number : lake.unpruned()) {
            if (number <= last.manifest().checkpoint()) {
                lastAt.put(lake.manifest(number).event().time(), number);
            }
        }
        double[] times = lastAt.keySet().stream().mapToDouble(time -> time).toArray();
        List<Integer> numbers = List.copyOf(lastAt.values());
        UserPaths.write(
                name,
                path -> TimeSeries.write(
                        path,
                        times,
                        frame -> lake.checkpoint(numbers.get(frame)).wholeMesh()));
        return times.length;
    }
}
