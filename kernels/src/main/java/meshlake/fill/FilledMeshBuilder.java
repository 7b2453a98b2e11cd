package meshlake.fill;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.geometry.MortonOrder;
import meshlake.mesh.Cells;
import meshlake.mesh.Faces;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Labels;
import meshlake.mesh.Mesh;
import meshlake.mesh.Nodes;
import meshlake.repair.SurfaceTriangles;

/** Turns the finished cells into a mesh, with neighbours in space near each other in memory. */
final class FilledMeshBuilder {
    private FilledMeshBuilder() {}

    static Mesh toMesh(Tetrahedra cells, SurfaceTriangles surface, int bodyCount, Map<Integer, String> patchNames) {
        int[] order = inMortonOrder(cells);
        int[] newNode = FlatArrays.filled(cells.points.count(), Tetrahedra.NONE);
        int[] corners = new int[4 * order.length];
        int[] oldNodes = new int[newNode.length];
        int nodeCount = 0;
        for (int place = 0; place < corners.length; place++) {
            int node = cells.node(4 * order[place / 4] + place % 4);
            if (newNode[node] == Tetrahedra.NONE) {
                oldNodes[nodeCount] = node;
                newNode[node] = nodeCount++;
            }
            corners[place] = newNode[node];
        }
        int[] slots = FlatArrays.where(corners.length, slot -> {
            int old = 4 * order[slot / 4] + slot % 4;
            return cells.isBorder(old) && beyond(cells, old) < cells.body(old / 4);
        });
        int[] oldSlots =
                Arrays.stream(slots).map(slot -> 4 * order[slot / 4] + slot % 4).toArray();
        int[] patches = Arrays.stream(oldSlots)
                .map(slot -> surface.patch(cells.triangleAt(slot, surface)))
                .toArray();
        return new Mesh(
                Labels.of(regionNames(bodyCount), patchNames),
                new Nodes(
                        FlatArrays.sequence(0, nodeCount),
                        FlatArrays.pick(cells.points.xyz(), 3, Arrays.copyOf(oldNodes, nodeCount))),
                new Cells(
                        FlatArrays.sequence(0, order.length),
                        corners,
                        Arrays.stream(order).map(cells::body).toArray()),
                new Faces(
                        slots,
                        patches,
                        Arrays.stream(oldSlots).map(slot -> beyond(cells, slot)).toArray()),
                List.of());
    }

    private static int[] inMortonOrder(Tetrahedra cells) {
        int[] all = cells.all();
        double[] centres = new double[3 * all.length];
        for (int i = 0; i < all.length; i++) {
            cells.centroid(all[i]).store(centres, i);
        }
        return FlatArrays.pick(all, MortonOrder.of(centres));
    }

    private static int beyond(Tetrahedra cells, int slot) {
        return cells.twin(slot) == Tetrahedra.NONE ? Faces.OUTSIDE : cells.body(cells.twin(slot) >> 2);
    }

    static SortedMap<Integer, String> regionNames(int bodyCount) {
        SortedMap<Integer, String> names = new TreeMap<>();
        for (int body = 1; body <= bodyCount; body++) {
            names.put(body, bodyCount == 1 ? "domain" : "body_" + body);
        }
        return names;
    }
}
