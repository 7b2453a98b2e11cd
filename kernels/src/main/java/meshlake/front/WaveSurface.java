package meshlake.front;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import meshlake.front.WaveMeasures.Detail;
import meshlake.geometry.Vec3;
import meshlake.mesh.Faces;
import meshlake.quality.TetShape;
import meshlake.surface.ReferenceSurface;

/**
 * The wave as a parametric surface: the offset of each curved face of the origin, and the {@link WaveFans} between
 * them. Each piece is clipped where it has crossed a wall or another piece has arrived first. The mesh is not used, so
 * a shell too thin to be meshed still counts.
 */
final class WaveSurface {
    /** Two faces bound a slot if their normals are at least this far apart. */
    private static final double OPPOSED = TetShape.cosine(150);

    /** The widest slot that is reported, in edges of the origin. Wider ones need no refinement. */
    private static final double WIDEST_SLOT = 1;

    private static final Vec3 X = new Vec3(1, 0, 0), Y = new Vec3(0, 1, 0), Z = new Vec3(0, 0, 1);

    private final Wave wave;
    private final WaveOrigin origin;
    private final RayClip clip;
    private final WaveFans fans;

    WaveSurface(Wave wave, ReferenceSurface walls) {
        this.wave = wave;
        origin = wave.origin;
        clip = new RayClip(wave, walls);
        fans = new WaveFans(wave, clip);
    }

    /**
     * The pieces of nonzero area that come from a face, its edges and its corners. Where rays have crossed at too small
     * an angle to be clipped, the folded part has negative area, which cancels the overlap.
     */
    List<Detail> piecesFrom(int face) {
        List<Detail> pieces = new ArrayList<>(List.of(offset(face)));
        for (int corner = 3 * face; corner < 3 * face + 3; corner++) {
            if (wave.travel(corner) > 0) {
                fans.ofEdge(corner).ifPresent(pieces::add);
                fans.ofCorner(corner).ifPresent(pieces::add);
            }
        }
        pieces.removeIf(piece -> piece.area() == 0);
        return pieces;
    }

    private Detail offset(int face) {
        Function<Vec3, Ray> rays = weights -> Ray.from(wave, face, weights);
        List<Ray> corners = Stream.of(X, Y, Z).map(rays).toList();
        int divisions = 1;
        double radius = Double.POSITIVE_INFINITY;
        for (int k = 0; k < 3; k++) {
            Ray next = corners.get((k + 1) % 3);
            double length = corners.get(k).end().distance(next.end());
            double angle = corners.get(k).direction().distance(next.direction());
            divisions = Math.max(divisions, clip.divisions(length, angle));
            radius = origin.curved.isFlat(origin.sheetOf(face)) ? radius : Math.min(radius, length / angle);
        }
        double area = clip.endSurface(rays, face)
                .signedBy(origin.surface.areaVector(face))
                .of(X, Y, Z, divisions);
        Ray middle = rays.apply(new Vec3(1, 1, 1).times(1 / 3.0));
        return new Detail(middle.end(), area, radius, Double.POSITIVE_INFINITY, slotBehind(face, middle));
    }

    private double slotBehind(int face, Ray middle) {
        double reach = WIDEST_SLOT * origin.meanEdge(face) - 2 * middle.travel();
        if (origin.surface.behind()[face] == Faces.OUTSIDE || reach <= 0) {
            return Double.POSITIVE_INFINITY;
        }
        Vec3 start = middle.start();
        int opposite = origin.curved.nearestFace(
                start,
                reach,
                other -> origin.surface.areaVector(other).unit().dot(middle.direction()) < OPPOSED
                        && origin.surface.centroid(other).minus(start).dot(middle.direction()) < 0);
        return opposite < 0
                ? Double.POSITIVE_INFINITY
                : origin.curved.footOnFace(opposite, start).point().distance(start) + 2 * middle.travel();
    }
}
