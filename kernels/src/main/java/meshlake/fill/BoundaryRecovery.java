package meshlake.fill;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import meshlake.api.InputException;
import meshlake.fill.ConstraintRecovery.Effort;
import meshlake.geometry.Vec3;
import meshlake.repair.EdgeKeys;
import meshlake.repair.SurfaceTriangles;

/**
 * Makes every surface triangle a face of the cells: edges first, then triangles, each with growing effort. Only where
 * that fails is the surface split at a Steiner point, which {@link SteinerPointRemoval} can later move into the
 * interior.
 */
final class BoundaryRecovery {
    private static final List<Effort> EFFORTS = List.of(
            new Effort(0, 0, 1, 0),
            new Effort(1, 0, 2, 0),
            new Effort(2, 1, 3, 0),
            new Effort(1, 0, 1, 5),
            new Effort(1, 1, 2, 30),
            new Effort(2, 2, 2, 100));

    /**
     * The clearances tried between a Steiner point and the sides of its cavity, largest first. Zero asks only for exact
     * visibility.
     */
    private static final double[] CLEARANCES = {1e-3, 1e-9, 0};

    /** Where to split a segment: at its middle, or nearby if the middle has no valid cavity. */
    private static final double[] SPLIT_FRACTIONS = {0.5, 0.43, 0.59, 0.31, 0.71};

    /** Splits that go on beyond this many rounds are caused by rounding errors, and would not end. */
    private static final int MAX_ROUNDS = 12;

    private final SurfaceTriangles surface;
    private final Tetrahedra cells;
    private final DelaunayCavity cavity;
    private final ConstraintRecovery constraints;
    private final List<SteinerPoint> splits = new ArrayList<>();

    /** The triangles that have been split. If one became a face of the cells, its split could not be undone. */
    private final SurfaceTriangles splitTriangles;

    private BoundaryRecovery(SurfaceTriangles surface, Tetrahedra cells) {
        this.surface = surface;
        this.cells = cells;
        cavity = new DelaunayCavity(cells, surface);
        splitTriangles = new SurfaceTriangles(surface.points);
        constraints = new ConstraintRecovery(surface, splitTriangles, cells);
    }

    /** Returns the Steiner points that it added on the surface, in order. */
    static List<SteinerPoint> recover(SurfaceTriangles surface, Tetrahedra cells) {
        return recover(surface, cells, EFFORTS);
    }

    static List<SteinerPoint> recover(SurfaceTriangles surface, Tetrahedra cells, List<Effort> efforts) {
        BoundaryRecovery recovery = new BoundaryRecovery(surface, cells);
        int[] missing = recovery.missing(surface.all());
        for (int round = 0; missing.length > 0; round++) {
            if (round == MAX_ROUNDS) {
                throw new InputException("the surface cannot be filled near " + surface.centroid(missing[0])
                        + ", where it all but touches itself. Widen the gap, or close it.");
            }
            for (Effort effort : efforts) {
                missing = recovery.recover(missing, effort);
            }
            missing = recovery.split(missing);
        }
        return recovery.splits;
    }

    private int[] missing(int[] triangles) {
        return Arrays.stream(triangles).filter(this::isMissing).toArray();
    }

    private boolean isMissing(int triangle) {
        return surface.isPresent(triangle) && !constraint(triangle).isRecovered();
    }

    /** Returns the triangles that are still missing. */
    private int[] recover(int[] missing, Effort effort) {
        IntArrayList withAllEdges = new IntArrayList();
        LongHashSet failed = new LongHashSet();
        for (int triangle : missing) {
            boolean hasEdges = true;
            for (int k = 0; k < 3; k++) {
                int a = surface.node(triangle, k), b = surface.node(triangle, k + 1);
                if (failed.contains(EdgeKeys.of(a, b))
                        || !constraints.recover(new MissingConstraint(cells, a, b), effort)) {
                    failed.add(EdgeKeys.of(a, b));
                    hasEdges = false;
                }
            }
            if (hasEdges) {
                withAllEdges.add(triangle);
            }
        }
        for (int triangle : withAllEdges.toArray()) {
            constraints.recover(constraint(triangle), effort);
        }
        return missing(missing);
    }

    /** Returns the triangles, old or new, that are missing afterwards. */
    private int[] split(int[] missing) {
        int before = splits.size();
        Arrays.stream(missing).filter(this::isMissing).forEach(this::split);
        IntArrayList candidates = IntArrayList.from(missing);
        splits.subList(before, splits.size()).forEach(split -> candidates.add(split.children()));
        return missing(candidates.toArray());
    }

    /** Splits a missing edge of the triangle, or the triangle itself if it has all three. */
    private void split(int triangle) {
        for (int k = 0; k < 3; k++) {
            int a = surface.node(triangle, k), b = surface.node(triangle, k + 1);
            if (cells.cellWith(a, b) == Tetrahedra.NONE) {
                int node = insertBetween(surface.points.at(a), surface.points.at(b), a);
                if (node != Tetrahedra.NONE) {
                    add(new SteinerPoint(node, a, surface.around(a, b), surface.splitEdge(a, b, node)));
                }
                return;
            }
        }
        int anchor = surface.node(triangle, 0);
        int node = insertBetween(intersection(triangle), surface.centroid(triangle), anchor);
        if (node != Tetrahedra.NONE) {
            add(new SteinerPoint(node, anchor, new int[] {triangle}, surface.splitTriangle(triangle, node)));
        }
    }

    /**
     * Where an edge of the cells intersects the triangle, or its centroid if rounding puts all such points outside it.
     */
    private Vec3 intersection(int triangle) {
        Vec3 centre = surface.centroid(triangle);
        Vec3 normal = surface.areaVector(triangle);
        for (int[] edge : constraint(triangle).obstacles()) {
            Vec3 from = surface.points.at(edge[0]), to = surface.points.at(edge[1]);
            Vec3 point = from.towards(to, normal.dot(centre.minus(from)) / normal.dot(to.minus(from)));
            if (surface.covers(triangle, point)) {
                return point;
            }
        }
        return centre;
    }

    private int insertBetween(Vec3 from, Vec3 to, int nearNode) {
        for (double clearance : CLEARANCES) {
            for (double fraction : SPLIT_FRACTIONS) {
                Vec3 point = from.towards(to, fraction);
                if (cavity.open(point, cells.locate(point, cells.cellOf(nearNode)), clearance)) {
                    int node = surface.points.add(point);
                    cavity.fill(node);
                    return node;
                }
            }
        }
        return Tetrahedra.NONE;
    }

    private void add(SteinerPoint split) {
        splits.add(split);
        for (int parent : split.parents()) {
            splitTriangles.add(surface.node(parent, 0), surface.node(parent, 1), surface.node(parent, 2), 0, 1);
        }
    }

    private MissingConstraint constraint(int triangle) {
        return new MissingConstraint(
                cells, surface.node(triangle, 0), surface.node(triangle, 1), surface.node(triangle, 2));
    }
}
