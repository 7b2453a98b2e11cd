package meshlake.adapt;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import meshlake.geometry.MortonOrder;
import meshlake.mesh.Cells;
import meshlake.mesh.Faces;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Incidence;
import meshlake.mesh.Mesh;
import meshlake.mesh.Nodes;
import meshlake.mesh.Surface;
import meshlake.metric.MetricField;

/**
 * Turns an {@link EditableMesh} back into a mesh. A cell keeps its id only if it has the same nodes at the same
 * coordinates. New nodes and cells follow in Morton order, under {@link NewIds provisional ids}.
 */
final class MeshPacker {
    private final EditableMesh mesh;
    private final Mesh source;
    private final int[] nodes;
    private final int[] newNode;

    private MeshPacker(EditableMesh mesh) {
        this.mesh = mesh;
        source = mesh.source;
        int old = source.nodes().count();
        int[] added = FlatArrays.where(mesh.nodeCount(), node -> node >= old && mesh.cells.degree(node) > 0);
        nodes = concat(
                FlatArrays.where(old, node -> mesh.cells.degree(node) > 0),
                FlatArrays.pick(added, MortonOrder.of(FlatArrays.pick(mesh.xyz, 3, added))));
        newNode = inverse(nodes, mesh.nodeCount());
    }

    static Mesh pack(EditableMesh mesh) {
        return new MeshPacker(mesh).pack();
    }

    private Mesh pack() {
        int[] kept =
                FlatArrays.where(Math.min(mesh.cells.slots(), source.cells().count()), mesh::isUnchanged);
        int[] cells = concat(kept, addedCells(kept));
        int[] origins = Arrays.stream(cells).map(mesh.cells::tag).toArray();
        int[] corners = new int[4 * cells.length];
        Arrays.setAll(corners, place -> newNode[mesh.cells.node(cells[place / 4], place % 4)]);
        int keptNodes = (int) Arrays.stream(nodes)
                .filter(node -> node < source.nodes().count())
                .count();
        Cells newCells = new Cells(
                ids(source.cells().ids(), cells, kept.length),
                corners,
                FlatArrays.pick(source.cells().regions(), origins));
        long[] hosted = hostedFaces(inverse(cells, mesh.cells.slots()));
        Field partitions = source.field(RemeshFields.ORIGIN, Location.CELL).orElseThrow();
        List<Field> fields = lastingFields(origins);
        fields.add(Field.scalar(RemeshFields.PENDING, Location.NODE, FlatArrays.pick(stillPending(), 1, nodes)));
        fields.add(new Field(RemeshFields.FEATURES, Location.FACE, 4, true, features(hosted, newCells)));
        fields.add(partitions.withValues(FlatArrays.pick(partitions.values(), 1, origins)));
        return new Mesh(
                source.labels(),
                new Nodes(ids(source.nodes().ids(), nodes, keptNodes), FlatArrays.pick(mesh.xyz, 3, nodes)),
                newCells,
                faces(hosted, newCells),
                fields);
    }

    /** In the order that the source has them. */
    private List<Field> lastingFields(int[] origins) {
        List<Field> fields = new ArrayList<>();
        for (Field field : RemeshFields.detach(source).fields()) {
            if (field.location() == Location.CELL) {
                fields.add(field.withValues(FlatArrays.pick(field.values(), 1, origins)));
                continue;
            }
            double[] values = switch (field.name()) {
                case RemeshFields.SIZE -> mesh.requestedSizes;
                case RemeshFields.FLOOR -> mesh.floors;
                case MetricField.NAME -> ((AnisotropicMetric) mesh.metric).logarithms();
                // No new node is in a curved layer.
                default -> Arrays.copyOf(field.values(), mesh.nodeCount());
            };
            fields.add(field.withValues(FlatArrays.pick(values, field.components(), nodes)));
        }
        return fields;
    }

