package meshlake.front;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Optional;
import meshlake.geometry.BoxTree;
import meshlake.geometry.ClosestPoints;
import meshlake.geometry.Vec3;
import meshlake.mesh.Faces;
import meshlake.mesh.Nodes;
import meshlake.mesh.Surface;
import meshlake.surface.FootPoint;
import meshlake.surface.HalfEdges;
import meshlake.surface.ReferenceSurface;

/** Measures whether a point of the wave is still inside its region. Distances are negative outside. */
final class WallClip {
    /**
     * Breaks a tie between faces that share the nearest edge, in favour of the one that the point is most directly
     * over.
     */
    private static final double TIE_BREAK = 1e-6;

    /**
     * A ray whose nearest wall point is at its start has not crossed that wall if the sine between them is below this.
     */
    private static final double GRAZING = 0.3;

    /** A boundary within this fraction of a ray's travel from its end is nearer than the ray's own start. */
    private static final double NEARER = 0.98;

    /** A wall is looked for this far behind a rim, in edges of the origin. */
    private static final double UNCOVERED = 0.05;

    private final ReferenceSurface walls;
    private final WaveOrigin origin;
    private final boolean uniform;
    private final double[] wallNormals;

    /**
     * For each rim edge of an outward front: the sheet of its wall, and the side of that sheet on which the front lies.
     */
    private final IntArrayList rimSheets = new IntArrayList();

    private final DoubleArrayList rimSides = new DoubleArrayList();
    private final IntArrayList rimEnds = new IntArrayList();
    private final BoxTree rim;

    WallClip(ReferenceSurface walls, Wave wave) {
        this.walls = walls;
        origin = wave.origin;
        uniform = wave.isUniform();
        wallNormals = new double[3 * walls.surface().count()];
        for (int wall = 0; wall < walls.surface().count(); wall++) {
            walls.surface().areaVector(wall).unit().store(wallNormals, wall);
        }

        HalfEdges edges = origin.edges;
        for (int edge = 0; edge < edges.count(); edge++) {
            if (edges.mates()[edge] < 0 && origin.surface.beyond()[edge / 3] == Faces.OUTSIDE) {
                addToRim(edge);
            }
        }
        rim = new BoxTree(origin.surface.nodes().xyz(), rimEnds.toArray(), 2);
    }

    /** How far the end of a ray from the given face is inside its region; infinite if no wall is near. */
    double clearance(Ray ray, int face) {
        Vec3 point = ray.end();
        double travel = ray.travel();
        int region = origin.surface.beyond()[face];
        // A uniform wave needs no such test: behind another part of the origin, that part's wave has arrived first.
        double overOrigin = uniform ? Double.NaN : heightOverOrigin(point, region, NEARER * travel);
        if (overOrigin < 0) {
            return overOrigin;
        }
        if (ray.kind() == Ray.Kind.REAR_OF_FAN
                && Double.isNaN(overOrigin)
                && nearestWall(point, region, NEARER * travel) < 0) {
            return -travel;
        }
        double margin = 0.1 * origin.meanEdge(face);
        return region == Faces.OUTSIDE ? besideRim(point, 2 * travel + margin) : overWalls(point, region, ray, margin);
    }

    /**
     * For a rim edge behind which an earlier wave has uncovered the wall: the direction along that wall, square to the
     * edge, in which the region still lies. The walls are those of the starting mesh, and do not tell the two sides apart.
     */
    Optional<Vec3> towardsCoveredWall(int rimEdge) {
        int region = origin.surface.beyond()[rimEdge / 3];
        double size = origin.meanEdge(rimEdge / 3);
        Vec3 along = origin.edges.vector(rimEdge);
        Vec3 middle = origin.edges.middle(rimEdge);
        int wall = nearestWall(middle, region, size);
        if (wall < 0) {
            return Optional.empty();
        }
        FootPoint foot = walls.footOnFace(wall, middle);
        Vec3 ahead = along.cross(foot.direction()).unit().times(inward(wall, region));
        Vec3 behind = middle.plus(-UNCOVERED * size, ahead);
        int wallBehind = nearestWall(behind, region, 2 * size);
        double reached =
                foot.point().minus(walls.footOnFace(wallBehind, behind).point()).dot(ahead);
        return reached > UNCOVERED * size / 2 ? Optional.of(ahead) : Optional.empty();
    }

    /** The signed height over the nearest facet of the origin; NaN if that is out of reach or a wall is nearer. */
    private double heightOverOrigin(Vec3 point, int region, double reach) {
        int facet = origin.tree.nearest(
                point,
                reach,
                other -> origin.surface.beyond()[origin.faces[other]] == region
                        ? withTieBreak(origin.squaredDistance(other, point), origin.heightOverPlane(other, point))
                        : Double.POSITIVE_INFINITY);
        return facet < 0 || nearestWall(point, region, Math.sqrt(origin.squaredDistance(facet, point))) >= 0
                ? Double.NaN
                : origin.heightOverPlane(facet, point);
    }

