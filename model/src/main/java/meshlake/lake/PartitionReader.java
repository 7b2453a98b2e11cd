package meshlake.lake;

import com.carrotsearch.hppc.LongIntHashMap;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import meshlake.mesh.Cells;
import meshlake.mesh.Faces;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Nodes;
import meshlake.storage.Folder;

/**
 * Builds one partition from its files. Nodes that other partitions own are read from their owners' files, so loading
 * needs no exchange, and a lost partition can be reloaded by itself.
 */
final class PartitionReader {
    private final Folder lake;
    private final Manifest manifest;
    private final int partition;

    PartitionReader(Folder lake, Manifest manifest, int partition) {
        this.lake = lake;
        this.manifest = manifest;
        this.partition = partition;
    }

    /** Without {@code fetchBorrowed}, the coordinates and values of borrowed nodes are left at zero. */
    Mesh read(boolean fetchBorrowed) throws IOException {
        long[] borrowed;
        int[] owners;
        try (ParquetColumns file = open(LakeTable.BORROWED_NODES, partition)) {
            borrowed = file.longs("id");
            owners = file.ints("owner");
        }
        NodeRows own = nodeRows(partition);
        long[] ids = Arrays.copyOf(own.ids, own.ids.length + borrowed.length);
        System.arraycopy(borrowed, 0, ids, own.ids.length, borrowed.length);
        Arrays.sort(ids);
        LongIntHashMap indexOf = new LongIntHashMap(ids.length);
        for (int node = 0; node < ids.length; node++) {
            indexOf.put(ids[node], node);
        }

        Cells cells = cells(indexOf);
        Mesh mesh = blank(new Nodes(ids, new double[3 * ids.length]), cells, faces(cells));
        copy(own, own.ids, partition, mesh, indexOf);
        for (int owner : fetchBorrowed ? IntStream.of(owners).distinct().toArray() : new int[0]) {
            long[] wanted = FlatArrays.pick(borrowed, FlatArrays.where(owners.length, row -> owners[row] == owner));
            copy(nodeRows(owner), wanted, owner, mesh, indexOf);
        }
        for (Location location : List.of(Location.CELL, Location.FACE)) {
            for (Field field : fields(location, partition)) {
                mesh = mesh.withField(field);
            }
        }
        return mesh;
    }

    /** The nodes that one partition stores. */
    private record NodeRows(long[] ids, double[] xyz, List<Field> fields) {}

    private NodeRows nodeRows(int part) throws IOException {
        try (ParquetColumns file = open(LakeTable.NODES, part)) {
            return new NodeRows(file.longs("id"), file.doubles(PartitionRows.AXES), fields(Location.NODE, part));
        }
    }

    private void copy(NodeRows source, long[] ids, int owner, Mesh mesh, LongIntHashMap indexOf)
            throws DamagedFileException {
        int[] from = new int[ids.length];
        int[] to = new int[ids.length];
        for (int i = 0; i < ids.length; i++) {
            from[i] = owner == partition ? i : Arrays.binarySearch(source.ids, ids[i]);
            to[i] = indexOf.get(ids[i]);
            if (from[i] < 0) {
                throw damage(LakeTable.BORROWED_NODES, "partition " + owner + " has no node " + ids[i]);
            }
        }
        FlatArrays.put(FlatArrays.pick(source.xyz, 3, from), 3, to, mesh.nodes().xyz());
        for (Field field : source.fields) {
            double[] target =
                    mesh.field(field.name(), Location.NODE).orElseThrow().values();
            FlatArrays.put(FlatArrays.pick(field.values(), field.components(), from), field.components(), to, target);
        }
    }

    private Mesh blank(Nodes nodes, Cells cells, Faces faces) {
        List<Field> fields = manifest.fields().stream()
                .map(f -> f.with(
                        new double[f.location() == Location.NODE ? f.columns().size() * nodes.count() : 0]))
                .toList();
        return new Mesh(manifest.labels(), nodes, cells, faces, fields);
    }

    private Cells cells(LongIntHashMap indexOf) throws IOException {
        try (ParquetColumns file = open(LakeTable.CELLS, partition)) {
            int[] corners = new int[4 * file.rows()];
            for (int corner = 0; corner < 4; corner++) {
                long[] ids = file.longs("n" + corner);
                for (int cell = 0; cell < ids.length; cell++) {
                    corners[4 * cell + corner] = indexOf.getOrDefault(ids[cell], -1);
                    if (corners[4 * cell + corner] < 0) {
                        throw damage(LakeTable.CELLS, "there is no node " + ids[cell]);
                    }
                }
            }
            return new Cells(file.longs("id"), corners, file.ints("region"));
        }
    }

    private Faces faces(Cells cells) throws IOException {
        try (ParquetColumns file = open(LakeTable.FACES, partition)) {
            long[] hosts = file.longs("cell");
            int[] slots = file.ints("side");
            for (int face = 0; face < slots.length; face++) {
                int host = Arrays.binarySearch(cells.ids(), hosts[face]);
                if (host < 0) {
                    throw damage(LakeTable.FACES, "there is no cell " + hosts[face]);
                }
                slots[face] += 4 * host;
            }
            return new Faces(slots, file.ints("patch"), file.ints("beyond"));
        }
    }

    private List<Field> fields(Location location, int part) throws IOException {
        List<StoredField> stored = manifest.fields().stream()
                .filter(field -> field.location() == location)
                .toList();
        if (stored.isEmpty()) {
            return List.of();
        }
        try (ParquetColumns file = open(LakeTable.fieldsAt(location), part)) {
            return stored.stream()
                    .map(field -> field.with(file.doubles(field.columns())))
                    .toList();
        }
    }

    private ParquetColumns open(LakeTable table, int part) throws IOException {
        return new ParquetColumns(manifest.files(table).get(part).read(lake));
    }

    private DamagedFileException damage(LakeTable table, String fault) {
        return new DamagedFileException(
                lake, manifest.files(table).get(partition).path(), "is inconsistent: " + fault);
    }
}