    /** The new and changed cells, sorted by their highest node. */
    private int[] addedCells(int[] kept) {
        int[] keptAt = inverse(kept, mesh.cells.slots());
        int[] added = FlatArrays.where(keptAt.length, cell -> keptAt[cell] < 0 && mesh.cells.exists(cell));
        int[] last = new int[added.length];
        for (int place = 0; place < 4 * added.length; place++) {
            last[place / 4] = Math.max(last[place / 4], newNode[mesh.cells.node(added[place / 4], place % 4)]);
        }
        return FlatArrays.pick(added, Incidence.of(last, nodes.length).places());
    }

    /** Each patch face as its new slot in the high half and its sheet in the low half, ascending. */
    private long[] hostedFaces(int[] newCell) {
        return IntStream.range(0, mesh.faces.slots())
                .filter(face -> mesh.faces.exists(face) && mesh.faces.tag(face) != EditableMesh.BORDER)
                .mapToLong(face -> (long) slotOf(face, newCell) << 32 | mesh.faces.tag(face))
                .sorted()
                .toArray();
    }

    /** An unchanged face keeps its host cell, and with it its identity and its field values. */
    private int slotOf(int face, int[] newCell) {
        int a = mesh.faces.node(face, 0);
        int b = mesh.faces.node(face, 1);
        int c = mesh.faces.node(face, 2);
        int cell = mesh.cells.find(a, b, c, -1);
        int other = mesh.cells.find(a, b, c, cell);
        if (other >= 0 && face < source.faces().count() && source.faces().host(face) == other) {
            cell = other;
        }
        int side =
                6 - mesh.cells.placeOf(cell, a) % 4 - mesh.cells.placeOf(cell, b) % 4 - mesh.cells.placeOf(cell, c) % 4;
        return 4 * newCell[cell] + side;
    }

    private Faces faces(long[] hosted, Cells cells) {
        Surface sheets = mesh.context.reference().surface();
        Faces faces = new Faces(new int[hosted.length], new int[hosted.length], new int[hosted.length]);
        for (int face = 0; face < hosted.length; face++) {
            int sheet = (int) hosted[face];
            faces.slots()[face] = (int) (hosted[face] >> 32);
            faces.patches()[face] = sheets.patches()[sheet];
            faces.beyond()[face] = sheets.behind()[sheet] + sheets.beyond()[sheet] - cells.regions()[faces.host(face)];
        }
        return faces;
    }

    private double[] features(long[] hosted, Cells cells) {
        double[] features = new double[4 * hosted.length];
        for (int face = 0; face < hosted.length; face++) {
            int slot = (int) (hosted[face] >> 32);
            features[4 * face] = (int) hosted[face];
            for (int k = 0; k < 3; k++) {
                int ridge = mesh.ridges.find(nodes[cells.sideNode(slot, k)], nodes[cells.sideNode(slot, (k + 1) % 3)]);
                features[4 * face + 1 + k] = ridge < 0 ? -1 : mesh.ridges.tag(ridge);
            }
        }
        return features;
    }

    /**
     * Pending border nodes stay pending, and their unshared neighbours become so. No submesh marks a shared node anew,
     * so all agree on it.
     */
    private double[] stillPending() {
        double[] before = RemeshFields.pending(source);
        double[] after = new double[mesh.nodeCount()];
        IntArrayList neighbours = new IntArrayList();
        for (int node : FlatArrays.where(before.length, node -> before[node] > 0 && mesh.isOnBorder(node))) {
            after[node] = 1;
            for (int other : mesh.neighbours(node, neighbours).toArray()) {
                after[other] = mesh.isShared(other) ? after[other] : 1;
            }
        }
        return after;
    }

    private static long[] ids(long[] old, int[] order, int kept) {
        long[] ids = new long[order.length];
        Arrays.setAll(ids, i -> i < kept ? old[order[i]] : NewIds.PROVISIONAL + i - kept);
        return ids;
    }

    private static int[] inverse(int[] order, int count) {
        int[] inverse = FlatArrays.filled(count, -1);
        for (int i = 0; i < order.length; i++) {
            inverse[order[i]] = i;
        }
        return inverse;
    }

    private static int[] concat(int[] first, int[] second) {
        int[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }
}
