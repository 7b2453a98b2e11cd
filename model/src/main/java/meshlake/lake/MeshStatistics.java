package meshlake.lake;

import java.io.Serializable;
import java.util.SortedMap;

/**
 * What the history records of a mesh.
 *
 * @param regions the statistics of each region, by tag
 * @param areas the area of each patch, by tag
 */
public record MeshStatistics(
        long nodes, OfCells whole, SortedMap<Integer, OfCells> regions, SortedMap<Integer, Double> areas)
        implements Serializable {
    /** The figures of a set of cells. Angles are in degrees. Without cells, the last three are NaN. */
    public record OfCells(long cells, double volume, double minDihedral, double maxDihedral, double meanImr)
            implements Serializable {
        public static final OfCells NONE = new OfCells(0, 0, Double.NaN, Double.NaN, Double.NaN);
    }

    public OfCells region(int tag) {
        return regions.getOrDefault(tag, OfCells.NONE);
    }

    public double area(int patch) {
        return areas.getOrDefault(patch, 0.0);
    }
}
