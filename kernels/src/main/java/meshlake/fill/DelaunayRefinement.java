package meshlake.fill;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import meshlake.geometry.Circumsphere;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.repair.SurfaceTriangles;

/**
 * Delaunay refinement: a cell whose circumsphere is too large for the size gets a node at its circumcentre. At a
 * uniform size the node goes to the nearest site of a body-centred cubic lattice instead, whose cells need no improving
 * afterwards.
 */
final class DelaunayRefinement {
    /**
     * The lattice constant over the mean edge: of the 14 edges at a site, 6 are one constant long and 8 are √3/2 of it.
     */
    private static final double LATTICE_STEP = 14 / (6 + 4 * Math.sqrt(3));

    /**
     * Relative to the size. The lattice's own cells have a circumradius of 0.61, and those around a vacant site 0.94.
     */
    private static final double LARGEST_RADIUS = 0.75;

    /** Relative to the size: how near a new node may come to another, and to the surface. */
    private static final double MIN_NODE_DISTANCE = 0.7;

    private static final double MIN_SURFACE_DISTANCE = 0.4;

    /**
     * Sites are perturbed by this fraction of a step, so that few in-sphere tests are ties that need exact arithmetic.
     */
    private static final double JITTER = 0.004;

    private static final double CLEARANCE = 1e-4;

    private final Tetrahedra cells;
    private final DelaunayCavity cavity;
    private final DoubleArrayList sizes;
    private final UnaryOperator<Vec3> site;

    private DelaunayRefinement(Tetrahedra cells, double[] sizes, UnaryOperator<Vec3> site) {
        this.cells = cells;
        this.cavity = new DelaunayCavity(cells, null);
        this.sizes = DoubleArrayList.from(sizes);
        this.site = site;
    }

    /** The lattice has twelve cells to a cube. */
    static double cellsIn(double volume, double size) {
        double step = LATTICE_STEP * size;
        return 12 * volume / (step * step * step);
    }

    static void addUniform(Tetrahedra cells, double size) {
        SplittableRandom random = new SplittableRandom(1);
        double step = LATTICE_STEP * size;
        UnaryOperator<Vec3> site =
                point -> jittered(nearestSite(point.times(1 / step)), random).times(step);
        new DelaunayRefinement(cells, FlatArrays.constant(cells.points.count(), size), site).refine();
    }

    /** Refines to sizes that are interpolated inward from the mean edge length at each surface node. */
    static void addGraded(Tetrahedra cells, SurfaceTriangles surface) {
        double[] sizes = new double[cells.points.count()];
        int[] counts = new int[sizes.length];
        for (int triangle : surface.all()) {
            for (int k = 0; k < 3; k++) {
                int node = surface.node(triangle, k);
                sizes[node] += surface.points.distance(node, surface.node(triangle, k + 1))
                        + surface.points.distance(node, surface.node(triangle, k + 2));
                counts[node] += 2;
            }
        }
        Arrays.setAll(sizes, node -> counts[node] > 0 ? sizes[node] / counts[node] : Double.NaN);
        new DelaunayRefinement(cells, sizes, UnaryOperator.identity()).refine();
    }

    private static Vec3 nearestSite(Vec3 p) {
        Vec3 corner = new Vec3(Math.rint(p.x()), Math.rint(p.y()), Math.rint(p.z()));
        Vec3 middle = new Vec3(Math.floor(p.x()) + 0.5, Math.floor(p.y()) + 0.5, Math.floor(p.z()) + 0.5);
        return p.distance(corner) < p.distance(middle) ? corner : middle;
    }

    private static Vec3 jittered(Vec3 site, SplittableRandom random) {
        return site.plus(
                JITTER, new Vec3(random.nextDouble(-1, 1), random.nextDouble(-1, 1), random.nextDouble(-1, 1)));
    }

    /** Each sweep visits the cells that have a node from the sweep before. */
    private void refine() {
        for (int firstNew = 0; firstNew < cells.points.count(); ) {
            int end = cells.points.count();
            for (int cell = 0; cell < cells.indexLimit(); cell++) {
                if (cells.isPresent(cell) && newestNode(cell) >= firstNew) {
                    visit(cell);
                }
            }
            firstNew = end;
        }
    }

    private int newestNode(int cell) {
        return Math.max(
                Math.max(cells.node(4 * cell), cells.node(4 * cell + 1)),
                Math.max(cells.node(4 * cell + 2), cells.node(4 * cell + 3)));
    }

    private void visit(int cell) {
        Vec3 first = corner(cell, 0);
        Vec3 centre = Circumsphere.centre(first, corner(cell, 1), corner(cell, 2), corner(cell, 3));
        double radius = centre.distance(first);
        if (Double.isFinite(radius) && radius > LARGEST_RADIUS * size(cell) && !insert(site.apply(centre), cell)) {
            insert(site.apply(cells.centroid(cell)), cell);
        }
    }

    private boolean insert(Vec3 point, int near) {
        int cell = cells.locate(point, near);
        if (cell == Tetrahedra.NONE) {
            return false;
        }
        double size = size(cell);
        for (int k = 0; k < 4; k++) {
            if (!(corner(cell, k).distance(point) >= MIN_NODE_DISTANCE * size)) {
                return false;
            }
        }
        if (!cavity.open(point, cell, CLEARANCE) || isTooClose(point, size)) {
            return false;
        }
        sizes.add(size);
        cavity.fill(cells.points.add(point));
        return true;
    }

    private boolean isTooClose(Vec3 point, double size) {
        IntArrayList sides = cavity.sides();
        for (int i = 0; i < sides.size(); i++) {
            int slot = sides.get(i);
            int a = cells.sideNode(slot, 0), b = cells.sideNode(slot, 1), c = cells.sideNode(slot, 2);
            Vec3 arm = cells.points.at(a).minus(point);
            double nearest = Math.min(
                    arm.length(), Math.min(point.distance(cells.points.at(b)), point.distance(cells.points.at(c))));
            if (nearest < MIN_NODE_DISTANCE * size
                    || (cells.isBorder(slot)
                            && cells.points.areaVector(a, b, c).unit().dot(arm) < MIN_SURFACE_DISTANCE * size)) {
                return true;
            }
        }
        return false;
    }

    /** The mean over the corners that have a size; the nodes that recovery left inside have none. */
    private double size(int cell) {
        double sum = 0;
        int count = 0;
        for (int place = 4 * cell; place < 4 * cell + 4; place++) {
            double size = sizes.get(cells.node(place));
            sum += size > 0 ? size : 0;
            count += size > 0 ? 1 : 0;
        }
        return sum / count;
    }

    private Vec3 corner(int cell, int k) {
        return cells.points.at(cells.node(4 * cell + k));
    }
}
