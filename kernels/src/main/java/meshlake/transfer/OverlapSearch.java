package meshlake.transfer;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import meshlake.geometry.Box;
import meshlake.geometry.BoxTree;
import meshlake.geometry.Vec3;
import meshlake.mesh.Adjacency;
import meshlake.mesh.Mesh;

/**
 * Finds the old cells that overlap a new cell, and by how much.
 *
 * <p>The search floods across the sides of old cells, from one that also overlapped the previous new cell. If what it
 * finds does not fill the new cell, after a jump or at a boundary, a tree of boxes supplies the rest. All arithmetic
 * is relative to a corner of the new cell, so distance from the origin costs no accuracy.
 */
final class OverlapSearch {
    /** A cell counts as filled when no more than this share of it is missing: a few dozen roundings. */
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
    private final WeightedMean blend = new WeightedMean();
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

    /** The old cells in a new one, weighted by volume. The next call reuses the result. */
    WeightedMean of(Mesh mesh, int cell) {
        visit++;
        frame(mesh, cell);
        seeds.elementsCount = 0;
        for (int i = 0; i < blend.count(); i++) {
            seeds.add(blend.row(i));
        }
        blend.clear();
        for (int i = 0; i < seeds.size() && blend.count() == 0; i++) {
            flood(seeds.get(i));
        }
        if (blend.weight() < (1 - ROUNDING) * mesh.volume(cell)) {
            Box box = Box.EMPTY;
            for (Vec3 corner : newCorners) {
                box = box.including(corner);
            }
            tree.forEachNear(box, this::flood);
        }
        return blend;
    }

    private void frame(Mesh mesh, int cell) {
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
        int height = push(seed, 0);
        while (height > 0) {
            int cell = stack[--height];
            int separating = locate(corners[4 * cell])
                    & locate(corners[4 * cell + 1])
                    & locate(corners[4 * cell + 2])
                    & locate(corners[4 * cell + 3]);
            double volume = separating != 0 ? 0 : volumes[cell] * clipper.shareInside(barycentric, corners, cell);
            if (volume > 0) {
                blend.add(cell, volume, wantsCentres ? offsetInOldCell(cell) : Vec3.ZERO);
                for (int sides = clipper.sidesMet(); sides != 0; sides &= sides - 1) {
                    height = push(twins[4 * cell + Integer.numberOfTrailingZeros(sides)] >> 2, height);
                }
            }
        }
    }

    /** Stacks a cell unless it has been seen, and returns the new height. */
    private int push(int cell, int height) {
        if (cell < 0 || cellVisit[cell] == visit) {
            return height;
        }
        cellVisit[cell] = visit;
        stack[height] = cell;
        return height + 1;
    }

    /** Works out an old node's coordinates in the new cell, once, and returns the planes that it is outside. */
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
