package meshlake.format.assembly;

import java.util.ArrayList;
import java.util.List;
import meshlake.geometry.Predicates;
import meshlake.mesh.CellShape;

/**
 * A pyramid, prism or hexahedron of a file. Given a rank for each node, it is split by joining its lowest corner to the sides that
 * lack it. Each quadrilateral is then halved at its own lowest corner, so neighbours agree. This is a pulling triangulation.
 */
record RawParent(int element, int[] nodes) {
    CellShape shape() {
        return CellShape.withCorners(nodes.length);
    }

    /** Each child as four of the parent's corners. They have the parent's orientation. */
    List<int[]> children(long[] ranks) {
        CellShape shape = shape();
        int apex = 0;
        for (int corner = 1; corner < nodes.length; corner++) {
            apex = ranks[nodes[corner]] < ranks[nodes[apex]] ? corner : apex;
        }
        List<int[]> children = new ArrayList<>(shape.sides());
        for (int side = 0; side < shape.sides(); side++) {
            int low = lowestOn(side, ranks);
            for (int k = 1; shape.sideCorner(side, low) != apex && k + 1 < shape.sideSize(side); k++) {
                children.add(new int[] {
                    apex,
                    shape.sideCorner(side, low),
                    shape.sideCorner(side, low + k),
                    shape.sideCorner(side, low + k + 1)
                });
            }
        }
        return children;
    }

    /** The place, among the corners of a side, of the one with the lowest rank. */
    int lowestOn(int side, long[] ranks) {
        int low = 0;
        for (int k = 1; k < shape().sideSize(side); k++) {
            low = ranks[sideNode(side, k)] < ranks[sideNode(side, low)] ? k : low;
        }
        return low;
    }

    /** The edge from corner {@code k} of a quadrilateral side to the opposite one. */
    long diagonal(int side, int k) {
        return edge(sideNode(side, k), sideNode(side, k + 2));
    }

    int sideNode(int side, int k) {
        return nodes[shape().sideCorner(side, k)];
    }

    /** The least volume of a child over their mean. It is not above zero if one is flat, or inverted against the others. */
    double volumeRatio(double[] xyz, long[] ranks) {
        List<int[]> children = children(ranks);
        double sum = 0, least = Double.POSITIVE_INFINITY, most = Double.NEGATIVE_INFINITY;
        for (int[] child : children) {
            double volume =
                    Predicates.determinant(xyz, nodes[child[0]], nodes[child[1]], nodes[child[2]], nodes[child[3]]);
            sum += volume;
            least = Math.min(least, volume);
            most = Math.max(most, volume);
        }
        return sum == 0 ? 0 : (sum > 0 ? least : most) * children.size() / sum;
    }

    static long edge(int a, int b) {
        return (long) Math.min(a, b) << Integer.SIZE | Math.max(a, b);
    }
}
