package meshlake.format.assembly;

import com.carrotsearch.hppc.LongHashSet;
import java.util.List;
import meshlake.format.io.InputFile;
import meshlake.geometry.Vec3;
import meshlake.mesh.ParentCells;

/** Replaces a file's pyramids, prisms and hexahedra by tetrahedra that fit each other, the file's own, and its faces. */
public final class ParentSplit {
    private ParentSplit() {}

    /** The children take their parent's place among the tetrahedra, and are its element. A second call does nothing. */
    public static void apply(RawMesh raw, InputFile input) {
        if (raw.parents.isEmpty()) {
            return;
        }
        RawChecks.requireNodes(raw, raw.tetrahedra, input);
        RawChecks.requireParents(raw, input);
        SplitRanks ranking = new SplitRanks(raw);
        long[] ranks = ranking.improved();
        for (RawParent parent : raw.parents) {
            if (ranking.crossesTetrahedra(parent)) {
                throw input.error(
                        describe(parent, raw) + " has a quadrilateral side against two tetrahedra, and cannot be"
                                + " split to fit them. Mesh it again with pyramids between the two kinds.");
            }
        }
        noticeInvalid(raw, ranks, input);
        turnDiagonals(raw, ranks);
        insertChildren(raw, ranks);
        raw.parents.clear();
    }

    private static void noticeInvalid(RawMesh raw, long[] ranks, InputFile input) {
        List<RawParent> invalid = raw.parents.stream()
                .filter(parent -> !(parent.volumeRatio(raw.xyz.buffer, ranks) > 0))
                .toList();
        if (!invalid.isEmpty()) {
            input.notice(invalid.size() + " cells are too twisted or flat to be split into valid tetrahedra, such as "
                    + describe(invalid.get(0), raw) + " so the mesh can be converted but not worked on.");
        }
    }

    private static String describe(RawParent parent, RawMesh raw) {
        return RawChecks.element(parent.element()) + ", at " + Vec3.at(raw.xyz.buffer, parent.nodes()[0]) + ",";
    }

    private static void insertChildren(RawMesh raw, long[] ranks) {
        int[] corners = raw.tetrahedra.corners.toArray(), elements = raw.tetrahedra.elements.toArray();
        raw.tetrahedra.corners.clear();
        raw.tetrahedra.elements.clear();
        for (int tet = 0, next = 0; tet < elements.length || next < raw.parents.size(); ) {
            if (next == raw.parents.size()
                    || (tet < elements.length
                            && elements[tet] < raw.parents.get(next).element())) {
                raw.tetrahedra.corners.add(corners, 4 * tet, 4);
                raw.tetrahedra.elements.add(elements[tet++]);
                raw.parentCodes.add(0);
            } else {
                addChildren(raw, raw.parents.get(next++), ranks);
            }
        }
    }

    private static void addChildren(RawMesh raw, RawParent parent, long[] ranks) {
        List<int[]> children = parent.children(ranks);
        for (int place = 0; place < children.size(); place++) {
            for (int corner : children.get(place)) {
                raw.tetrahedra.corners.add(parent.nodes()[corner]);
            }
            raw.tetrahedra.elements.add(parent.element());
            raw.parentCodes.add(ParentCells.code(parent.shape(), place, children.get(place)));
        }
    }

    /** The file's quadrilaterals were halved as they came, and some on the other diagonal than the cells behind them. */
    private static void turnDiagonals(RawMesh raw, long[] ranks) {
        LongHashSet diagonals = new LongHashSet();
        int[] n = raw.triangles.corners.buffer;
        for (int t = 0; t + 1 < raw.triangles.count(); t++) {
            if (raw.triangles.elements.get(t) == raw.triangles.elements.get(t + 1)) {
                diagonals.add(RawParent.edge(n[3 * t + tip(n, t, t + 1)], n[3 * t + 3 + tip(n, t + 1, t)]));
            }
        }
        LongHashSet wanted = new LongHashSet();
        for (RawParent parent : raw.parents) {
            for (int side = 0; side < parent.shape().sides(); side++) {
                long diagonal = parent.diagonal(side, parent.lowestOn(side, ranks));
                if (parent.shape().sideSize(side) == 4 && diagonals.contains(diagonal)) {
                    wanted.add(diagonal);
                }
            }
        }
        for (int t = 0; t + 1 < raw.triangles.count(); t++) {
            int first = tip(n, t, t + 1), second = tip(n, t + 1, t);
            int a = n[3 * t + first], b = n[3 * t + 3 + second];
            if (raw.triangles.elements.get(t) == raw.triangles.elements.get(t + 1)
                    && wanted.contains(RawParent.edge(a, b))) {
                n[3 * t + (first + 2) % 3] = b;
                n[3 * t + 3 + (second + 2) % 3] = a;
            }
        }
    }

    /** The corner of one triangle that another lacks. */
    private static int tip(int[] n, int triangle, int other) {
        int k = 0;
        while (k < 2
                && (n[3 * triangle + k] == n[3 * other]
                        || n[3 * triangle + k] == n[3 * other + 1]
                        || n[3 * triangle + k] == n[3 * other + 2])) {
            k++;
        }
        return k;
    }
}
