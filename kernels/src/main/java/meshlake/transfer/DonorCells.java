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

/** Selects the cells that an old partition sends to each new partition in a transfer of cell fields. */
public final class DonorCells {
    private static final String GRADIENTS_PREFIX = Field.INTERNAL_PREFIX + "slopes_";

    private DonorCells() {}

    /** For order 1: for each request, those of the given cells that touch its cover, with their cell fields. */
    public static SortedMap<Integer, Mesh> firstOrder(
            Mesh partition, int[] cells, SortedMap<Integer, VoxelCover> requests) {
        return byRequest(withCellFieldsOnly(partition), cells, requests);
    }

    /**
     * For order 2: the same with limited gradients. The mesh must hold every cell that shares a node with the given
     * ones.
     */
    public static SortedMap<Integer, Mesh> secondOrder(
            Mesh ghosted, int[] cells, SortedMap<Integer, VoxelCover> requests) {
        Mesh mesh = withCellFieldsOnly(ghosted);
        List<Field> fields =
                mesh.fields().stream().filter(field -> !field.integer()).toList();
        Mesh result = Meshes.select(mesh, cells);
        for (Field field : fields) {
            int width = 3 * field.components();
            result = result.withField(new Field(
                    GRADIENTS_PREFIX + field.name(), Location.CELL, width, false, new double[width * cells.length]));
        }
        int[] regions = result.cells().regions();
        for (int region : Tags.distinct(regions)) {
            int[] rows = FlatArrays.where(regions.length, row -> regions[row] == region);
            Mesh stencil = Meshes.select(mesh, stencilOf(mesh, FlatArrays.pick(cells, rows), region));
            LimitedGradients gradients = new LimitedGradients(
                    stencil,
                    Meshes.rowsIn(
                            stencil.cells().ids(),
                            FlatArrays.pick(result.cells().ids(), rows)));
            for (Field field : fields) {
                double[] values =
                        gradients.of(stencil.field(field.name(), Location.CELL).orElseThrow());
                FlatArrays.put(values, 3 * field.components(), rows, gradientsOf(result, field));
            }
        }
        return byRequest(result, FlatArrays.indices(cells.length), requests);
    }

    /** The gradients that were sent with a field, or an empty array. */
    static double[] gradientsOf(Mesh donors, Field field) {
        return donors.field(GRADIENTS_PREFIX + field.name(), Location.CELL)
                .map(Field::values)
                .orElse(WeightedMean.NO_GRADIENTS);
    }

    private static Mesh withCellFieldsOnly(Mesh partition) {
        return new Mesh(
                partition.labels(),
                partition.nodes(),
                partition.cells(),
                Faces.none(),
                TargetValues.fieldsOf(partition, Location.CELL));
    }

    private static SortedMap<Integer, Mesh> byRequest(Mesh mesh, int[] cells, SortedMap<Integer, VoxelCover> requests) {
        SortedMap<Integer, Mesh> donors = new TreeMap<>();
        double[] boxes = VoxelCover.boxesOf(mesh, cells);
        requests.forEach((partition, cover) -> donors.put(
                partition, Meshes.select(mesh, FlatArrays.pick(cells, VoxelCover.touching(List.of(cover), boxes)))));
        return donors;
    }

    /** The cells of a region that share a node with any of the given ones. */
    private static int[] stencilOf(Mesh mesh, int[] cells, int region) {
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
