package meshlake.quality;

/**
 * Measures the shapes of cells, either as they are or as a metric sees them. A metric varies from node to node, so each
 * cell is measured in one <em>frame</em>: the metric of its finest node, given by that node's index.
 */
public interface ShapeMeasure {
    ShapeMeasure EUCLIDEAN = new ShapeMeasure() {
        @Override
        public int finer(int frame, int other) {
            return frame;
        }

        @Override
        public double meanRatioCubed(int frame, double[] xyz, int a, int b, int c, int d) {
            return TetShape.meanRatioCubed(xyz, a, b, c, d);
        }

        @Override
        public void dihedralCosines(int frame, double[] xyz, int a, int b, int c, int d, double[] out) {
            TetShape.dihedralCosines(xyz, a, b, c, d, out);
        }

        @Override
        public double inverseMeanRatio(double[] xyz, int a, int b, int c, int d) {
            return TetShape.inverseMeanRatio(xyz, a, b, c, d);
        }
    };

    /** Of two frames, the one that asks for the smaller volume. */
    int finer(int frame, int other);

    /** As {@link TetShape#meanRatioCubed}. The coordinates need not be numbered as the frames are. */
    double meanRatioCubed(int frame, double[] xyz, int a, int b, int c, int d);

    /** As {@link TetShape#dihedralCosines}. */
    void dihedralCosines(int frame, double[] xyz, int a, int b, int c, int d, double[] out);

    default int frameOf(int a, int b, int c, int d) {
        return finer(finer(a, b), finer(c, d));
    }

    default double meanRatioCubed(double[] xyz, int a, int b, int c, int d) {
        return meanRatioCubed(frameOf(a, b, c, d), xyz, a, b, c, d);
    }

    default double inverseMeanRatio(double[] xyz, int a, int b, int c, int d) {
        return TetShape.inverseCubeRoot(meanRatioCubed(xyz, a, b, c, d));
    }

    default void dihedralCosines(double[] xyz, int a, int b, int c, int d, double[] out) {
        dihedralCosines(frameOf(a, b, c, d), xyz, a, b, c, d, out);
    }
}
