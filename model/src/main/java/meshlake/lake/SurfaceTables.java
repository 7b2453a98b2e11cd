package meshlake.lake;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.lake.ColumnView.Doubles;
import meshlake.lake.ColumnView.Ints;
import meshlake.lake.ColumnView.Longs;
import meshlake.lake.ColumnView.Texts;
import meshlake.mesh.Nodes;
import meshlake.mesh.Surface;
import meshlake.storage.Folder;

/** Reference surfaces as two tables, each with a file for every surface. A table is rewritten only if it changed. */
final class SurfaceTables {
    /** Of the surfaces last written, by name. A run gives the same ones to many checkpoints, so they are hashed once. */
    private Map<String, Hashed> last = Map.of();

    private record Table(ParquetRows rows, String fingerprint) {
        Table(ParquetRows rows) {
            this(rows, rows.fingerprint());
        }
    }

    private record Hashed(Surface surface, Table nodes, Table triangles) {}

    Map<LakeTable, List<DataFile>> write(
            PendingCheckpoint draft, SortedMap<String, Surface> surfaces, Optional<Checkpoint> parent)
            throws IOException {
        Map<String, Hashed> hashed = new LinkedHashMap<>();
        surfaces.forEach((name, surface) -> hashed.put(name, hashed(name, surface)));
        last = hashed;
        Map<LakeTable, List<DataFile>> tables = new EnumMap<>(LakeTable.class);
        if (!surfaces.isEmpty()) {
            List<Table> nodes = hashed.values().stream().map(Hashed::nodes).toList();
            List<Table> triangles =
                    hashed.values().stream().map(Hashed::triangles).toList();
            tables.put(LakeTable.SURFACE_NODES, write(draft, LakeTable.SURFACE_NODES, nodes, parent));
            tables.put(LakeTable.SURFACE_TRIANGLES, write(draft, LakeTable.SURFACE_TRIANGLES, triangles, parent));
        }
        return tables;
    }

    /** Surfaces are equal only if they share their arrays. */
    private Hashed hashed(String name, Surface surface) {
        Hashed known = last.get(name);
        return known != null && known.surface.equals(surface)
                ? known
                : new Hashed(surface, new Table(nodes(name, surface.nodes())), new Table(triangles(name, surface)));
    }

    static SortedMap<String, Surface> read(Folder lake, Manifest manifest) throws IOException {
        SortedMap<String, Surface> surfaces = new TreeMap<>();
        for (int s = 0; s < manifest.surfaces().size(); s++) {
            try (ParquetColumns points = new ParquetColumns(
                            manifest.files(LakeTable.SURFACE_NODES).get(s).read(lake));
                    ParquetColumns faces = new ParquetColumns(
                            manifest.files(LakeTable.SURFACE_TRIANGLES).get(s).read(lake))) {
                Nodes nodes = new Nodes(points.longs("id"), points.doubles(PartitionRows.AXES));
                int[] corners = new int[3 * faces.rows()];
                for (int k = 0; k < 3; k++) {
                    long[] ids = faces.longs("n" + k);
                    for (int face = 0; face < ids.length; face++) {
                        corners[3 * face + k] = nodes.indexOf(ids[face]);
                    }
                }
                surfaces.put(
                        manifest.surfaces().get(s),
                        new Surface(nodes, corners, faces.ints("patch"), faces.ints("behind"), faces.ints("beyond")));
            }
        }
        return surfaces;
    }

    private static List<DataFile> write(
            PendingCheckpoint draft, LakeTable table, List<Table> parts, Optional<Checkpoint> parent)
            throws IOException {
        if (parent.isPresent() && holds(parent.get(), table, parts)) {
            return parent.get().manifest().files(table);
        }
        List<DataFile> files = new ArrayList<>();
        for (Table part : parts) {
            files.add(draft.write(table, files.size(), part.rows, part.fingerprint));
        }
        return files;
    }

    private static boolean holds(Checkpoint checkpoint, LakeTable table, List<Table> parts) {
        List<DataFile> files = checkpoint.manifest().files(table);
        boolean same = files.size() == parts.size();
        for (int part = 0; same && part < parts.size(); part++) {
            same = files.get(part).holds(parts.get(part).fingerprint(), checkpoint.folder());
        }
        return same;
    }

    private static ParquetRows nodes(String name, Nodes nodes) {
        List<ColumnView> columns = new ArrayList<>(
                List.of(new Texts("surface", node -> name), new Longs("id", node -> nodes.ids()[node])));
        for (int axis : new int[] {0, 1, 2}) {
            columns.add(new Doubles(PartitionRows.AXES.get(axis), node -> nodes.xyz()[3 * node + axis]));
        }
        return new ParquetRows(nodes.count(), columns);
    }

    private static ParquetRows triangles(String name, Surface surface) {
        List<ColumnView> columns = new ArrayList<>(List.of(new Texts("surface", face -> name)));
        for (int k : new int[] {0, 1, 2}) {
            columns.add(new Longs("n" + k, face -> surface.nodes().ids()[surface.node(face, k)]));
        }
        columns.add(new Ints("patch", face -> surface.patches()[face]));
        columns.add(new Ints("behind", face -> surface.behind()[face]));
        columns.add(new Ints("beyond", face -> surface.beyond()[face]));
        return new ParquetRows(surface.count(), columns);
    }
}
