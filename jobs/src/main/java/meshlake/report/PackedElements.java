package meshlake.report;

import com.carrotsearch.hppc.ByteArrayList;
import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import meshlake.geometry.Box;
import meshlake.geometry.MortonOrder;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Incidence;

/**
 * {@link DrawnElements} in about five bytes an element, as the page's {@code data.js} reads it. Points are sorted along a curve and
 * elements by their lowest corner, so that the differences between neighbours are small. Those are written as zigzag
 * varints and compressed: coordinates by axis, corners by rank, each column, and then any displacements by axis.
 *
 * @param quantum the unit of the coordinates, which count from the box's least corner
 * @param displacementQuantum the unit of the displacements; 0 if there are none
 * @param ranges of each column
 * @param merged whether the elements are coarser than the mesh's own
 */
record PackedElements(
        int points,
        int count,
        Box box,
        double quantum,
        double displacementQuantum,
        List<Range> ranges,
        boolean merged,
        @JsonIgnore byte[] gzip) {
    /** Values become 1 to 1 + LEVELS within their range, and 0 if they are not finite. More would not show in a colour. */
    private static final int LEVELS = 126;

    /** The largest displacement is this many of their units. */
    private static final int DISPLACEMENT_STEPS = 1000;

    /** Coarsening aims this far below the limit, since fewer elements cost more each. */
    private static final double MARGIN = 0.95;

    /** The least and greatest finite value; infinite if there is none. */
    record Range(double low, double high) {
        static Range of(double[] values) {
            DoubleSummaryStatistics finite =
                    Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
            return new Range(finite.getMin(), finite.getMax());
        }
    }

    /** Coarsens the elements for as long as they take more than this many bytes. */
    static PackedElements within(DrawnElements drawn, long bytes) {
        PackedElements packed = of(drawn);
        while (packed.gzip.length > bytes && packed.count > 0) {
            packed = of(drawn.coarsenedTo((int) (MARGIN * packed.count * bytes / packed.gzip.length)));
        }
        return packed;
    }

    static PackedElements of(DrawnElements drawn) {
        Box box = Box.around(drawn.xyz());
        double quantum = drawn.longestSide() / DrawnElements.RESOLUTION;
        int[] points = MortonOrder.of(drawn.xyz());
        ByteArrayList out = new ByteArrayList();
        for (int axis = 0; axis < 3; axis++) {
            int[] steps = new int[points.length];
            for (int i = 0; i < points.length; i++) {
                steps[i] = (int) Math.round(
                        (drawn.xyz()[3 * points[i] + axis] - box.min().get(axis)) / quantum);
            }
            writeDifferences(steps, out);
        }
        int[] elements = writeCorners(drawn, points, out);
        List<Range> ranges = new ArrayList<>();
        for (int column = 0; column < drawn.columns().size(); column++) {
            double[] values = FlatArrays.pick(drawn.columns().get(column), 1, elements);
            ranges.add(Range.of(values));
            if (column < ColourColumns.CATEGORIES) {
                writeDifferences(Arrays.stream(values).mapToInt(v -> (int) v).toArray(), out);
            } else {
                writeLevels(values, ranges.get(column), out);
            }
        }
        double unit = Arrays.stream(drawn.displacements()).map(Math::abs).max().orElse(0) / DISPLACEMENT_STEPS;
        for (int axis = 0; axis < 3 && unit > 0; axis++) {
            int along = axis;
            writeDifferences(
                    Arrays.stream(points)
                            .map(point -> (int) Math.round(drawn.displacements()[3 * point + along] / unit))
                            .toArray(),
                    out);
        }
        byte[] gzip = Gzip.of(out.toArray());
        return new PackedElements(
                points.length, elements.length, box, quantum, unit, ranges, drawn.spacing() > 0, gzip);
    }

    /** Returns the order in which the elements were written. */
    private static int[] writeCorners(DrawnElements drawn, int[] points, ByteArrayList out) {
        int width = drawn.width();
        int[] rank = new int[points.length];
        for (int i = 0; i < points.length; i++) {
            rank[points[i]] = i;
        }
        int[] corners = FlatArrays.pick(rank, drawn.corners());
        int[] lowest = new int[drawn.count()];
        for (int element = 0; element < lowest.length; element++) {
            Arrays.sort(corners, width * element, width * (element + 1));
            lowest[element] = corners[width * element];
        }
        int[] order = Incidence.of(lowest, points.length).places();
        writeDifferences(FlatArrays.pick(lowest, order), out);
        for (int k = 1; k < width; k++) {
            for (int element : order) {
                write(corners[width * element + k] - corners[width * element + k - 1], out);
            }
        }
        return order;
    }

    private static void writeLevels(double[] values, Range range, ByteArrayList out) {
        for (double value : values) {
            double share = range.high > range.low ? (value - range.low) / (range.high - range.low) : 0;
            out.add((byte) (Double.isFinite(value) ? 1 + Math.round(LEVELS * share) : 0));
        }
    }

    private static void writeDifferences(int[] values, ByteArrayList out) {
        for (int i = 0; i < values.length; i++) {
            int difference = values[i] - (i == 0 ? 0 : values[i - 1]);
            write(difference << 1 ^ difference >> 31, out);
        }
    }

    private static void write(int value, ByteArrayList out) {
        int rest = value;
        for (; rest >= 0x80; rest >>>= 7) {
            out.add((byte) (rest | 0x80));
        }
        out.add((byte) rest);
    }
}
