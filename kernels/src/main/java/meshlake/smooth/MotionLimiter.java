package meshlake.smooth;

import java.io.Serializable;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.metric.MetricField;
import meshlake.quality.AngleRange;
import meshlake.quality.DihedralQuality;
import meshlake.quality.ShapeMeasure;

/**
 * Limits a planned motion so that no cell becomes too poor and no face turns over. Each node moves a fraction of its displacement, and the
 * fractions at the nodes of an unacceptable cell are reduced until it is acceptable. Fractions only fall, and zero is
 * always acceptable, so partitions converge by repeatedly taking the minimum at shared nodes. Cells are judged in the
 * mesh's metric, if it has one.
 *
 * @param minQuality a cell is acceptable if it ends at this {@link DihedralQuality} or above
 * @param keptFraction or if it keeps this fraction of its quality; at most one
 * @param angles in {@link #fractions}, a cell must also end within these, or within the extremes that the cells began with
 * @param guarded what the cells of some regions must keep besides
 */
public record MotionLimiter(double minQuality, double keptFraction, AngleRange angles, RegionAngles guarded)
        implements Serializable {
    /** Fractions fall in steps of this. */
    private static final double DECREMENT = 0.25;

    public MotionLimiter(double minQuality, double keptFraction) {
        this(minQuality, keptFraction, AngleRange.ALL, RegionAngles.NONE);
    }

    public MotionLimiter within(AngleRange range) {
        return new MotionLimiter(minQuality, keptFraction, range, guarded);
    }

    public MotionLimiter guarding(RegionAngles regions) {
        return new MotionLimiter(minQuality, keptFraction, angles, regions);
    }

    /** Interpolates each node by its fraction. Zero and one give the two ends exactly. */
    public static double[] interpolate(double[] from, double[] to, double[] fractions) {
        double[] xyz = to.clone();
        for (int node = 0; node < fractions.length; node++) {
            if (fractions[node] < 1) {
                Vec3.at(from, node).towards(Vec3.at(to, node), fractions[node]).store(xyz, node);
            }
        }
        return xyz;
    }

    /** One at the nodes of the cells that are unacceptable at the new coordinates, and zero elsewhere. */
    public double[] rejectedNodes(Mesh mesh, double[] to) {
        double[] marks = new double[mesh.nodes().count()];
        int[] n = mesh.cells().nodes();
        ShapeMeasure measure = MetricField.measureOf(mesh);
        DihedralQuality quality = new DihedralQuality(measure);
        boolean[] moved = movedNodes(mesh.nodes().xyz(), to);
        for (int at = 0; at < n.length; at += 4) {
            if (!(moved[n[at]] || moved[n[at + 1]] || moved[n[at + 2]] || moved[n[at + 3]])) {
                continue;
            }
            double ratio = measure.meanRatioCubed(to, n[at], n[at + 1], n[at + 2], n[at + 3]);
            if (!isAcceptable(quality, mesh, mesh.nodes().xyz(), to, at, ratio)) {
                marks[n[at]] = marks[n[at + 1]] = marks[n[at + 2]] = marks[n[at + 3]] = 1;
            }
        }
        return marks;
    }

    /** A fraction for each node, none above the given one, at which all the listed cells are acceptable. */
    public double[] fractions(Mesh mesh, int[] cells, double[] from, double[] to, double[] given) {
        double[] fractions = given.clone();
        int[] n = mesh.cells().nodes();
        ShapeMeasure measure = MetricField.measureOf(mesh);
        DihedralQuality quality = new DihedralQuality(measure);
        double[] cosines = new double[2];
        AngleRange range = angles;
        boolean widened = false;
        boolean[] lowered = movedNodes(from, to);
        for (int rejected = 1; rejected > 0; ) {
            double[] xyz = interpolate(from, to, fractions);
            boolean[] changed = lowered, folded = hostsOfTurnedFaces(mesh, from, xyz);
            lowered = new boolean[fractions.length];
            rejected = 0;
            for (int cell : cells) {
                int a = n[4 * cell], b = n[4 * cell + 1], c = n[4 * cell + 2], d = n[4 * cell + 3];
                if (!(changed[a] || changed[b] || changed[c] || changed[d])) {
                    continue;
                }
                double ratio = measure.meanRatioCubed(xyz, a, b, c, d);
                boolean inRange = range.holds(measure, xyz, n, 4 * cell, ratio, cosines);
                // The extremes cost a pass over the cells, and most motions never need them.
                if (!inRange && !widened) {
                    range = angles.including(measure, from, n, cells);
                    widened = true;
                    inRange = range.holds(measure, xyz, n, 4 * cell, ratio, cosines);
                }
                if (inRange && !folded[cell] && isAcceptable(quality, mesh, from, xyz, 4 * cell, ratio)) {
                    continue;
                }
                rejected++;
                lowered[a] = lowered[b] = lowered[c] = lowered[d] = true;
            }
            for (int node = 0; node < fractions.length; node++) {
                fractions[node] = lowered[node] ? Math.max(0, fractions[node] - DECREMENT) : fractions[node];
            }
        }
        return fractions;
    }

    /** A cell that does not move is acceptable. */
    private static boolean[] movedNodes(double[] from, double[] to) {
        boolean[] moved = new boolean[from.length / 3];
        for (int at = 0; at < from.length; at++) {
            moved[at / 3] |= from[at] != to[at];
        }
        return moved;
    }

    /** A flat cell on a curved wall stays valid while a node of it slides past the others, and folds the wall over. */
    private static boolean[] hostsOfTurnedFaces(Mesh mesh, double[] from, double[] to) {
        boolean[] hosts = new boolean[mesh.cells().count()];
        for (int face = 0; face < mesh.faces().count(); face++) {
            hosts[mesh.faces().host(face)] |= areaVector(mesh, face, from).dot(areaVector(mesh, face, to)) < 0;
        }
        return hosts;
    }

    private static Vec3 areaVector(Mesh mesh, int face, double[] xyz) {
        return Vec3.areaVector(
                Vec3.at(xyz, mesh.faceNode(face, 0)),
                Vec3.at(xyz, mesh.faceNode(face, 1)),
                Vec3.at(xyz, mesh.faceNode(face, 2)));
    }

    private boolean isAcceptable(DihedralQuality quality, Mesh mesh, double[] from, double[] to, int at, double ratio) {
        int[] n = mesh.cells().nodes();
        if (!guarded.allows(quality.measure(), mesh.cells().regions()[at / 4], from, to, n, at, ratio)) {
            return false;
        }
        int a = n[at], b = n[at + 1], c = n[at + 2], d = n[at + 3];
        if (ratio > DihedralQuality.SURELY_GOOD_RATIO) {
            return true;
        }
        double reached = quality.of(to, a, b, c, d);
        return reached >= minQuality || reached >= keptFraction * quality.of(from, a, b, c, d);
    }
}