    /**
     * The signed height over the nearest wall. Any wall that the ray has crossed lies within its travel of the point, or a
     * margin more: an origin that touches a curved wall lies beyond that wall's chords.
     */
    private double overWalls(Vec3 point, int region, Ray ray, double margin) {
        double travel = ray.travel();
        boolean ofFace = ray.kind() == Ray.Kind.FACE;
        int nearest = nearestWall(point, region, (ofFace ? 1 : 1.05) * travel + margin + walls.largestBulge());
        if (nearest < 0) {
            return Double.POSITIVE_INFINITY;
        }
        FootPoint foot = walls.footOnFace(nearest, point);
        double height = heightOver(foot, point) * inward(nearest, region);
        double fromFoot = point.distance(foot.point());
        if (ofFace && fromFoot > 0.9 * travel && Math.abs(height) < GRAZING * fromFoot) {
            return Double.POSITIVE_INFINITY;
        }
        int sheet = walls.sheetOf(nearest);
        // Between a curved wall and its chords, the point may be past an adjoining wall that is about as near.
        int beside = height < 0 || walls.isFlat(sheet) || inward(nearest, region) * heightOverPlane(nearest, point) > 0
                ? -1
                : nearestWall(point, region, Math.sqrt(squaredDistance(nearest, point)) / NEARER, sheet);
        return beside < 0 ? height : Math.min(height, heightOverFace(beside, point, region));
    }

    private double heightOverFace(int wall, Vec3 point, int region) {
        return heightOver(walls.footOnFace(wall, point), point) * inward(wall, region);
    }

    private static double heightOver(FootPoint foot, Vec3 point) {
        return point.minus(foot.point()).dot(foot.direction());
    }

    private double heightOverPlane(int wall, Vec3 point) {
        return point.minus(walls.surface().corner(wall, 0)).dot(Vec3.at(wallNormals, wall));
    }

    private int inward(int wall, int region) {
        return walls.surface().beyond()[wall] == region ? 1 : -1;
    }

    private int nearestWall(Vec3 point, int region, double reach) {
        return region == Faces.OUTSIDE ? -1 : nearestWall(point, region, reach, -1);
    }

    private int nearestWall(Vec3 point, int region, double reach, int exceptSheet) {
        Surface faces = walls.surface();
        return walls.nearestBy(
                point,
                reach,
                wall -> (faces.behind()[wall] == region) != (faces.beyond()[wall] == region)
                                && walls.sheetOf(wall) != exceptSheet
                        ? squaredDistance(wall, point)
                        : Double.POSITIVE_INFINITY);
    }

    private double squaredDistance(int wall, Vec3 point) {
        Surface faces = walls.surface();
        double squared = faces.squaredDistance(point, wall);
        return withTieBreak(squared, heightOverPlane(wall, point));
    }

    private static double withTieBreak(double squaredDistance, double height) {
        return squaredDistance + TIE_BREAK * Math.max(0, squaredDistance - height * height);
    }

    /**
     * The clearance of an outward front. Only the walls that it slides on bound it, extended beyond their edges. The
     * nearest two sheets are tested, since they may meet in a corner.
     */
    private double besideRim(Vec3 point, double reach) {
        int first = nearestOnRim(point, reach, -1);
        if (first < 0) {
            return Double.POSITIVE_INFINITY;
        }
        int second = nearestOnRim(point, reach, rimSheets.get(first));
        return Math.min(heightOverWall(first, point), second < 0 ? reach : heightOverWall(second, point));
    }

    private int nearestOnRim(Vec3 point, double reach, int exceptSheet) {
        Nodes nodes = origin.surface.nodes();
        return rim.nearest(
                point,
                reach,
                edge -> rimSheets.get(edge) == exceptSheet
                        ? Double.POSITIVE_INFINITY
                        : ClosestPoints.squaredDistanceToSegment(
                                point, nodes.point(rimEnds.get(2 * edge)), nodes.point(rimEnds.get(2 * edge + 1))));
    }

    private double heightOverWall(int rimEdge, Vec3 point) {
        return rimSides.get(rimEdge) * heightOverSheet(rimSheets.get(rimEdge), point);
    }

    private double heightOverSheet(int sheet, Vec3 point) {
        return heightOver(walls.foot(sheet, point), point);
    }

    private void addToRim(int edge) {
        HalfEdges edges = origin.edges;
        Vec3 middle = edges.middle(edge);
        int wall = walls.nearestFace(middle, Double.POSITIVE_INFINITY, face -> true);
        if (wall >= 0) {
            rimEnds.add(edges.from(edge), edges.to(edge));
            rimSheets.add(walls.sheetOf(wall));
            rimSides.add(Math.signum(heightOverSheet(walls.sheetOf(wall), origin.surface.centroid(edge / 3))));
        }
    }
}
