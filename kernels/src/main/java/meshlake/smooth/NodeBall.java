package meshlake.smooth;

import java.util.Arrays;
import meshlake.geometry.Vec3;
import meshlake.quality.DihedralQuality;
import meshlake.quality.ShapeMeasure;

/**
 * The ball of an existing or planned node, held as the faces opposite it. It evaluates the cells' quality with the node
 * at any position, without changing the mesh. An instance is reused from node to node.
 */
public final class NodeBall {
    /** Twelve coordinates for each cell: the triangle, anticlockwise seen from the centre, and then the centre. */
    private double[] corners = new double[12 * 64];

    private double[] weights = new double[64];
    private int count;
    private int lastWorst;
    private final ShapeMeasure measure;
    private final DihedralQuality quality;

    /** For each cell, the finest frame on its triangle. */
    private int[] frames = new int[64];

    private int centreFrame;

    public NodeBall(ShapeMeasure measure) {
        this.measure = measure;
        quality = new DihedralQuality(measure);
    }

    /** Says whose metric the centre has, wherever it is put. */
    public void setCentreFrame(int frame) {
        centreFrame = frame;
    }

    public void clear() {
        count = 0;
        lastWorst = 0;
    }

    /**
     * Adds the face opposite one corner of a cell.
     *
     * @param place {@code 4 * cell + corner} in the connectivity
     * @param weight the factor on the cell's quality
     */
    public void add(double[] xyz, int[] connectivity, int place, double weight) {
        if (count == weights.length) {
            weights = Arrays.copyOf(weights, 2 * count);
            corners = Arrays.copyOf(corners, 24 * count);
            frames = Arrays.copyOf(frames, 2 * count);
        }
        copy(xyz, 3 * connectivity[place ^ 1], 12 * count);
        copy(xyz, 3 * connectivity[place ^ 3], 12 * count + 3);
        copy(xyz, 3 * connectivity[place ^ 2], 12 * count + 6);
        frames[count] =
                measure.finer(connectivity[place ^ 1], measure.finer(connectivity[place ^ 2], connectivity[place ^ 3]));
        weights[count++] = weight;
    }

    public int count() {
        return count;
    }

    /** The lowest cubed mean ratio with the centre here. */
    public double worstRatio(Vec3 centre) {
        double worst = Double.POSITIVE_INFINITY;
        for (int i = 0; i < count && worst > 0; i++) {
            centre.store(corners, 4 * i + 3);
            worst = Math.min(
                    worst,
                    weights[i] * measure.meanRatioCubed(frame(i), corners, 4 * i, 4 * i + 1, 4 * i + 2, 4 * i + 3));
        }
        return worst;
    }

    /** The lowest {@link DihedralQuality} with the centre here, or any value up to {@code floor} if it is no higher than that. */
    public double worstQuality(Vec3 centre, double floor) {
        double worst = Double.POSITIVE_INFINITY;
        // The cell that was worst last time is the likeliest to end the loop.
        for (int seen = 0, i = lastWorst; seen < count && worst > floor; seen++, i = i + 1 == count ? 0 : i + 1) {
            centre.store(corners, 4 * i + 3);
            double value = DihedralQuality.weighted(
                    quality.of(frame(i), corners, 4 * i, 4 * i + 1, 4 * i + 2, 4 * i + 3), weights[i]);
            if (value < worst) {
                worst = value;
                lastWorst = i;
            }
        }
        return worst;
    }

    private int frame(int cell) {
        return measure.finer(frames[cell], centreFrame);
    }

    private void copy(double[] xyz, int from, int to) {
        corners[to] = xyz[from];
        corners[to + 1] = xyz[from + 1];
        corners[to + 2] = xyz[from + 2];
    }
}
