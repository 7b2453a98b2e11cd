package meshlake.quality;

import java.io.Serializable;
import java.util.Arrays;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.mesh.ParentCells;

/**
 * Statistics of a set of cells, which add up over partitions. Angles are in degrees. Shapes are judged only in cells that
 * are no children of {@link ParentCells}. With none of those, angles and means are NaN.
 *
 * @param judged how many cells count for the shapes
 * @param invalid how many cells have no positive volume
 * @param sumImr the sum of the inverse mean ratios
 * @param worst the cell with the largest inverse mean ratio
 */
public record CellMeasures(
        long cells,
        long judged,
        long invalid,
        double volume,
        double minDihedral,
        double maxDihedral,
        double sumImr,
        Worst worst)
        implements Serializable {
    public static final CellMeasures NONE =
            new CellMeasures(0, 0, 0, 0, Double.NaN, Double.NaN, 0, new Worst(-1, 0, Vec3.ZERO));

    private static final double SURELY_GOOD_IMR = TetShape.inverseCubeRoot(DihedralQuality.SURELY_GOOD_RATIO);

    /** A cell by global id, with its inverse mean ratio and its centre. */
    public record Worst(long id, double imr, Vec3 centre) implements Serializable {}

    /** Measures the given cells, by local index. */
    public static CellMeasures of(Mesh mesh, int[] cells) {
        return of(mesh, cells, ShapeMeasure.EUCLIDEAN);
    }

    public static CellMeasures of(Mesh mesh, int[] cells, ShapeMeasure measure) {
        if (cells.length == 0) {
            return NONE;
        }
        double[] xyz = mesh.nodes().xyz();
        int[] n = mesh.cells().nodes();
        double[] cosines = new double[2];
        double maxCosine = -1;
        double minCosine = 1;
        double sumImr = 0;
        double worstImr = 0;
        int worst = cells[0];
        ParentCells parents = new ParentCells(mesh);
        long judged = 0, invalid = 0;
        for (int cell : cells) {
            invalid += mesh.isPositive(cell) ? 0 : 1;
            if (parents.isChild(cell)) {
                continue;
            }
            judged++;
            int at = 4 * cell;
            double imr = measure.inverseMeanRatio(xyz, n[at], n[at + 1], n[at + 2], n[at + 3]);
            if (!(imr < SURELY_GOOD_IMR && AngleRange.holdsGoodCells(maxCosine, minCosine))) {
                measure.dihedralCosines(xyz, n[at], n[at + 1], n[at + 2], n[at + 3], cosines);
                maxCosine = Math.max(maxCosine, cosines[0]);
                minCosine = Math.min(minCosine, cosines[1]);
            }
            sumImr += imr;
            if (imr > worstImr) {
                worstImr = imr;
                worst = cell;
            }
        }
        return new CellMeasures(
                cells.length,
                judged,
                invalid,
                Arrays.stream(cells).mapToDouble(mesh::volume).sum(),
                judged == 0 ? Double.NaN : TetShape.degrees(maxCosine),
                judged == 0 ? Double.NaN : TetShape.degrees(minCosine),
                sumImr,
                new Worst(mesh.cells().ids()[worst], worstImr, mesh.centroid(worst)));
    }

    public double meanImr() {
        return sumImr / judged;
    }

    public CellMeasures plus(CellMeasures other) {
        if (cells == 0 || other.cells == 0) {
            return cells == 0 ? other : this;
        }
        return new CellMeasures(
                cells + other.cells,
                judged + other.judged,
                invalid + other.invalid,
                volume + other.volume,
                judged == 0 || other.minDihedral < minDihedral ? other.minDihedral : minDihedral,
                judged == 0 || other.maxDihedral > maxDihedral ? other.maxDihedral : maxDihedral,
                sumImr + other.sumImr,
                other.worst.imr > worst.imr ? other.worst : worst);
    }
}
