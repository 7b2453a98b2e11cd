package meshlake.refine;

import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.Arrays;
import java.util.stream.IntStream;
import meshlake.mesh.Cells;
import meshlake.mesh.Faces;
import meshlake.mesh.Field;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Mesh;
import meshlake.mesh.Nodes;
import meshlake.quality.TetShape;

/**
 * Uniform 1:8 (red) refinement. Each cell gives four similar cells at its corners, and four around the shortest
 * diagonal of the remaining octahedron. That choice keeps shapes from degrading over the levels. New nodes are at edge
 * midpoints, so volumes and areas are unchanged. Child {@code k} of cell {@code id} is cell {@code 8 * id + k}.
 */
public final class UniformRefiner {
    /** The four corner children. A point is a bit set of the parent's corners: one for a corner, two for a midpoint. */
    private static final int[] CORNER_CHILDREN = {1, 3, 5, 9, 3, 2, 6, 10, 5, 6, 4, 12, 9, 10, 12, 8};

    /** For each diagonal: its two ends, and the four points around it, anticlockwise seen from the second. */
    private static final int[][] DIAGONALS = {{3, 12, 5, 9, 10, 6}, {5, 10, 9, 3, 6, 12}, {9, 6, 3, 5, 12, 10}};

    private final Mesh mesh;
    private final EdgeTable edges;

    /** The index of the new node on each edge. */
    private final int[] midpoints;

    private final int[] lowEnds;
    private final int[] highEnds;
    private final long[] nodeIds;

    private UniformRefiner(Mesh mesh, Mesh ghosted, int[] rows, long[] firstEdgeIds) {
        this.mesh = mesh;
        edges = EdgeTable.of(mesh);
        EdgeTable all = EdgeTable.of(ghosted);
        int old = mesh.nodes().count();
        int count = old + edges.ends().length;
        midpoints = new int[edges.ends().length];
        lowEnds = IntStream.range(0, count).toArray();
        highEnds = lowEnds.clone();
        nodeIds = Arrays.copyOf(mesh.nodes().ids(), count);
        int next = old;
        for (int node : IndirectSort.mergesort(0, old, (a, b) -> Long.compare(firstEdgeIds[a], firstEdgeIds[b]))) {
            for (int edge = edges.starts()[node]; edge < edges.starts()[node + 1]; edge++, next++) {
                midpoints[edge] = next;
                lowEnds[next] = node;
                highEnds[next] = edges.ends()[edge];
                nodeIds[next] =
                        firstEdgeIds[node] + all.indexOf(rows[node], rows[highEnds[next]]) - all.starts()[rows[node]];
            }
        }
    }

    /**
     * Refines one partition.
     *
     * @param ghosted the partition with its ghost cells
     * @param rows the index in {@code ghosted} of each node of the partition
     * @param firstEdgeIds for each node of the partition, the id of the new node on its first edge in the {@link
     *     EdgeTable} of {@code ghosted}; all above the ids in use
     */
    public static Mesh refine(Mesh partition, Mesh ghosted, int[] rows, long[] firstEdgeIds) {
        return new UniformRefiner(partition, ghosted, rows, firstEdgeIds).refine();
    }

    private Mesh refine() {
        double[] xyz = means(mesh.nodes().xyz(), 3);
        int count = 8 * mesh.cells().count();
        byte[] points = new byte[4 * count];
        for (int cell = 0; cell < mesh.cells().count(); cell++) {
            divide(cell, xyz, points);
        }
        int[] corners = new int[points.length];
        Arrays.setAll(corners, place -> node(place / 32, points[place]));
        long[] ids = new long[count];
        Arrays.setAll(ids, child -> 8 * mesh.cells().ids()[child / 8] + child % 8);
        int[] parents = IntStream.range(0, count).map(child -> child / 8).toArray();
        long[] faces = childFaces(points);
        int[] parentFaces = Arrays.stream(faces).mapToInt(face -> (int) face).toArray();
        return new Mesh(
                mesh.labels(),
                new Nodes(nodeIds, xyz),
                new Cells(ids, corners, FlatArrays.pick(mesh.cells().regions(), parents)),
                new Faces(
                        Arrays.stream(faces)
                                .mapToInt(face -> (int) (face >> 32))
                                .toArray(),
                        FlatArrays.pick(mesh.faces().patches(), parentFaces),
                        FlatArrays.pick(mesh.faces().beyond(), parentFaces)),
                mesh.fields().stream()
                        .map(field -> inherited(field, parents, parentFaces))
                        .toList());
    }

    private void divide(int cell, double[] xyz, byte[] points) {
        int[] best = DIAGONALS[0];
        for (int[] diagonal : DIAGONALS) {
            if (TetShape.squaredDistance(xyz, node(cell, diagonal[0]), node(cell, diagonal[1]))
                    < TetShape.squaredDistance(xyz, node(cell, best[0]), node(cell, best[1]))) {
                best = diagonal;
            }
        }
        for (int i = 0; i < 16; i++) {
            points[32 * cell + i] = (byte) CORNER_CHILDREN[i];
            points[32 * cell + 16 + i] = (byte) (i % 4 < 2 ? best[i % 4] : best[2 + (i / 4 + i % 2) % 4]);
        }
    }

    /** The child faces in ascending order, each with its slot in the high 32 bits and its parent face in the low 32. */
    private long[] childFaces(byte[] points) {
        long[] faces = new long[4 * mesh.faces().count()];
        int found = 0;
        for (int face = 0; face < mesh.faces().count(); face++) {
            int first = 32 * mesh.faces().host(face);
            for (int slot = first; slot < first + 32; slot++) {
                if (((points[slot ^ 1] | points[slot ^ 2] | points[slot ^ 3])
                                        >> mesh.faces().side(face)
                                & 1)
                        == 0) {
                    faces[found++] = (long) slot << 32 | face;
                }
            }
        }
        Arrays.sort(faces);
        return faces;
    }

    private int node(int cell, int point) {
        int a = mesh.cells().node(cell, Integer.numberOfTrailingZeros(point));
        int b = mesh.cells().node(cell, 31 - Integer.numberOfLeadingZeros(point));
        return a == b ? a : midpoints[edges.indexOf(a, b)];
    }

    private Field inherited(Field field, int[] parents, int[] parentFaces) {
        int width = field.components();
        return field.withValues(
                switch (field.location()) {
                    case NODE ->
                        field.integer()
                                ? FlatArrays.pick(field.values(), width, lowEnds)
                                : means(field.values(), width);
                    case CELL -> FlatArrays.pick(field.values(), width, parents);
                    case FACE -> FlatArrays.pick(field.values(), width, parentFaces);
                });
    }

    private double[] means(double[] values, int width) {
        double[] means = new double[width * lowEnds.length];
        Arrays.setAll(
                means,
                i -> (values[width * lowEnds[i / width] + i % width] + values[width * highEnds[i / width] + i % width])
                        / 2);
        return means;
    }
}
