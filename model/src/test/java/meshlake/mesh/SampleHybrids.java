package meshlake.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import meshlake.format.assembly.ElementMesh;
import meshlake.format.assembly.ElementType;
import meshlake.format.assembly.MeshAssembly;
import meshlake.format.assembly.RawMesh;
import meshlake.format.io.FileOpener;
import meshlake.format.io.InputFile;
import meshlake.format.io.ReadOptions;
import meshlake.geometry.Vec3;

/** Meshes with cells of every shape, for the tests of every module. */
public final class SampleHybrids {
    private SampleHybrids() {}

    /**
     * The unit cube in n³ boxes. Those of the region "layers", on the patch "floor", are hexahedra below x = 0.5 and prisms above. The
     * region "air" has tetrahedra, and one box of pyramids.
     */
    public static Mesh layered(int n, int layers) {
        return assembled(raw(n, layers, point -> point, null), notice -> {});
    }

    /** The same as a file would hold it, with its nodes in a random order if one is given. */
    public static RawMesh raw(int n, int layers, UnaryOperator<Vec3> map, Random order) {
        Mesh grid = SampleMeshes.cube(n);
        int centre = grid.nodes().count();
        List<Integer> index =
                new ArrayList<>(IntStream.rangeClosed(0, centre).boxed().toList());
        if (order != null) {
            Collections.shuffle(index, order);
        }
        RawMesh raw = new RawMesh();
        for (int place = 0; place <= centre; place++) {
            int node = index.indexOf(place);
            Vec3 point = map.apply(
                    node < centre ? grid.nodes().point(node) : new Vec3(0.5, 0.5, layers + 0.5).times(1.0 / n));
            raw.addNode(point.x(), point.y(), point.z());
        }
        int row = n + 1, sheet = row * row;
        for (int box = 0; box < n * n * n; box++) {
            int low = grid.cells().node(6 * box, 0);
            int[] corners = IntStream.of(0, 1, row + 1, row, sheet, sheet + 1, sheet + row + 1, sheet + row)
                    .map(step -> index.get(low + step))
                    .toArray();
            if (box < layers * n * n) {
                addLayer(raw, corners, 2 * (box % n) < n, box < n * n);
            } else if (box == layers * n * n) {
                addPyramids(raw, corners, index.get(centre));
            } else {
                for (int cell = 6 * box; cell < 6 * box + 6; cell++) {
                    int[] nodes = Arrays.stream(grid.cells().nodes(), 4 * cell, 4 * cell + 4)
                            .map(index::get)
                            .toArray();
                    raw.addElement(ElementType.TETRAHEDRON, nodes, 4, raw.regionTag("air"));
                }
            }
        }
        return raw;
    }

    public static Mesh assembled(RawMesh raw, Consumer<String> notices) {
        return MeshAssembly.mesh(raw, new InputFile("sample", FileOpener.LOCAL, new ReadOptions(null, notices)));
    }

    /** The corners of each cell that is no tetrahedron, in the order that a writer gives them. */
    public static List<List<Vec3>> parents(Mesh mesh) {
        ElementMesh whole = ElementMesh.of(mesh);
        return IntStream.range(0, whole.cells().count())
                .filter(cell -> whole.cells().size(cell) > 4)
                .mapToObj(cell -> Arrays.stream(whole.cells().corners(cell))
                        .mapToObj(whole.nodes()::point)
                        .toList())
                .toList();
    }

    private static void addLayer(RawMesh raw, int[] box, boolean whole, boolean onFloor) {
        int[][] cells =
                whole ? new int[][] {{0, 1, 2, 3, 4, 5, 6, 7}} : new int[][] {{0, 1, 2, 4, 5, 6}, {0, 2, 3, 4, 6, 7}};
        for (int[] cell : cells) {
            int[] nodes = FlatArrays.pick(box, cell);
            raw.addElement(
                    whole ? ElementType.HEXAHEDRON : ElementType.PRISM, nodes, nodes.length, raw.regionTag("layers"));
            if (onFloor) {
                raw.addElement(
                        whole ? ElementType.POLYGON : ElementType.TRIANGLE,
                        nodes,
                        nodes.length / 2,
                        raw.patchTag("floor"));
            }
        }
    }

    private static void addPyramids(RawMesh raw, int[] box, int apex) {
        for (int side = 0; side < 6; side++) {
            int[] nodes = {0, 0, 0, 0, apex};
            for (int k = 0; k < 4; k++) {
                nodes[3 - k] = box[CellShape.HEXAHEDRON.sideCorner(side, k)];
            }
            raw.addElement(ElementType.PYRAMID, nodes, 5, raw.regionTag("air"));
        }
    }
}
