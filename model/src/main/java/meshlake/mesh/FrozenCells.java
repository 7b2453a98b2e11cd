package meshlake.mesh;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import meshlake.mesh.Field.Location;

/** The cells that no remesh or smoothing may touch: the children of {@link ParentCells}, and any that are marked as frozen. */
public final class FrozenCells {
    /** On cells: each one's {@link #carrier}, less {@link #NOT_FROZEN}. */
    public static final String FIELD = Field.INTERNAL_PREFIX + "frozen";

    public static final int NOT_FROZEN = -2;

    /** The carrier of frozen cells that stay where they are. */
    public static final int NO_BODY = -1;

    private static final double FROZEN_WEIGHT = 1e-9;

    private final Mesh mesh;
    private final ParentCells parents;
    private final double[] marks;

    public FrozenCells(Mesh mesh) {
        this.mesh = mesh;
        parents = new ParentCells(mesh);
        marks = mesh.field(FIELD, Location.CELL).map(Field::values).orElseGet(() -> new double[0]);
    }

    /** The same for all partitions of a mesh, whether or not this one has such cells. */
    public static boolean areIn(Mesh mesh) {
        return mesh.fields().stream().anyMatch(FrozenCells::isMarkerField);
    }

    /** Whether the field is one of those that say which cells are frozen. */
    public static boolean isMarkerField(Field field) {
        return field.name().equals(FIELD) || field.name().equals(ParentCells.FIELD);
    }

    public static Mesh marked(Mesh mesh, IntUnaryOperator carrierOfCell) {
        double[] marks = new double[mesh.cells().count()];
        Arrays.setAll(marks, cell -> carrierOfCell.applyAsInt(cell) - NOT_FROZEN);
        return mesh.withField(new Field(FIELD, Location.CELL, 1, true, marks));
    }

    public boolean has(int cell) {
        return carrier(cell) != NOT_FROZEN;
    }

    /** A cell's weight in a mean at a node. That of a frozen cell matters only where the node has no other. */
    public double weight(int cell) {
        return has(cell) ? FROZEN_WEIGHT : 1;
    }

    /** A patch of the body that a cell rides with, or {@link #NO_BODY}, or {@link #NOT_FROZEN}. */
    public int carrier(int cell) {
        int marked = marks.length == 0 ? NOT_FROZEN : (int) marks[cell] + NOT_FROZEN;
        return marked == NOT_FROZEN && parents.isChild(cell) ? NO_BODY : marked;
    }

    /** Ascending. */
    public int[] cells() {
        return FlatArrays.where(areIn(mesh) ? mesh.cells().count() : 0, this::has);
    }

    /** Those of the frozen cells, ascending. */
    public int[] nodes() {
        return Meshes.nodesOf(mesh, cells());
    }

    /**
     * The sides of the frozen cells that have neither another such cell nor the outside beyond them, with their carriers in place
     * of patches. A partition's also include those on its border.
     */
    public Surface skin() {
        Mesh frozen = Meshes.select(mesh, cells());
        int[] twins = Adjacency.twins(frozen);
        // Any twin will do to leave out an outer side.
        for (int face : FlatArrays.where(frozen.faces().count(), frozen.faces()::isOuter)) {
            twins[frozen.faces().slots()[face]] = 0;
        }
        int[] slots = FlatArrays.where(twins.length, slot -> twins[slot] < 0);
        FrozenCells own = new FrozenCells(frozen);
        Faces faces = new Faces(
                slots,
                Arrays.stream(slots).map(slot -> own.carrier(slot / 4)).toArray(),
                Arrays.stream(slots)
                        .map(slot -> frozen.cells().regions()[slot / 4])
                        .toArray());
        return Surface.of(new Mesh(frozen.labels(), frozen.nodes(), frozen.cells(), faces, frozen.fields()));
    }

    /** Tests whether a node belongs to a frozen cell of this mesh. */
    public IntPredicate holdsNode() {
        int[] nodes = nodes();
        return node -> Arrays.binarySearch(nodes, node) >= 0;
    }
}
