package meshlake.format.pvtu;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import meshlake.format.assembly.CellOrientation;
import meshlake.format.assembly.RawMesh;
import meshlake.format.io.InputFile;
import meshlake.mesh.Adjacency;
import meshlake.mesh.FlatArrays;

/**
 * Makes the cells of one piece right-handed, each by its own sign. If all then lie on opposite sides of their common
 * faces, {@link CellOrientation} would have done the same. If not, the mesh is tangled, and only the whole of it says
 * which cells are inverted.
 */
final class PieceOrientation {
    private PieceOrientation() {}

    /** Reorders corners in place. Returns false if cells are tangled or flat. */
    static boolean orient(RawMesh raw, IntPredicate isOwnCell, InputFile input) {
        int[] corners = raw.tetrahedra.corners.buffer;
        IntPredicate isRightHanded = cell -> CellOrientation.isRightHanded(raw.xyz.buffer, corners, cell);
        int[] turned = FlatArrays.where(raw.tetrahedra.count(), isRightHanded.negate());
        if (turned.length == 0) {
            return true;
        }
        for (int cell : turned) {
            CellOrientation.turn(corners, cell);
        }
        long own = Arrays.stream(turned).filter(isOwnCell).count();
        if (own > 0) {
            input.notice(own + " cells were numbered left-handed and have been turned.");
        }
        return Arrays.stream(turned).allMatch(isRightHanded)
                && !isFolded(raw.tetrahedra.corners.toArray(), raw.nodeCount());
    }

    private static boolean isFolded(int[] corners, int nodeCount) {
        int[] twins = Adjacency.twins(corners, nodeCount);
        return IntStream.range(0, twins.length)
                .anyMatch(slot -> twins[slot] >= 0 && !CellOrientation.agree(corners, slot, twins[slot]));
    }
}
