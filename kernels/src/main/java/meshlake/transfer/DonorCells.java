package meshlake.transfer;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.mesh.Faces;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;

/** The old partition's side of a transfer of cell fields: the cells that it sends to each new partition. */
public final class DonorCells {
    private static final String SLOPES = Field.INTERNAL_PREFIX + "slopes_";

    private DonorCells() {}

    /** For a transfer of order 1: those of some cells that lie in each footprint, with their cell fields. */
    public static SortedMap<Integer, Mesh> plain(Mesh partition, int[] cells, SortedMap<Integer, VoxelCover> requests) {
        return deal(bare(partition), cells, requests);
    }

    /** For order 2: the same with slopes. The mesh must hold every cell that shares a node with the given ones. */
    public static SortedMap<Integer, Mesh> sloped(Mesh ghosted, int[] cells, SortedMap<Integer, VoxelCover> requests) {
        Mesh mesh = bare(ghosted);
        List<Field> fields =
                mesh.fields().stream().filter(field -> !field.integer()).toList();
        Mesh result = Meshes.select(mesh, cells);
        for (Field field : fields) {
            int width = 3 * field.components();
            result = result.withField(
                    new Field(SLOPES + field.name(), Location.CELL, width, false, new double[width * cells.length]));
        }
        int[] regions = result.cells().regions();
        for (int region : CellTransfer.distinct(regions)) {
            int[] rows = FlatArrays.where(regions.length, row -> regions[row] == region);
            Mesh stencil = Meshes.select(mesh, around(mesh, FlatArrays.pick(cells, rows), region));
            LimitedGradients slopes = new LimitedGradients(
                    stencil,
                    Meshes.rowsIn(
                            stencil.cells().ids(),
                            FlatArrays.pick(result.cells().ids(), rows)));
            for (Field field : fields) {
                double[] values =
                        slopes.of(stencil.field(field.name(), Location.CELL).orElseThrow());
                FlatArrays.put(values, 3 * field.components(), rows, slopesOf(result, field));
            }
        }
        return deal(result, FlatArrays.where(cells.length, cell -> true), requests);
    }

    /** The slopes that came with a field, or none. */
    static double[] slopesOf(Mesh donors, Field field) {
        return donors.field(SLOPES + field.name(), Location.CELL)
                .map(Field::values)
                .orElse(WeightedMean.NO_SLOPES);
    }

    private static Mesh bare(Mesh partition) {
        return new Mesh(
                partition.labels(),
                partition.nodes(),
                partition.cells(),
                Faces.none(),
                TargetValues.fieldsOf(partition, Location.CELL));
    }

    private static SortedMap<Integer, Mesh> deal(Mesh mesh, int[] cells, SortedMap<Integer, VoxelCover> requests) {
        SortedMap<Integer, Mesh> donors = new TreeMap<>();
        double[] boxes = VoxelCover.boxesOf(mesh, cells);
        requests.forEach((partition, footprint) -> donors.put(
                partition,
                Meshes.select(mesh, FlatArrays.pick(cells, VoxelCover.touching(List.of(footprint), boxes)))));
        return donors;
    }

    /** The cells of a region that share a node with any of the given ones. */
    private static int[] around(Mesh mesh, int[] cells, int region) {
        boolean[] touched = new boolean[mesh.nodes().count()];
        Arrays.stream(Meshes.nodesOf(mesh, cells)).forEach(node -> touched[node] = true);
        int[] corners = mesh.cells().nodes();
        return FlatArrays.where(
                mesh.cells().count(),
                cell -> mesh.cells().regions()[cell] == region
                        && (touched[corners[4 * cell]]
                                || touched[corners[4 * cell + 1]]
                                || touched[corners[4 * cell + 2]]
                                || touched[corners[4 * cell + 3]]));
    }
}
