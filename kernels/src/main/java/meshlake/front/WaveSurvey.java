package meshlake.front;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.geometry.Vec3;
import meshlake.surface.Reference;

/**
 * What the true fronts are like at one moment, measured on the wave and not on the mesh.
 *
 * @param areas by patch; a patch that has burnt away has none
 * @param details the places that small cells may be needed for
 */
public record WaveSurvey(SortedMap<Integer, Double> areas, List<Detail> details) implements Serializable {
    public static final WaveSurvey EMPTY = new WaveSurvey(new TreeMap<>(), List.of());

    /**
     * A piece of the wave that is curved, or that faces another across a slot.
     *
     * @param radius the least radius of curvature
     * @param turn for a fan, the angle in radians between the faces on its two sides; infinite on a smooth sheet
     * @param slot the width of the meshed slot behind it; infinite if there is none
     */
    public record Detail(Vec3 place, double area, double radius, double turn, double slot) implements Serializable {}

    /** Surveys what comes from one share of the origin's faces. The shares add up to the whole. */
    public static WaveSurvey of(Wave wave, Reference walls, int share, int shares) {
        WaveSurface surface = new WaveSurface(wave, walls);
        SortedMap<Integer, Double> areas = new TreeMap<>();
        List<Detail> details = new ArrayList<>();
        for (int face = share; face < wave.origin.surface.count(); face += shares) {
            for (Detail piece : surface.piecesFrom(face)) {
                areas.merge(wave.origin.surface.patches()[face], piece.area, Double::sum);
                if (Double.isFinite(piece.radius) || Double.isFinite(piece.slot)) {
                    details.add(piece);
                }
            }
        }
        return new WaveSurvey(areas, details);
    }

    public static WaveSurvey merge(List<WaveSurvey> shares) {
        SortedMap<Integer, Double> areas = new TreeMap<>();
        shares.forEach(share -> share.areas.forEach((patch, area) -> areas.merge(patch, area, Double::sum)));
        return new WaveSurvey(
                areas, shares.stream().flatMap(share -> share.details.stream()).toList());
    }

    public double area() {
        return areas.values().stream().mapToDouble(area -> area).sum();
    }
}
