package meshlake.adapt;

import java.io.Serializable;
import meshlake.geometry.Vec3;
import meshlake.mesh.FrozenCells;
import meshlake.mesh.Mesh;
import meshlake.mesh.Tet;
import meshlake.quality.TetShape;

/**
 * The number of cells that are much too large, or much too small, and the worst of them. It adds up over partitions.
 */
public record SizeError(long cells, double asked, double reached, Vec3 place) implements Serializable {
    /** No operator makes an edge of this many sizes, so a longer one could not be split. */
    public static final double TOO_LONG = 2;

    /**
     * Single short edges are common, so a cell is too small only if its longest edge is below the size divided by this.
     */
    public static final double TOO_SHORT = 3;

    public static final SizeError NONE = new SizeError(0, 1, 1, Vec3.ZERO);

    /** The cells that are too large, and those that are too small. */
    public record Both(SizeError tooLarge, SizeError tooSmall) implements Serializable {
        public Both plus(Both other) {
            return new Both(tooLarge.plus(other.tooLarge), tooSmall.plus(other.tooSmall));
        }
    }

    /** Measures each cell that is not frozen by its longest edge. The partition must have its {@link RemeshFields#SIZE}. */
    public static Both of(Mesh partition, SizeLimits limits) {
        double[] sizes = limits.atNodes(partition);
        SizeQuadrature quadrature = new SizeQuadrature(partition, limits, sizes);
        FrozenCells frozen = new FrozenCells(partition);
        SizeError tooLarge = NONE;
        SizeError tooSmall = NONE;
        for (int cell = 0; cell < partition.cells().count(); cell++) {
            double squared = longestSquared(partition, cell, sizes);
            if (!frozen.has(cell) && (squared > TOO_LONG * TOO_LONG || squared * TOO_SHORT * TOO_SHORT < 1)) {
                SizeQuadrature.Integral inside = quadrature.over(cell);
                SizeError error = new SizeError(
                        1, inside.smallest(), SizeQuadrature.longestEdge(partition, cell), inside.place());
                tooLarge = squared > 1 ? tooLarge.plus(error) : tooLarge;
                tooSmall = squared > 1 ? tooSmall : tooSmall.plus(error);
            }
        }
        return new Both(tooLarge, tooSmall);
    }

    /** The factor by which the worst cell is too large or too small; at least one. */
    public double factor() {
        return Math.max(reached / asked, asked / reached);
    }

    private SizeError plus(SizeError other) {
        SizeError worse = other.factor() > factor() ? other : this;
        return new SizeError(cells + other.cells, worse.asked, worse.reached, worse.place);
    }

    /** The square of the longest edge in sizes, as the remesher measures it. */
    private static double longestSquared(Mesh partition, int cell, double[] sizes) {
        double longest = 0;
        for (int edge = 0; edge < 6; edge++) {
            int a = partition.cells().node(cell, Tet.edgeCorner(edge, 0));
            int b = partition.cells().node(cell, Tet.edgeCorner(edge, 1));
            double size = (sizes[a] + sizes[b]) / 2;
            longest =
                    Math.max(longest, TetShape.squaredDistance(partition.nodes().xyz(), a, b) / (size * size));
        }
        return longest;
    }
}
