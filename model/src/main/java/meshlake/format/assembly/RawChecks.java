package meshlake.format.assembly;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import meshlake.format.io.InputFile;
import meshlake.geometry.Vec3;

/** Rejects file contents from which no mesh can be built. */
public final class RawChecks {
    private RawChecks() {}

    static void requireCells(RawMesh raw, InputFile input) {
        String others = census(raw, ElementType.POLYHEDRON);
        if (!others.isEmpty()) {
            throw input.error("it has " + others + ", which Meshlake does not read."
                    + " Mesh the shape again with tetrahedra, pyramids, prisms or hexahedra.");
        }
        if (raw.tetrahedra.count() == 0 && raw.parents.isEmpty()) {
            String flat = census(raw, ElementType.TRIANGLE, ElementType.POLYGON, ElementType.LINE);
            throw input.error(
                    flat.isEmpty()
                            ? "it has no tetrahedra. Export the volume mesh again, with its cells."
                            : "it has no tetrahedra, only " + flat + ": it is a 2-D mesh or a surface."
                                    + " To fill a closed surface, use 'meshlake mesh'.");
        }
    }

    /** Every corner must be a node that the file has, at a finite place. */
    static void requireNodes(RawMesh raw, RawMesh.Simplices simplices, InputFile input) {
        int arity = simplices.corners.size() / Math.max(1, simplices.count());
        boolean[] used = new boolean[raw.nodeCount()];
        for (int place = 0; place < simplices.corners.size(); place++) {
            int node = simplices.corners.get(place);
            requireNode(raw, node, simplices.elements.get(place / arity), input);
            used[node] = true;
        }
        requireFinite(raw, used, input);
    }

    /** The same for the pyramids, prisms and hexahedra, whose corners must also differ. */
    static void requireParents(RawMesh raw, InputFile input) {
        boolean[] used = new boolean[raw.nodeCount()];
        for (RawParent parent : raw.parents) {
            for (int node : parent.nodes()) {
                requireNode(raw, node, parent.element(), input);
                used[node] = true;
            }
            if (Arrays.stream(parent.nodes()).distinct().count() < parent.nodes().length) {
                throw input.error(element(parent.element())
                        + " names one node twice. Give collapsed cells the type of their true shape.");
            }
        }
        requireFinite(raw, used, input);
    }

    private static void requireNode(RawMesh raw, int node, int element, InputFile input) {
        if (node < 0 || node >= raw.nodeCount()) {
            throw input.error(element(element) + " names a node that is not among the file's " + raw.nodeCount()
                    + " nodes. Export the mesh again.");
        }
    }

    private static void requireFinite(RawMesh raw, boolean[] used, InputFile input) {
        for (int i = 0; i < raw.xyz.size(); i++) {
            if (used[i / 3] && !Double.isFinite(raw.xyz.get(i))) {
                throw input.error("node " + (i / 3 + 1) + " (counting from 1) is at " + Vec3.at(raw.xyz.buffer, i / 3)
                        + ". Coordinates must be finite numbers.");
            }
        }
    }

    public static void requireFourCorners(RawMesh raw, InputFile input) {
        int[] n = raw.tetrahedra.corners.buffer;
        for (int cell = 0; cell < raw.tetrahedra.count(); cell++) {
            int a = n[4 * cell], b = n[4 * cell + 1], c = n[4 * cell + 2], d = n[4 * cell + 3];
            if (a == b || a == c || a == d || b == c || b == d || c == d) {
                throw input.error(element(raw.tetrahedra, cell) + " names one node twice. Remove collapsed cells.");
            }
        }
    }

    static String element(RawMesh.Simplices simplices, int index) {
        return element(simplices.elements.get(index));
    }

    static String element(int element) {
        return "element " + (element + 1) + " (counting from 1)";
    }

    /** Such as "3 points and 40 lines"; empty if there are none. */
    static String census(RawMesh raw, ElementType... shapes) {
        return Stream.of(shapes)
                .filter(s -> raw.count(s) > 0)
                .map(s -> raw.count(s) + " " + s.plural)
                .collect(Collectors.joining(" and "));
    }
}
