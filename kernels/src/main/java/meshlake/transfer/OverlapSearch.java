package meshlake.transfer;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import meshlake.geometry.Box;
import meshlake.geometry.BoxTree;
import meshlake.geometry.Vec3;
import meshlake.mesh.Adjacency;
import meshlake.mesh.Mesh;

/**
 * Finds the old cells that overlap a new cell, and the volume of each overlap.
 *
 * <p>The search is a flood fill across the sides of old cells, seeded by a cell that also overlapped the previous new
 * cell. If the overlaps found do not fill the new cell, as after a jump or at a boundary, a bounding-box tree supplies
 * the rest. All arithmetic is relative to a corner of the new cell, so distance from the origin costs no accuracy.
 */
final class OverlapSearch {
    /** A cell counts as filled when at most this fraction is missing, which is a few dozen rounding errors. */
    private static final double ROUNDING = 1e-14;

    private final Mesh old;
    private final int[] corners;
    private final int[] twins;
    private final double[] volumes;
    private final BoxTree tree;
    private final TetClipper clipper;
    private final boolean wantsCentres;

    private final double[] barycentric;
    private final int[] outside;
    private final int[] nodeVisit;
    private final int[] cellVisit;
    private final IntArrayList seeds = new IntArrayList();
    private final int[] stack;
    private final WeightedMean mean = new WeightedMean();
    private final Vec3[] newCorners = new Vec3[4];
    private final double[] gradients = new double[9];
    private int visit;

    OverlapSearch(Mesh old, boolean wantsCentres) {
        this.old = old;
        this.wantsCentres = wantsCentres;
        corners = old.cells().nodes();
        twins = Adjacency.twins(old);
        volumes = new double[old.cells().count()];
        Arrays.setAll(volumes, old::volume);
        tree = new BoxTree(old.nodes().xyz(), corners, 4);
        clipper = new TetClipper(wantsCentres);
        barycentric = new double[4 * old.nodes().count()];
        outside = new int[old.nodes().count()];
        nodeVisit = new int[old.nodes().count()];
        cellVisit = new int[old.cells().count()];
        stack = new int[old.cells().count()];
    }

    /** The old cells that overlap a new one, weighted by volume. The next call overwrites the result. */
    WeightedMean of(Mesh mesh, int cell) {
        visit++;
        setBarycentricFrame(mesh, cell);
        seeds.elementsCount = 0;
        for (int i = 0; i < mean.count(); i++) {
            seeds.add(mean.row(i));
        }
        mean.clear();
        for (int i = 0; i < seeds.size() && mean.count() == 0; i++) {
            flood(seeds.get(i));
        }
        if (mean.weight() < (1 - ROUNDING) * mesh.volume(cell)) {
            Box box = Box.EMPTY;
            for (Vec3 corner : newCorners) {
                box = box.including(corner);
            }
            tree.forEachNear(box, this::flood);
        }
        return mean;
    }

    private void setBarycentricFrame(Mesh mesh, int cell) {
        Arrays.setAll(newCorners, k -> mesh.nodes().point(mesh.cells().node(cell, k)));
        Vec3 u = newCorners[1].minus(newCorners[0]);
        Vec3 v = newCorners[2].minus(newCorners[0]);
        Vec3 w = newCorners[3].minus(newCorners[0]);
        double scale = 1 / u.cross(v).dot(w);
        v.cross(w).times(scale).store(gradients, 0);
        w.cross(u).times(scale).store(gradients, 1);
        u.cross(v).times(scale).store(gradients, 2);
    }

    private void flood(int seed) {
        int stackSize = push(seed, 0);
        while (stackSize > 0) {
            int cell = stack[--stackSize];
            int separating = locate(corners[4 * cell])
                    & locate(corners[4 * cell + 1])
                    & locate(corners[4 * cell + 2])
                    & locate(corners[4 * cell + 3]);
            double volume = separating != 0 ? 0 : volumes[cell] * clipper.fractionInside(barycentric, corners, cell);
            if (volume > 0) {
                mean.add(cell, volume, wantsCentres ? offsetInOldCell(cell) : Vec3.ZERO);
                for (int sides = clipper.sidesMet(); sides != 0; sides &= sides - 1) {
                    stackSize = push(twins[4 * cell + Integer.numberOfTrailingZeros(sides)] >> 2, stackSize);
                }
            }
        }
    }

    /** Pushes a cell unless it has been visited, and returns the new size of the stack. */
    private int push(int cell, int stackSize) {
        if (cell < 0 || cellVisit[cell] == visit) {
            return stackSize;
        }
        cellVisit[cell] = visit;
        stack[stackSize] = cell;
        return stackSize + 1;
    }

    /**
     * Caches an old node's barycentric coordinates in the new cell, and returns the set of planes that it is outside.
     */
    private int locate(int node) {
        if (nodeVisit[node] != visit) {
            nodeVisit[node] = visit;
            Vec3 offset = old.nodes().point(node).minus(newCorners[0]);
            // Adding zero turns minus zero into zero.
            double second = offset.dot(Vec3.at(gradients, 0)) + 0.0;
            double third = offset.dot(Vec3.at(gradients, 1)) + 0.0;
            double fourth = offset.dot(Vec3.at(gradients, 2)) + 0.0;
            double first = 1 - second - third - fourth;
            barycentric[4 * node] = first;
            barycentric[4 * node + 1] = second;
            barycentric[4 * node + 2] = third;
            barycentric[4 * node + 3] = fourth;
            outside[node] = TetClipper.outside(first, second, third, fourth);
        }
        return outside[node];
    }

    /** From the centre of the old cell to that of the overlap just clipped. */
    private Vec3 offsetInOldCell(int cell) {
        double x = 0;
        double y = 0;
        double z = 0;
        for (int k = 0; k < 4; k++) {
            Vec3 toNew = newCorners[k].minus(newCorners[0]);
            Vec3 toOld = old.nodes().point(corners[4 * cell + k]).minus(newCorners[0]);
            double weight = clipper.centre(k);
            x += weight * toNew.x() - 0.25 * toOld.x();
            y += weight * toNew.y() - 0.25 * toOld.y();
            z += weight * toNew.z() - 0.25 * toOld.z();
        }
        return new Vec3(x, y, z);
    }
}
