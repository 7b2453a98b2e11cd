package meshlake.adapt;

import java.io.Serializable;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * Flags the cells that break a solver's Courant limit.
 *
 * @param field the node or cell field whose magnitude is the signal speed; without one, {@code speed} is used
 * @param shortestTime the least time that a signal may take to cross a cell; zero for no limit
 */
public record CourantCriterion(@Nullable String field, double speed, double shortestTime) implements Serializable {
    public static final CourantCriterion NONE = new CourantCriterion(null, 0, 0);

    /** Hardly any new cell has a height below its size divided by this. */
    private static final double SIZE_OVER_HEIGHT = 4;

    /** At each node, the size from which new cells keep the limit. */
    public double[] leastSizes(Mesh partition) {
        double[] sizes = new double[partition.nodes().count()];
        IntToDoubleFunction speeds = speedsOf(partition);
        for (int cell = 0; cell < partition.cells().count(); cell++) {
            double size = SIZE_OVER_HEIGHT * shortestTime * speeds.applyAsDouble(cell);
            for (int k = 0; k < 4 && Double.isFinite(size); k++) {
                int node = partition.cells().node(cell, k);
                sizes[node] = Math.max(sizes[node], size);
            }
        }
        return sizes;
    }

    /** Tests whether a cell's lowest height is less than the distance that the signal travels in the shortest time. */
    IntPredicate crossesTooSoon(Mesh partition) {
        if (shortestTime == 0) {
            return cell -> false;
        }
        IntToDoubleFunction speeds = speedsOf(partition);
        return cell -> lowestHeight(partition, cell) < shortestTime * speeds.applyAsDouble(cell);
    }

    private IntToDoubleFunction speedsOf(Mesh partition) {
        Optional<Field> speeds = partition.fields().stream()
                .filter(given -> given.name().equals(field) && given.location() != Location.FACE)
                .findFirst();
        return cell -> speeds.map(given -> fastest(partition, given, cell)).orElse(speed);
    }

    private static double fastest(Mesh partition, Field speeds, int cell) {
        double most = 0;
        for (int corner = 0; corner < 4; corner++) {
            int row = speeds.location() == Location.CELL
                    ? cell
                    : partition.cells().node(cell, corner);
            double squared = 0;
            for (int at = speeds.components() * row; at < speeds.components() * (row + 1); at++) {
                squared += speeds.values()[at] * speeds.values()[at];
            }
            most = Math.max(most, squared);
        }
        return Math.sqrt(most);
    }

    private static double lowestHeight(Mesh partition, int cell) {
        double largest = 0;
        for (int slot = 4 * cell; slot < 4 * cell + 4; slot++) {
            largest = Math.max(largest, partition.sideArea(slot).length());
        }
        return 3 * partition.volume(cell) / largest;
    }
}
