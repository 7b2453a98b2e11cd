package meshlake.front;

import com.carrotsearch.hppc.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.surface.ReferenceSurface;

/**
 * The area, curvature and slots of the exact fronts at one moment, measured on the wave and not on the mesh.
 *
 * @param areas by patch; a patch that has burnt away has none
 * @param details the pieces that may need smaller cells
 * @param burning the origin's faces that still contribute area
 */
public record WaveMeasures(SortedMap<Integer, Double> areas, List<Detail> details, int[] burning)
        implements Serializable {
    public static final WaveMeasures EMPTY = new WaveMeasures(new TreeMap<>(), List.of(), new int[0]);

    /** Faces are assigned to slices in blocks of this size, since neighbouring faces share rays. */
    private static final int BLOCK = 32;

    /**
     * A piece of the wave that is curved, or that faces another across a slot.
     *
     * @param radius the least radius of curvature
     * @param turn for a fan, the angle in radians between the faces on its two sides; infinite on a smooth sheet
     * @param slot the width of the meshed slot behind it; infinite if there is none
     */
    public record Detail(Vec3 place, double area, double radius, double turn, double slot) implements Serializable {}

    /** Measures the wave from one of {@code slices} disjoint subsets of the given origin faces. See {@link #merge}. */
    public static WaveMeasures of(Wave wave, ReferenceSurface walls, int[] faces, int slice, int slices) {
        WaveSurface surface = new WaveSurface(wave, walls);
        SortedMap<Integer, Double> areas = new TreeMap<>();
        List<Detail> details = new ArrayList<>();
        IntArrayList burning = new IntArrayList();
        for (int face : FlatArrays.pick(faces, FlatArrays.where(faces.length, i -> i / BLOCK % slices == slice))) {
            List<Detail> pieces = surface.piecesFrom(face);
            if (!pieces.isEmpty()) {
                burning.add(face);
            }
            for (Detail piece : pieces) {
                areas.merge(wave.origin.surface.patches()[face], piece.area, Double::sum);
                if (piece.area > 0 && (Double.isFinite(piece.radius) || Double.isFinite(piece.slot))) {
                    details.add(piece);
                }
            }
        }
        return new WaveMeasures(areas, details, burning.toArray());
    }

    public static WaveMeasures merge(List<WaveMeasures> slices) {
        SortedMap<Integer, Double> areas = new TreeMap<>();
        slices.forEach(slice -> slice.areas.forEach((patch, area) -> areas.merge(patch, area, Double::sum)));
        areas.values().removeIf(area -> area <= 0);
        return new WaveMeasures(
                areas,
                slices.stream().flatMap(slice -> slice.details.stream()).toList(),
                slices.stream()
                        .flatMapToInt(slice -> Arrays.stream(slice.burning))
                        .sorted()
                        .toArray());
    }

    public double area() {
        return areas.values().stream().mapToDouble(area -> area).sum();
    }
}
