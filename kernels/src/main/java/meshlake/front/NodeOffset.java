package meshlake.front;

import java.util.List;
import java.util.function.IntFunction;
import meshlake.front.IncidentFaces.IncidentFace;
import meshlake.front.PlaneQuadric.Solution;
import meshlake.front.Wave.Arrival;
import meshlake.geometry.Predicates;
import meshlake.geometry.Vec3;
import meshlake.mesh.Faces;
import meshlake.mesh.Mesh;
import meshlake.mesh.Surface;
import meshlake.smooth.AllowedDirections;

/**
 * Face offsetting at one node, after Jiao, "Face offsetting: a unified approach for explicit moving interfaces"
 * (2007). The node's moving faces are offset, first by the stride and then to their {@link FaceFit}, and the node
 * goes to where the offsets meet, sliding along its walls.
 */
final class NodeOffset {
    /** A node of a wall is not moved back onto it by less than this share of the size. */
    private static final double ON_WALL = 2e-4;

    /** A front that goes this share of the size has its nodes pulled fully; one that goes less, in proportion. */
    private static final double FULL_PULL = 0.25;

    /** The share of the way to the middle of its faces' probes by which a node is pulled. */
    private static final double PULL = 0.5;

    /** The tip of a thin wedge runs ahead of any mesh; beyond this many sizes it is left to the cut. */
    private static final double LONGEST_MOVE = 0.8;

    private final FrontAdvance advance;
    private final int node;
    private final Vec3 from;
    private final double size;
    private final WallConstraints walls;
    private final List<NormalCluster> branches;
    private final Vec3 pull;
    private Solution held = Solution.NONE;
    private AllowedDirections freedom = AllowedDirections.NONE;

    NodeOffset(FrontAdvance advance, Mesh mesh, int node, List<IncidentFace> fan, double size) {
        this.advance = advance;
        this.node = node;
        this.size = size;
        from = mesh.nodes().point(node);
        List<IncidentFace> moving = fan.stream()
                .filter(incident -> advance.fronts().moves(incident.patch()))
                .toList();
        walls = new WallConstraints(
                advance.walls(),
                mesh,
                node,
                fan.stream()
                        .filter(incident -> !advance.fronts().moves(incident.patch()))
                        .toList());
        branches = NormalCluster.of(
                NormalCluster.areNearlyParallel(moving)
                        ? moving
                        : moving.stream().map(this::withWaveNormal).toList(),
                advance.fronts());
        double stride = moving.stream()
                .mapToDouble(incident -> advance.stride(incident.patch()))
                .max()
                .orElse(0);
        pull = moving.stream()
                .map(IncidentFace::probe)
                .reduce(Vec3.ZERO, Vec3::plus)
                .times(PULL * Math.min(1, stride / (FULL_PULL * size)) / Math.max(1, moving.size()));
    }

    boolean isOnFront() {
        return !branches.isEmpty();
    }

    /** Whether the front has a ridge, a corner or an unresolved fan here. */
    boolean isKinked() {
        return branches.size() > 1;
    }

    /** The null space at the last position that was worked out. Ridges and seams of walls stay where they are. */
    AllowedDirections freedom() {
        return isOnFront() || walls.isPlain() ? freedom : AllowedDirections.NONE;
    }

    /** A part of the way to the middle of its moving faces, for null-space smoothing. */
    Vec3 pull() {
        return pull;
    }

    /** Where the node goes if its faces go their stride. */
    Vec3 offset() {
        PlaneQuadric planes = new PlaneQuadric();
        branches.forEach(branch -> planes.add(branch.normal(), advance.stride(branch.patch())));
        held = walls.hold(from);
        Solution offset = planes.solveAfter(held);
        freedom = offset.freedom();
        if (!isOnFront()) {
            return held.move().length() < ON_WALL * size ? from : onWalls(from);
        }
        return onWalls(capped(from.plus(held.move()).plus(offset.move())));
    }

    /** The nearest point of the node's walls, along which it then slides. */
    Vec3 onWalls(Vec3 point) {
        held = walls.hold(point);
        return point.plus(held.move());
    }

    /** Moves the node to where its faces fit the wave best, with their other nodes where they are. */
    void fit(IntFunction<FaceFit> fitOfFace, double[] xyz) {
        PlaneQuadric planes = new PlaneQuadric();
        for (NormalCluster branch : branches) {
            FaceFit.Sums sums = new FaceFit.Sums();
            branch.incidents()
                    .forEach(incident -> fitOfFace.apply(incident.face()).addTo(sums, node, xyz));
            sums.addTo(planes);
        }
        Solution offset = planes.solveAfter(new Solution(Vec3.ZERO, held.freedom()));
        freedom = offset.freedom();
        capped(Vec3.at(xyz, node).plus(offset.move())).store(xyz, node);
    }

    /** The point, unless the way there is barred. */
    Vec3 shortOfWalls(Vec3 to) {
        return meetsWall(to) ? from : to;
    }

    private IncidentFace withWaveNormal(IncidentFace incident) {
        Arrival arrival = advance.wave()
                .arrival(from.plus(incident.probe()), advance.fronts().regionAhead(incident.patch()), 2 * size);
        return arrival != null && FaceFit.isOwn(arrival, incident.normal())
                ? incident.onWave(
                        arrival.direction(),
                        new IncidentFaces.Source(advance.wave().origin.sheetOf(arrival.face()), arrival.source()))
                : incident;
    }

    private Vec3 capped(Vec3 point) {
        double length = point.distance(from);
        return length <= LONGEST_MOVE * size ? point : from.towards(point, LONGEST_MOVE * size / length);
    }

    /** A front that moves outward has no cells ahead of it that would invert when it runs into a wall. */
    private boolean meetsWall(Vec3 to) {
        if (!walls.isEmpty() || branches.stream().noneMatch(branch -> branch.region() == Faces.OUTSIDE)) {
            return false;
        }
        Surface fixed = advance.walls().surface();
        return advance.walls()
                        .nearestFace(
                                from,
                                from.distance(to),
                                face -> crosses(
                                        to, fixed.corner(face, 0), fixed.corner(face, 1), fixed.corner(face, 2)))
                >= 0;
    }

    private boolean crosses(Vec3 to, Vec3 a, Vec3 b, Vec3 c) {
        int side = Predicates.orientation(a, b, c, to);
        return side != 0
                && Predicates.orientation(a, b, c, from) != side
                && Predicates.orientation(from, a, b, to) != -side
                && Predicates.orientation(from, b, c, to) != -side
                && Predicates.orientation(from, c, a, to) != -side;
    }
}
