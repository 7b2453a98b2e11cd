package meshlake.motion;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Nodes;
import meshlake.mesh.Surface;
import meshlake.surface.FootPoint;
import meshlake.surface.ReferenceSurface;

/**
 * The smooth sheets that the rim of a body slides on, as the starting mesh has them, so that the errors of remeshing do not add up.
 * What the body covered at the start is not known. There a node is only moved by a share of the body's own screw motion, which
 * continues the sheet as the rim sweeps it.
 */
public final class SlidingWalls implements Serializable {
    /** The sheet of a face that the rim does not slide on. */
    static final int NO_SHEET = -1;

    private static final long serialVersionUID = 1L;

    /** The rim may be this far from its wall, in edges: the remesher's own tolerance. */
    private static final double LARGEST_GAP = 0.05;

    /** A point that is further than this, in edges, to the side of its foot is beyond the known part of a sheet. */
    private static final double BEYOND = 0.1;

    private final ReferenceSurface start;
    private final Set<Integer> patches;
    private final Set<Integer> sheets;

    /** As {@code 3 * face + k}. */
    private final int[] rimCorners;

    private final double edge;
    private final Freedom freedom;

    /** Where a body would leave a patch. */
    public record Exit(int patch, Vec3 place) {}

    private SlidingWalls(ReferenceSurface start, Set<Integer> patches, int[] rimCorners) {
        this.start = start;
        this.patches = Set.copyOf(patches);
        this.rimCorners = rimCorners;
        sheets = Arrays.stream(rimCorners)
                .mapToObj(corner -> start.sheetOf(corner / 3))
                .collect(Collectors.toUnmodifiableSet());
        edge = Arrays.stream(rimCorners)
                .mapToDouble(corner -> point(corner).distance(start.surface().corner(corner / 3, (corner + 1) % 3)))
                .average()
                .orElseThrow();
        freedom = FreedomFit.of(start, sheets, rimCorners, edge);
    }

    /**
     * Empty if the body touches none of the patches.
     *
     * @param walls the fixed faces of the starting mesh
     * @param body its nodes, which keep their ids wherever it goes
     */
    public static Optional<SlidingWalls> of(Surface walls, Set<Integer> patches, Nodes body) {
        ReferenceSurface start = new ReferenceSurface(walls.select(face -> patches.contains(walls.patches()[face])));
        Surface faces = start.surface();
        int[] rim = FlatArrays.where(
                faces.triangles().length, corner -> body.indexOf(faces.nodes().ids()[faces.triangles()[corner]]) >= 0);
        return rim.length == 0 ? Optional.empty() : Optional.of(new SlidingWalls(start, patches, rim));
    }

    public Freedom freedom() {
        return freedom;
    }

    /** Where a motion takes the rim off its walls, if it does. The nodes must include those of the body as it lies now. */
    public Optional<Exit> exit(Nodes body, RigidMotion motion) {
        Twist twist = motion.twist();
        boolean slides = freedom.allows(twist);
        Exit worst = null;
        double furthest = slides ? LARGEST_GAP * edge : -1;
        for (int corner : rimCorners) {
            int node =
                    body.indexOf(start.surface().nodes().ids()[start.surface().triangles()[corner]]);
            if (node < 0) {
                continue;
            }
            Vec3 moved = motion.apply(body.point(node));
            double gap = slides
                    ? onto(start.sheetOf(corner / 3), moved).distance(moved)
                    : Math.abs(twist.at(point(corner)).dot(start.normal(corner)));
            worst = gap > furthest ? new Exit(patchOf(corner / 3), body.point(node)) : worst;
            furthest = Math.max(furthest, gap);
        }
        return Optional.ofNullable(worst);
    }

    /** The sheet of a face of the present mesh, if the rim slides on it. */
    int sheetOf(int patch, Vec3 centroid, Vec3 areaVector) {
        int face = patches.contains(patch) ? start.matchingFace(centroid, patch, areaVector.unit()) : -1;
        return face >= 0 && sheets.contains(start.sheetOf(face)) ? start.sheetOf(face) : NO_SHEET;
    }

    /** Moves a point along the normal onto a sheet, where that is known. */
    Vec3 onto(int sheet, Vec3 point) {
        FootPoint foot = start.foot(sheet, point);
        Vec3 way = foot.point().minus(point);
        return way.across(foot.direction()).length() > BEYOND * edge
                ? point
                : point.plus(way.dot(foot.direction()), foot.direction());
    }

    private Vec3 point(int corner) {
        return start.surface().corner(corner / 3, corner % 3);
    }

    private int patchOf(int face) {
        return start.surface().patches()[face];
    }
}
