package meshlake.lake;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import meshlake.lake.ColumnView.Doubles;
import meshlake.lake.ColumnView.Ints;
import meshlake.lake.ColumnView.Longs;
import meshlake.mesh.Cells;
import meshlake.mesh.Faces;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import org.apache.commons.codec.digest.MurmurHash3;
import org.jspecify.annotations.Nullable;

/** One partition's rows of each table. {@link PartitionReader} is the inverse. */
final class PartitionRows {
    static final List<String> AXES = List.of("x", "y", "z");

    private final int partition;
    private final Mesh mesh;
    private final int[] owners;
    private final int[] owned;
    private final long[] nodeIds;
    private @Nullable String fingerprint;

    PartitionRows(int partition, Mesh mesh, int[] owners) {
        this.partition = partition;
        this.mesh = mesh;
        this.owners = owners;
        owned = FlatArrays.where(owners.length, node -> owners[node] == partition);
        nodeIds = mesh.nodes().ids();
    }

    ParquetRows of(LakeTable table) {
        return switch (table) {
            case NODES -> nodes();
            case CELLS -> cells();
            case FACES -> faces();
            case BORROWED_NODES -> borrowedNodes();
            case NODE_FIELDS -> fields(Location.NODE, owned.length, ownedIds());
            case CELL_FIELDS -> fields(Location.CELL, mesh.cells().count(), cellIds());
            case FACE_FIELDS -> fields(Location.FACE, mesh.faces().count(), faceHosts(), faceSides());
            default -> throw new IllegalArgumentException(table + " is not stored by partition");
        };
    }

    /** A hash of all that the tables of the topology are made from. It is taken at every checkpoint, so it reads whole arrays. */
    String topologyFingerprint() {
        if (fingerprint == null) {
            Sha256 digest = new Sha256();
            Cells cells = mesh.cells();
            Faces faces = mesh.faces();
            digest.add(partition);
            for (long[] ids : List.of(nodeIds, cells.ids())) {
                addHash(
                        digest,
                        Long.BYTES * ids.length,
                        bytes -> bytes.asLongBuffer().put(ids));
            }
            for (int[] numbers :
                    List.of(owners, cells.nodes(), cells.regions(), faces.slots(), faces.patches(), faces.beyond())) {
                addHash(
                        digest,
                        Integer.BYTES * numbers.length,
                        bytes -> bytes.asIntBuffer().put(numbers));
            }
            fingerprint = digest.finish();
        }
        return fingerprint;
    }

    private static void addHash(Sha256 digest, int length, Consumer<ByteBuffer> fill) {
        ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
        fill.accept(bytes);
        Arrays.stream(MurmurHash3.hash128x64(bytes.array())).forEach(digest::add);
    }

    private ParquetRows nodes() {
        double[] xyz = mesh.nodes().xyz();
        List<ColumnView> columns = new ArrayList<>(List.of(ownedIds()));
        for (int axis : new int[] {0, 1, 2}) {
            columns.add(new Doubles(AXES.get(axis), row -> xyz[3 * owned[row] + axis]));
        }
        return new ParquetRows(owned.length, columns);
    }

    private ParquetRows cells() {
        Cells cells = mesh.cells();
        List<ColumnView> columns = new ArrayList<>(List.of(cellIds()));
        for (int corner : new int[] {0, 1, 2, 3}) {
            columns.add(new Longs("n" + corner, cell -> nodeIds[cells.node(cell, corner)]));
        }
        columns.add(new Ints("region", cell -> cells.regions()[cell]));
        columns.add(new Ints("part", cell -> partition));
        return new ParquetRows(cells.count(), columns);
    }

    private ParquetRows faces() {
        Faces faces = mesh.faces();
        List<ColumnView> columns = new ArrayList<>(List.of(faceHosts(), faceSides()));
        for (int corner : new int[] {0, 1, 2}) {
            columns.add(new Longs("n" + corner, face -> nodeIds[mesh.faceNode(face, corner)]));
        }
        columns.add(new Ints("patch", face -> faces.patches()[face]));
        columns.add(new Ints("beyond", face -> faces.beyond()[face]));
        return new ParquetRows(faces.count(), columns);
    }

    private ParquetRows borrowedNodes() {
        int[] borrowed = FlatArrays.where(owners.length, node -> owners[node] != partition);
        return new ParquetRows(
                borrowed.length,
                List.of(
                        new Longs("id", row -> nodeIds[borrowed[row]]),
                        new Ints("part", row -> partition),
                        new Ints("owner", row -> owners[borrowed[row]])));
    }

    private ParquetRows fields(Location location, int count, ColumnView... keys) {
        List<ColumnView> columns = new ArrayList<>(List.of(keys));
        List<StoredField> stored = StoredField.of(mesh.fields());
        for (int f = 0; f < stored.size(); f++) {
            Field field = mesh.fields().get(f);
            for (int k = 0; k < field.components() && field.location() == location; k++) {
                columns.add(component(stored.get(f).columns().get(k), field, k));
            }
        }
        return new ParquetRows(count, columns);
    }

    private ColumnView component(String name, Field field, int k) {
        double[] values = field.values();
        int width = field.components();
        return field.location() == Location.NODE
                ? new Doubles(name, row -> values[width * owned[row] + k])
                : new Doubles(name, row -> values[width * row + k]);
    }

    private ColumnView ownedIds() {
        return new Longs("id", row -> nodeIds[owned[row]]);
    }

    private ColumnView cellIds() {
        return new Longs("id", cell -> mesh.cells().ids()[cell]);
    }

    private ColumnView faceHosts() {
        return new Longs("cell", face -> mesh.cells().ids()[mesh.faces().host(face)]);
    }

    private ColumnView faceSides() {
        return new Ints("side", mesh.faces()::side);
    }
}
