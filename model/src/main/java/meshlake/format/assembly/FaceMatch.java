package meshlake.format.assembly;

import java.util.Arrays;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Incidence;
import meshlake.mesh.Tet;

/** Finds the sides of cells that a file's triangles lie on. */
public final class FaceMatch {
    public static final int NONE = -1;

    private FaceMatch() {}

    /**
     * For each triangle, its side as {@code 4 * cell + side}, or {@link #NONE}. Between two cells it is the side that
     * faces the way the triangle does.
     */
    public static int[] slots(int[] corners, int[] triangles, int nodeCount) {
        int[] lowest = new int[triangles.length / 3];
        Arrays.setAll(lowest, t -> Math.min(triangles[3 * t], Math.min(triangles[3 * t + 1], triangles[3 * t + 2])));
        Incidence byLowest = Incidence.of(lowest, nodeCount);
        boolean[] onTriangle = new boolean[nodeCount];
        for (int node : triangles) {
            onTriangle[node] = true;
        }
        int[] slots = FlatArrays.filled(lowest.length, NONE);
        for (int slot = 0; slot < corners.length; slot++) {
            if (!onTriangle[corners[slot ^ 1]] || !onTriangle[corners[slot ^ 2]] || !onTriangle[corners[slot ^ 3]]) {
                continue;
            }
            int a = Tet.sideNode(corners, slot, 0),
                    b = Tet.sideNode(corners, slot, 1),
                    c = Tet.sideNode(corners, slot, 2);
            int low = Math.min(a, Math.min(b, c));
            for (int i = byLowest.start(low); i < byLowest.end(low); i++) {
                int t = byLowest.place(i);
                int p = triangles[3 * t], q = triangles[3 * t + 1], r = triangles[3 * t + 2];
                boolean same = (p ^ q ^ r) == (a ^ b ^ c) && Math.max(p, Math.max(q, r)) == Math.max(a, Math.max(b, c));
                if (same
                        && (slots[t] == NONE || CellOrientation.ascends(p, q, r) == CellOrientation.ascends(a, b, c))) {
                    slots[t] = slot;
                }
            }
        }
        return slots;
    }
}
