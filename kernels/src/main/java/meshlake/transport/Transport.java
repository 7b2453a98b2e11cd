package meshlake.transport;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import meshlake.api.Location;
import meshlake.api.Partition;
import meshlake.api.Settings;
import meshlake.api.Solver;
import meshlake.api.Step;
import meshlake.api.View;

/**
 * Carries a scalar along a uniform flow, by upwind finite volumes on the moving mesh. It uses nothing but {@code
 * meshlake.api}, and is the model to copy for a solver of your own.
 *
 * <p>The volume that passes each side is the flow's, less what the side itself swept. Those add up to the change in the
 * cell's volume (the geometric conservation law), so a uniform field stays uniform. The flow ignores walls: unless
 * {@code inflow} is given, what leaves through the boundary comes back, mixed, wherever flow enters, so the total stays.
 */
public final class Transport implements Solver {
    /** The share of its volume that a cell may give away in one sub-step. */
    private static final double COURANT = 0.9;

    /** A scratch field: a cell's old and new volume, and the volume that leaves through each side. */
    private static final String VOLUMES = "transport volumes";

    private final String field;
    private final double[] velocity;
    private final double inflow;
    private final double[] blob;

    public Transport(Settings settings) {
        field = settings.text("field");
        velocity = settings.has("velocity") ? settings.numbers("velocity", 3) : new double[3];
        inflow = settings.has("inflow") ? settings.number("inflow") : Double.NaN;
        blob = settings.has("blob") ? settings.numbers("blob", 4) : new double[0];
    }

    @Override
    public void solve(Step step) {
        // Tasks are sent to other machines, so they use these copies and not the solver itself.
        String name = field;
        double[] start = blob;
        double duration = step.time() - step.startTime();
        double[] drift = Arrays.stream(velocity).map(speed -> speed * duration).toArray();
        if (duration == 0) {
            step.setField(
                    name,
                    Location.CELL,
                    1,
                    partition -> start.length == 0 ? partition.field(name, Location.CELL) : blob(partition, start));
            return;
        }
        step.setField(VOLUMES, Location.CELL, 6, partition -> volumes(partition, drift));
        int count = (int) Math.ceil(step.reduce(Transport::maxGivenAway, Math::max) / COURANT);
        for (int done = 0; done < count; done++) {
            double[] boundary = Double.isNaN(inflow)
                    ? step.reduce(partition -> boundaryFlows(partition, name), Transport::sum)
                    : new double[] {1, 1, inflow};
            int sub = done;
            step.setField(name, Location.CELL, 1, partition -> advanced(partition, name, sub, count, boundary));
        }
        step.removeField(VOLUMES, Location.CELL);
    }

    @Override
    public Map<String, Double> report(View view) {
        String name = field;
        return Map.of("total_" + name, view.reduce(partition -> total(partition, name), Double::sum));
    }

    private static double[] volumes(Partition partition, double[] drift) {
        double[] from = partition.oldPositions();
        double[] to = partition.positions();
        double[] volumes = new double[6 * partition.count(Location.CELL)];
        for (int cell : ownCells(partition)) {
            volumes[6 * cell] = SweptVolumes.volume(partition, from, cell);
            volumes[6 * cell + 1] = SweptVolumes.volume(partition, to, cell);
            for (int side = 0; side < 4; side++) {
                volumes[6 * cell + 2 + side] = SweptVolumes.outflow(partition, cell, side, from, to, drift);
            }
        }
        return volumes;
    }

    private static double maxGivenAway(Partition partition) {
        double[] volumes = partition.field(VOLUMES, Location.CELL);
        double most = 0;
        for (int cell : ownCells(partition)) {
            double leaving = Arrays.stream(volumes, 6 * cell + 2, 6 * cell + 6)
                    .filter(flow -> flow > 0)
                    .sum();
            // Where a front has cut cells, old positions are interpolated, and a sliver may have had no volume.
            double least = Math.max(volumes[6 * cell + 1] / 100, Math.min(volumes[6 * cell], volumes[6 * cell + 1]));
            most = Math.max(most, leaving / least);
        }
        return most;
    }

    /** The volume that enters through the boundary, the volume that leaves, and the scalar that leaves with it. */
    private static double[] boundaryFlows(Partition partition, String name) {
        double[] volumes = partition.field(VOLUMES, Location.CELL);
        double[] values = partition.field(name, Location.CELL);
        double[] sums = new double[3];
        for (int cell : ownCells(partition)) {
            for (int side = 0; side < 4; side++) {
                double flow = partition.neighbour(cell, side) < 0 ? volumes[6 * cell + 2 + side] : 0;
                sums[0] += Math.max(0, -flow);
                sums[1] += Math.max(0, flow);
                sums[2] += Math.max(0, flow) * values[cell];
            }
        }
        return sums;
    }

    /** One of {@code count} sub-steps, written as a change of the value so that a uniform field keeps its bits. */
    private static double[] advanced(Partition partition, String name, int sub, int count, double[] boundary) {
        double[] volumes = partition.field(VOLUMES, Location.CELL);
        double[] values = partition.field(name, Location.CELL);
        double[] next = values.clone();
        double mixed = Math.max(Double.MIN_NORMAL, Math.max(boundary[0], boundary[1]));
        for (int cell : ownCells(partition)) {
            double gain = 0;
            for (int side = 0; side < 4; side++) {
                int upwind = partition.neighbour(cell, side);
                double excess = upwind >= 0
                        ? values[upwind] - values[cell]
                        : (boundary[2] - boundary[1] * values[cell]) / mixed;
                gain += Math.max(0, -volumes[6 * cell + 2 + side]) / count * excess;
            }
            next[cell] +=
                    gain / (volumes[6 * cell] + (sub + 1.0) / count * (volumes[6 * cell + 1] - volumes[6 * cell]));
        }
        return next;
    }

    /** A bell that is one at the given point and zero from the given radius on. */
    private static double[] blob(Partition partition, double[] ball) {
        double[] xyz = partition.positions();
        double[] values = new double[partition.count(Location.CELL)];
        for (int cell : ownCells(partition)) {
            double squared = 0;
            for (int axis = 0; axis < 3; axis++) {
                double offset = -ball[axis];
                for (int corner = 0; corner < 4; corner++) {
                    offset += xyz[3 * partition.cellNode(cell, corner) + axis] / 4;
                }
                squared += offset * offset;
            }
            double height = Math.max(0, 1 - squared / (ball[3] * ball[3]));
            values[cell] = height * height;
        }
        return values;
    }

    /** The values belong to the old positions until the step is solved. */
    private static double total(Partition partition, String name) {
        double[] xyz = partition.oldPositions();
        double[] values = partition.field(name, Location.CELL);
        return Arrays.stream(ownCells(partition))
                .mapToDouble(cell -> values[cell] * SweptVolumes.volume(partition, xyz, cell))
                .sum();
    }

    private static int[] ownCells(Partition partition) {
        return IntStream.range(0, partition.count(Location.CELL))
                .filter(cell -> partition.owns(Location.CELL, cell))
                .toArray();
    }

    private static double[] sum(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] + b[i]).toArray();
    }
}
