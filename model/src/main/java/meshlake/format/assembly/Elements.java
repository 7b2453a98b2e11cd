package meshlake.format.assembly;

import java.util.Arrays;
import meshlake.mesh.CellShape;
import meshlake.mesh.FlatArrays;

/**
 * The cells, or the patch faces, of an {@link ElementMesh}. The number of an element's corners tells its shape.
 *
 * @param ends where each element's corners end among the nodes
 * @param tags each one's region or patch
 * @param ids the global id of each one's first tetrahedron or triangle
 */
public record Elements(int[] ends, int[] nodes, int[] tags, long[] ids) {
    public int count() {
        return ends.length;
    }

    public int start(int element) {
        return element == 0 ? 0 : ends[element - 1];
    }

    public int size(int element) {
        return ends[element] - start(element);
    }

    public int node(int element, int corner) {
        return nodes[start(element) + corner];
    }

    public int[] corners(int element) {
        return Arrays.copyOfRange(nodes, start(element), ends[element]);
    }

    /** Of a cell. */
    public CellShape shape(int element) {
        return CellShape.withCorners(size(element));
    }

    /** Those with this many corners, ascending. */
    public int[] withCorners(int corners) {
        return FlatArrays.where(count(), element -> size(element) == corners);
    }

    /** Where the run of elements of one shape ends that begins at an element. */
    public int endOfRun(int first) {
        int end = first + 1;
        while (end < count() && size(end) == size(first)) {
            end++;
        }
        return end;
    }
}
