package meshlake.report;

import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import meshlake.geometry.Vec3;
import meshlake.mesh.Cells;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.ParentCells;
import meshlake.metric.CurvedLayers;
import meshlake.quality.CellMeasures;
import meshlake.quality.ShapeMeasure;

/**
 * The quality of all cells of a region, however the view is thinned. It adds up over partitions.
 *
 * @param smallestAngles how many cells have their smallest dihedral angle in each of the equal bins from 0° to 180°
 * @param inMetric whether the cells were measured in the mesh's metric
 */
record RegionQuality(long[] smallestAngles, long[] largestAngles, Worst worst, boolean inMetric) {
    private static final int BINS = 60;

    /**
     * The cell with the largest inverse mean ratio.
     *
     * @param id as text, since JavaScript's numbers hold only 53 bits
     * @param corners twelve coordinates, from the centre
     */
    record Worst(
            String id,
            int partition,
            double imr,
            double smallestAngle,
            double largestAngle,
            Vec3 centre,
            float[] corners) {}

    /** By the place of each region's name. {@link CurvedLayers} and {@link ParentCells} are left out, and so are regions with no other cells. */
    static SortedMap<Integer, RegionQuality> of(PartitionAngles partition, LabelIndex regions) {
        Map<Integer, Integer> placeOfTag = regions.places(partition.manifest());
        int[] places = Arrays.stream(partition.mesh().cells().regions())
                .map(tag -> placeOfTag.getOrDefault(tag, 0))
                .toArray();
        IntPredicate inLayer = CurvedLayers.cellsOf(partition.mesh()).or(new ParentCells(partition.mesh())::isChild);
        SortedMap<Integer, RegionQuality> qualities = new TreeMap<>();
        for (int place = 0; place < regions.titles().size(); place++) {
            int region = place;
            int[] cells = FlatArrays.where(places.length, cell -> places[cell] == region && !inLayer.test(cell));
            if (cells.length > 0) {
                qualities.put(
                        region,
                        new RegionQuality(
                                histogram(partition.smallestAngles(), cells),
                                histogram(partition.largestAngles(), cells),
                                worst(partition, cells),
                                !partition.measure().equals(ShapeMeasure.EUCLIDEAN)));
            }
        }
        return qualities;
    }

    RegionQuality plus(RegionQuality other) {
        return new RegionQuality(
                sum(smallestAngles, other.smallestAngles),
                sum(largestAngles, other.largestAngles),
                other.worst.imr > worst.imr ? other.worst : worst,
                inMetric);
    }

    private static long[] histogram(double[] angles, int[] cells) {
        long[] counts = new long[BINS];
        for (int cell : cells) {
            counts[Math.min(BINS - 1, (int) (angles[cell] * BINS / 180))]++;
        }
        return counts;
    }

    private static long[] sum(long[] a, long[] b) {
        return IntStream.range(0, BINS).mapToLong(bin -> a[bin] + b[bin]).toArray();
    }

    private static Worst worst(PartitionAngles partition, int[] among) {
        CellMeasures.Worst worst =
                CellMeasures.of(partition.mesh(), among, partition.measure()).worst();
        Cells cells = partition.mesh().cells();
        int cell = Arrays.binarySearch(cells.ids(), worst.id());
        float[] corners = new float[12];
        for (int at = 0; at < corners.length; at++) {
            Vec3 corner = partition.mesh().nodes().point(cells.node(cell, at / 3));
            corners[at] = (float) corner.minus(worst.centre()).get(at % 3);
        }
        return new Worst(
                Long.toString(worst.id()),
                partition.number(),
                worst.imr(),
                partition.smallestAngles()[cell],
                partition.largestAngles()[cell],
                worst.centre(),
                corners);
    }
}
