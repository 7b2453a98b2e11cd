package meshlake.inspect;

import meshlake.geometry.Vec3;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** The eigenvalues of a second moment of vectors, and the direction in which those vectors spread least. */
record MomentAxes(double largest, double middle, double least, Vec3 leastDirection) {
    static MomentAxes of(RealMatrix moment) {
        SingularValueDecomposition decomposition = new SingularValueDecomposition(moment);
        double[] values = decomposition.getSingularValues();
        return new MomentAxes(
                values[0], values[1], values[2], Vec3.at(decomposition.getV().getColumn(2), 0));
    }
}
