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
import meshlake.quality.TetShape;
import meshlake.smooth.AllowedDirections;

/**
 * Face offsetting at one node, after Jiao, "Face offsetting: a unified approach for explicit moving interfaces" (2007).
 * The node's moving faces are offset, first by the step distance and then as their {@link FaceFit} asks. The node moves
 * to the least-squares intersection of the offset planes, constrained to its walls.
 */
final class NodeOffset {
    /** A wall node closer to its wall than this fraction of the size is not projected onto it. */
    private static final double WALL_TOLERANCE = 2e-4;

    /**
     * Smoothing has its full weight in a step of this fraction of the size, and proportionally less in a shorter one.
     */
    private static final double FULL_SMOOTHING_STEP = 0.25;

    /** Smoothing moves a node by this fraction of the distance to the mean of its faces' probes. */
    private static final double SMOOTHING_WEIGHT = 0.5;

    /** The longest move, in sizes. The tip of a thin wedge moves faster than a mesh can follow, and is cut instead. */
    private static final double MAX_MOVE = 0.8;

    /** Two edges of a cap turn by less than this. */
    private static final double CAP = TetShape.cosine(65);

    /** A tilted face is further than this from its wave's direction. */
    private static final double TILTED = TetShape.cosine(20);

    private final FrontAdvance advance;
    private final int node;
    private final Vec3 from;
    private final double size;
    private final WallConstraints walls;
    private final List<NormalCluster> clusters;
    private final Vec3 smoothingMove;
    private Solution wallProjection = Solution.NONE;
    private AllowedDirections nullSpace = AllowedDirections.NONE;

    NodeOffset(FrontAdvance advance, Mesh mesh, int node, List<IncidentFace> incidentFaces, double size) {
        this.advance = advance;
        this.node = node;
        this.size = size;
        from = mesh.nodes().point(node);
        List<IncidentFace> moving = withoutTiltedCaps(
                mesh,
                incidentFaces.stream()
                        .filter(incident -> advance.fronts().moves(incident.patch()))
                        .toList());
        walls = new WallConstraints(
                advance.walls(),
                mesh,
                node,
                incidentFaces.stream()
                        .filter(incident -> !advance.fronts().moves(incident.patch()))
                        .toList());
        clusters = NormalCluster.of(
                NormalCluster.areNearlyParallel(moving)
                        ? moving
                        : moving.stream().map(this::withWaveNormal).toList());
        double stepDistance = moving.stream()
                .mapToDouble(incident -> advance.stepDistance(incident.patch()))
                .max()
                .orElse(0);
        smoothingMove = moving.stream()
                .map(IncidentFace::probe)
                .reduce(Vec3.ZERO, Vec3::plus)
                .times(SMOOTHING_WEIGHT
                        * Math.min(1, stepDistance / (FULL_SMOOTHING_STEP * size))
                        / Math.max(1, moving.size()));
    }

    boolean isOnFront() {
        return !clusters.isEmpty();
    }

    /** Whether the front has a ridge, a corner or an unresolved fan here. */
    boolean isOnFeature() {
        return clusters.size() > 1;
    }

    /** The null space of the last solve. It is empty on a wall's ridges and patch borders, away from the front. */
    AllowedDirections nullSpace() {
        return isOnFront() || walls.isInsideOneSheet() ? nullSpace : AllowedDirections.NONE;
    }

    /** The Laplacian move over the node's moving faces, to be projected into the null space. */
    Vec3 smoothingMove() {
        return smoothingMove;
    }

    /** The node's position if each of its faces is offset by the step distance. */
    Vec3 offset() {
        PlaneQuadric planes = new PlaneQuadric();
        clusters.forEach(cluster -> planes.add(cluster.normal(), advance.stepDistance(cluster.patch())));
        wallProjection = walls.projection(from);
        Solution offset = planes.solveAfter(wallProjection);
        nullSpace = offset.nullSpace();
        if (!isOnFront()) {
            return wallProjection.move().length() < WALL_TOLERANCE * size ? from : projectOntoWalls(from);
        }
        return projectOntoWalls(capped(from.plus(wallProjection.move()).plus(offset.move())));
    }

    /** The closest point on the node's walls. Later fits slide along their tangent planes there. */
    Vec3 projectOntoWalls(Vec3 point) {
        wallProjection = walls.projection(point);
        return point.plus(wallProjection.move());
    }

    /** Moves the node to where its faces fit the wave best, with their other nodes held. */
    void fit(IntFunction<FaceFit> fitOfFace, double[] xyz) {
        PlaneQuadric planes = new PlaneQuadric();
        for (NormalCluster cluster : clusters) {
            FaceFit.Sums sums = new FaceFit.Sums();
            cluster.incidentFaces()
                    .forEach(incident -> fitOfFace.apply(incident.face()).addTo(sums, node, xyz));
            sums.addTo(planes);
        }
        Solution offset = planes.solveAfter(new Solution(Vec3.ZERO, wallProjection.nullSpace()));
        nullSpace = offset.nullSpace();
        capped(Vec3.at(xyz, node).plus(offset.move())).store(xyz, node);
    }

    /** The given position, or the node's old one if the move would cross a wall. */
    Vec3 undoWallCrossing(Vec3 to) {
        return crossesWall(to) ? from : to;
    }

    /**
     * A cap, a face with one very obtuse angle, tilts when its apex nears a chord of a curved ridge. Its plane would then hold the
     * apex there until the face folds over. Where the solid is meshed, a cut removes such a face.
     */
    private List<IncidentFace> withoutTiltedCaps(Mesh mesh, List<IncidentFace> moving) {
        List<IncidentFace> sound = moving.stream()
                .filter(incident -> incident.regionAhead() != Faces.OUTSIDE || !isTiltedCap(mesh, incident))
                .toList();
        return sound.isEmpty() ? moving : sound;
    }

    private boolean isTiltedCap(Mesh mesh, IncidentFace incident) {
        Vec3 next = mesh.nodes().point(incident.next()), previous = mesh.nodes().point(incident.previous());
        Vec3 a = next.minus(from).unit(),
                b = previous.minus(next).unit(),
                c = from.minus(previous).unit();
        if (Math.max(a.dot(b), Math.max(b.dot(c), c.dot(a))) < CAP) {
            return false;
        }
        Arrival arrival =
                advance.wave().arrival(from.plus(next).plus(previous).times(1.0 / 3), Faces.OUTSIDE, 2 * size);
        return arrival != null && arrival.direction().dot(incident.normal()) < TILTED;
    }

    private IncidentFace withWaveNormal(IncidentFace incident) {
        Arrival arrival = advance.wave().arrival(from.plus(incident.probe()), incident.regionAhead(), 2 * size);
        return arrival != null && FaceFit.followsWave(arrival, incident.normal())
                ? incident.withWave(
                        arrival.direction(),
                        new IncidentFaces.Source(advance.wave().origin.sheetOf(arrival.face()), arrival.source()))
                : incident;
    }

    private Vec3 capped(Vec3 point) {
        double length = point.distance(from);
        return length <= MAX_MOVE * size ? point : from.towards(point, MAX_MOVE * size / length);
    }

    /** Needed only for an outward front. Elsewhere the cells ahead would invert first, and that limits the motion. */
    private boolean crossesWall(Vec3 to) {
        if (!walls.isEmpty() || clusters.stream().noneMatch(cluster -> cluster.region() == Faces.OUTSIDE)) {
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
