package meshlake.motion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import meshlake.geometry.BoxTree;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Surface;
import meshlake.surface.FootPoint;
import meshlake.surface.HalfEdges;
import meshlake.surface.QuadricNormals;
import meshlake.surface.ReferenceSurface;

/**
 * Finds the {@link Freedom} of a body from the normals of its walls, in a band around its rim. A wall need allow the motion
 * only near the rim, but a wide band gives it more exactly. So several widths are tried.
 */
final class FreedomFit {
    /** The first width, in radii of the rim. */
    private static final double WIDEST_BAND = 2;

    /** Narrower bands are tried only until one leaves some freedom, since a very narrow one would let a piston tilt. */
    private static final double NARROW_BAND = 0.25;

    private final ReferenceSurface walls;
    private final Surface surface;
    private final Set<Integer> sheets;
    private final int[] rimNodes;
    private final BoxTree rimTree;
    private final QuadricNormals normals;

    private FreedomFit(ReferenceSurface walls, Set<Integer> sheets, int[] rimCorners) {
        this.walls = walls;
        this.sheets = sheets;
        surface = walls.surface();
        rimNodes = FlatArrays.pick(surface.triangles(), rimCorners);
        rimTree = new BoxTree(surface.nodes().xyz(), rimNodes, 1);
        normals = new QuadricNormals(walls);
    }

    /**
     * The fit with the most degrees of freedom, and of those the most certain.
     *
     * @param sheets those that the rim lies on
     * @param rimCorners as {@code 3 * face + k}
     * @param edge the mean length of the edges at the rim
     */
    static Freedom of(ReferenceSurface walls, Set<Integer> sheets, int[] rimCorners, double edge) {
        FreedomFit fit = new FreedomFit(walls, sheets, rimCorners);
        double radius = fit.rimRadius();
        List<Freedom> found = new ArrayList<>();
        for (double width = WIDEST_BAND * radius; found.isEmpty() || width >= edge / 2; width /= 2) {
            found.add(new Freedom(fit.samples(fit.band(width))));
            if (width <= NARROW_BAND * radius && found.stream().anyMatch(any -> any.degrees() > 0)) {
                break;
            }
        }
        return Collections.min(
                found, Comparator.comparingInt(Freedom::degrees).reversed().thenComparingDouble(Freedom::uncertainty));
    }

    private double rimRadius() {
        List<Vec3> rim =
                Arrays.stream(rimNodes).mapToObj(surface.nodes()::point).toList();
        Vec3 centre = rim.stream().reduce(Vec3.ZERO, Vec3::plus).times(1.0 / rim.size());
        return rim.stream().mapToDouble(centre::distance).max().orElseThrow();
    }

    /** The faces of the sheets that have a corner within a distance of the rim. */
    private int[] band(double width) {
        return FlatArrays.where(
                surface.count(),
                face -> sheets.contains(walls.sheetOf(face))
                        && IntStream.range(0, 3).anyMatch(k -> isNearRim(surface.corner(face, k), width)));
    }

    private boolean isNearRim(Vec3 point, double reach) {
        int nearest = rimTree.nearest(point, reach, i -> {
            double distance = point.distance(surface.nodes().point(rimNodes[i]));
            return distance * distance;
        });
        return nearest >= 0;
    }

    /** The normal of each sheet at each node of the faces, and one across each edge between two patches. */
    private List<FootPoint> samples(int[] faces) {
        int[] nodes = surface.triangles();
        List<FootPoint> samples = new ArrayList<>();
        Set<List<Integer>> seen = new HashSet<>();
        Map<Set<Integer>, Integer> patchByEdge = new HashMap<>();
        for (int face : faces) {
            int patch = surface.patches()[face];
            for (int from = 3 * face; from < 3 * face + 3; from++) {
                int to = HalfEdges.next(from);
                if (seen.add(List.of(walls.sheetOf(face), nodes[from]))) {
                    samples.add(new FootPoint(point(from), normals.at(from)));
                }
                Integer otherPatch = patchByEdge.put(Set.of(nodes[from], nodes[to]), patch);
                if (otherPatch != null && otherPatch != patch) {
                    samples.add(acrossBorder(from, to));
                }
            }
        }
        return samples;
    }

    /** A border between two patches must stay where it is, so the direction across it counts as a normal. */
    private FootPoint acrossBorder(int from, int to) {
        Vec3 normal = normals.at(from).plus(normals.at(to));
        Vec3 along = point(to).minus(point(from));
        return new FootPoint(
                point(from).towards(point(to), 0.5), normal.cross(along).unit());
    }

    private Vec3 point(int corner) {
        return surface.corner(corner / 3, corner % 3);
    }
}
