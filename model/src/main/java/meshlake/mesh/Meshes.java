package meshlake.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import meshlake.mesh.Field.Location;

/** Selects submeshes by cell, and merges meshes by global id. Faces and fields are carried along. */
public final class Meshes {
    private Meshes() {}

    public static Mesh select(Mesh mesh, IntPredicate keepCell) {
        return select(mesh, FlatArrays.where(mesh.cells().count(), keepCell));
    }

    /** The mesh of some cells, given by ascending index. */
    public static Mesh select(Mesh mesh, int[] cells) {
        if (cells.length == mesh.cells().count()) {
            return mesh;
        }
        int[] nodes = nodesOf(mesh, cells);
        int[] newNode = new int[mesh.nodes().count()];
        for (int i = 0; i < nodes.length; i++) {
            newNode[nodes[i]] = i;
        }
        int[] corners = new int[4 * cells.length];
        int[] newCell = FlatArrays.filled(mesh.cells().count(), -1);
        for (int i = 0; i < cells.length; i++) {
            newCell[cells[i]] = i;
            for (int k = 0; k < 4; k++) {
                corners[4 * i + k] = newNode[mesh.cells().node(cells[i], k)];
            }
        }
        Faces old = mesh.faces();
        int[] faces = FlatArrays.where(old.count(), face -> newCell[old.host(face)] >= 0);
        int[] slots = Arrays.stream(faces)
                .map(face -> 4 * newCell[old.host(face)] + old.side(face))
                .toArray();
        List<Field> fields = mesh.fields().stream()
                .map(field -> field.pick(at(field.location(), nodes, cells, faces)))
                .toList();
        return new Mesh(
                mesh.labels(),
                new Nodes(
                        FlatArrays.pick(mesh.nodes().ids(), nodes),
                        FlatArrays.pick(mesh.nodes().xyz(), 3, nodes)),
                new Cells(
                        FlatArrays.pick(mesh.cells().ids(), cells),
                        corners,
                        FlatArrays.pick(mesh.cells().regions(), cells)),
                new Faces(slots, FlatArrays.pick(old.patches(), faces), FlatArrays.pick(old.beyond(), faces)),
                fields);
    }

    /** No cells, but the same labels and kinds of field. */
    public static Mesh emptied(Mesh mesh) {
        return select(mesh, new int[0]);
    }

    /** The nodes that some cells use, ascending. */
    public static int[] nodesOf(Mesh mesh, int[] cells) {
        boolean[] used = new boolean[mesh.nodes().count()];
        for (int cell : cells) {
            for (int k = 0; k < 4; k++) {
                used[mesh.cells().node(cell, k)] = true;
            }
        }
        return FlatArrays.where(used.length, node -> used[node]);
    }

    /**
     * Joins one or more pieces that have no cell in common and the same fields in the same order. A node that
     * several pieces hold takes its position and values from the first of them.
     */
    public static Mesh merge(List<Mesh> all) {
        List<Mesh> pieces =
                all.stream().filter(piece -> piece.cells().count() > 0).toList();
        if (pieces.size() <= 1) {
            return pieces.isEmpty() ? all.get(0) : pieces.get(0);
        }
        Union nodes = Union.of(pieces, piece -> piece.nodes().ids());
        Union cells = Union.of(pieces, piece -> piece.cells().ids());
        Union faces = Union.of(pieces, Meshes::faceIds);
        double[] xyz = new double[3 * nodes.ids.length];
        int[] corners = new int[4 * cells.ids.length];
        int[] regions = new int[cells.ids.length];
        Faces joined = new Faces(new int[faces.ids.length], new int[faces.ids.length], new int[faces.ids.length]);
        List<Field> fields = new ArrayList<>();
        for (Field field : pieces.get(0).fields()) {
            int count = at(field.location(), nodes, cells, faces).ids.length;
            fields.add(field.withValues(new double[field.components() * count]));
        }
        for (int p = pieces.size() - 1; p >= 0; p--) {
            Mesh piece = pieces.get(p);
            FlatArrays.put(piece.nodes().xyz(), 3, nodes.rows[p], xyz);
            for (int cell = 0; cell < piece.cells().count(); cell++) {
                int row = cells.rows[p][cell];
                regions[row] = piece.cells().regions()[cell];
                for (int k = 0; k < 4; k++) {
                    corners[4 * row + k] = nodes.rows[p][piece.cells().node(cell, k)];
                }
            }
            for (int face = 0; face < piece.faces().count(); face++) {
                int row = faces.rows[p][face];
                joined.slots()[row] = 4 * cells.rows[p][piece.faces().host(face)]
                        + piece.faces().side(face);
                joined.patches()[row] = piece.faces().patches()[face];
                joined.beyond()[row] = piece.faces().beyond()[face];
            }
            for (int f = 0; f < fields.size(); f++) {
                Field field = piece.fields().get(f);
                int[] rows = at(field.location(), nodes, cells, faces).rows[p];
                FlatArrays.put(
                        field.values(), field.components(), rows, fields.get(f).values());
            }
        }
        return new Mesh(
                pieces.get(0).labels(),
                new Nodes(nodes.ids, xyz),
                new Cells(cells.ids, corners, regions),
                joined,
                fields);
    }

    /** Global ids for the faces, ascending: {@code 4 * cell id + side}. */
    public static long[] faceIds(Mesh mesh) {
        Faces faces = mesh.faces();
        long[] ids = new long[faces.count()];
        Arrays.setAll(ids, face -> 4 * mesh.cells().ids()[faces.host(face)] + faces.side(face));
        return ids;
    }

    /** Where each of some ascending ids stands among a superset of them. */
    public static int[] rowsIn(long[] ids, long[] own) {
        int[] rows = new int[own.length];
        int row = 0;
        for (int i = 0; i < own.length; i++) {
            // Ids come in runs, so the next row is nearly always the right one.
            rows[i] = ids[row] == own[i] ? row : Arrays.binarySearch(ids, row, ids.length, own[i]);
            row = rows[i] + 1;
        }
        return rows;
    }

    private static <T> T at(Location location, T nodes, T cells, T faces) {
        return switch (location) {
            case NODE -> nodes;
            case CELL -> cells;
            case FACE -> faces;
        };
    }

    /** The distinct ids of all pieces, ascending, and the row among them of each piece's own. */
    private record Union(long[] ids, int[][] rows) {
        static Union of(List<Mesh> pieces, Function<Mesh, long[]> idsOf) {
            List<long[]> lists = pieces.stream().map(idsOf).toList();
            long[] ids = union(lists);
            return new Union(ids, lists.stream().map(own -> rowsIn(ids, own)).toArray(int[][]::new));
        }

        private static long[] union(List<long[]> lists) {
            if (lists.size() == 1) {
                return lists.get(0);
            }
            long[] a = union(lists.subList(0, lists.size() / 2));
            long[] b = union(lists.subList(lists.size() / 2, lists.size()));
            long[] both = new long[a.length + b.length];
            int count = 0;
            for (int i = 0, j = 0; i < a.length || j < b.length; ) {
                long next = j == b.length || (i < a.length && a[i] < b[j]) ? a[i] : b[j];
                both[count++] = next;
                i += i < a.length && a[i] == next ? 1 : 0;
                j += j < b.length && b[j] == next ? 1 : 0;
            }
            return count == both.length ? both : Arrays.copyOf(both, count);
        }
    }
}
