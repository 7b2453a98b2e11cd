package meshlake.front;

import com.carrotsearch.hppc.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import meshlake.front.Wave.Arrival;
import meshlake.geometry.BoxTree;
import meshlake.geometry.Vec3;
import meshlake.mesh.Adjacency;
import meshlake.mesh.Cells;
import meshlake.mesh.Faces;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.Surface;

/**
 * Moves the cells that a wave has passed into the region behind it, or deletes them if that region is not meshed, and
 * rebuilds the patch faces. A face between equal regions is removed, a new face between different regions joins the
 * front, and a wall stays a wall. These rules cover contact with walls, colliding fronts and vanishing patches.
 *
 * <p>Each decision depends only on the two cells at a face, so partitions agree through their ghost cells.
 */
public final class CellConsumption {
    private final Mesh mesh;
    private final WaveLevelSet levelSet;
    private final boolean[] consumed;
    private final int[] regions;
    private final int[] twins;

    /** For each side of each cell, the patch face on it (hosted by either cell), or -1. */
    private final int[] oldFaces;

    /**
     * A partition after consumption.
     *
     * @param reassignedCells the cells that changed region
     * @param earlyVolume the volume that was removed before the wave reached it
     */
    public record Result(Mesh partition, int[] reassignedCells, double earlyVolume) implements Serializable {}

    private CellConsumption(Mesh mesh, double[] sizes, WaveLevelSet levelSet) {
        this.mesh = mesh;
        this.levelSet = levelSet;
        int[] sides = levelSet.sides(mesh, sizes);
        regions = mesh.cells().regions().clone();
        consumed = new boolean[regions.length];
        for (int cell = 0; cell < regions.length; cell++) {
            consumed[cell] = regions[cell] == levelSet.region() && levelSet.consumes(mesh, cell, sides, sizes);
            regions[cell] =
                    consumed[cell] ? levelSet.wave().regionBehind(arrivalAt(mesh.centroid(cell))) : regions[cell];
        }
        twins = Adjacency.twins(mesh);
        oldFaces = FlatArrays.filled(twins.length, -1);
        for (int face = 0; face < mesh.faces().count(); face++) {
            int slot = mesh.faces().slots()[face];
            oldFaces[slot] = face;
            oldFaces[twins[slot] < 0 ? slot : twins[slot]] = face;
        }
    }

    /** Takes a partition with its ghost cells, and returns it without them. */
    public static Result of(Mesh ghosted, int[] ownCells, double[] sizes, WaveLevelSet levelSet) {
        CellConsumption consumption = new CellConsumption(ghosted, sizes, levelSet);
        int[] kept = Arrays.stream(ownCells)
                .filter(cell -> consumption.regions[cell] != Faces.OUTSIDE)
                .toArray();
        return new Result(
                Meshes.select(consumption.withRebuiltFaces(kept), kept),
                FlatArrays.where(kept.length, i -> consumption.consumed[kept[i]]),
                Arrays.stream(ownCells)
                        .filter(cell -> consumption.consumed[cell])
                        .mapToDouble(cell -> levelSet.volumeAhead(ghosted, cell))
                        .sum());
    }

    private Mesh withRebuiltFaces(int[] cells) {
        IntArrayList hosted = new IntArrayList();
        for (int cell : cells) {
            for (int slot = 4 * cell; slot < 4 * cell + 4; slot++) {
                if (hostsFace(slot)) {
                    hosted.add(slot);
                }
            }
        }
        int[] slots = hosted.toArray();
        int[] patches = Arrays.stream(slots)
                .map(slot -> oldFaces[slot] >= 0
                        ? mesh.faces().patches()[oldFaces[slot]]
                        : levelSet.wave().patchOf(arrivalAt(mesh.sideCentroid(slot))))
                .toArray();
        Faces faces =
                new Faces(slots, patches, Arrays.stream(slots).map(this::beyond).toArray());
        return new Mesh(
                mesh.labels(),
                mesh.nodes(),
                new Cells(mesh.cells().ids(), mesh.cells().nodes(), regions),
                faces,
                fieldsOn(faces));
    }

    private boolean hostsFace(int slot) {
        if (twins[slot] < 0) {
            return true;
        }
        boolean stays = !consumed[slot / 4];
        boolean otherStays = !consumed[twins[slot] / 4];
        if (stays && otherStays) {
            return oldFaces[slot] >= 0 && mesh.faces().slots()[oldFaces[slot]] == slot;
        }
        return regions[slot / 4] != beyond(slot)
                && (stays || (!otherStays && (slot < twins[slot] || beyond(slot) == Faces.OUTSIDE)));
    }

    private int beyond(int slot) {
        return twins[slot] < 0 ? Faces.OUTSIDE : regions[twins[slot] / 4];
    }

    /** A new face takes the values of the nearest old one of its patch, or zero if the partition has none. */
    private List<Field> fieldsOn(Faces faces) {
        if (mesh.fields().stream().noneMatch(field -> field.location() == Location.FACE)) {
            return mesh.fields();
        }
        Surface old = Surface.of(mesh);
        BoxTree tree = new BoxTree(old.nodes().xyz(), old.triangles(), 3);
        int[] donors = FlatArrays.pick(oldFaces, faces.slots());
        for (int face : FlatArrays.where(donors.length, face -> donors[face] < 0)) {
            Vec3 centre = mesh.sideCentroid(faces.slots()[face]);
            donors[face] = tree.nearest(
                    centre,
                    Double.POSITIVE_INFINITY,
                    other -> old.patches()[other] == faces.patches()[face]
                            ? Math.pow(old.centroid(other).distance(centre), 2)
                            : Double.POSITIVE_INFINITY);
        }
        return mesh.fields().stream()
                .map(field -> field.location() == Location.FACE ? fromDonors(field, donors) : field)
                .toList();
    }

    private static Field fromDonors(Field field, int[] donors) {
        int width = field.components();
        double[] values = new double[width * donors.length];
        Arrays.setAll(values, i -> donors[i / width] < 0 ? 0 : field.values()[width * donors[i / width] + i % width]);
        return field.withValues(values);
    }

    private Arrival arrivalAt(Vec3 point) {
        return Objects.requireNonNull(levelSet.wave().arrival(point, levelSet.region(), Double.POSITIVE_INFINITY));
    }
}
