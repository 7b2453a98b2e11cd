package meshlake.format.pvtu;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import meshlake.format.vtk.PointLattice;
import meshlake.format.vtk.PointMatching;
import meshlake.format.vtk.VtkGrid;
import meshlake.format.vtk.VtkIds;

/**
 * How the points and cells of a {@code .pvtu} get global ids, and in which directory the copies of a point meet. The ids
 * that Meshlake wrote are kept. Otherwise points and cells are counted through, piece after piece.
 */
public final class PieceNumbering implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Runs of this many ids go to one directory, so that a piece writes to few of them. */
    private static final int RUN = 1 << 12;

    final PointMatching matching;
    final boolean keepsCellIds;

    private final boolean keepsPointIds;
    private final long[] firstPoints;
    private final long[] firstCells;

    /** Without ids, cubes of this many tolerances go to one directory: half the size of the smallest piece. */
    private final double spacing;

    /** The pieces must have no {@link #obstacle}. */
    public PieceNumbering(List<PieceSurvey> pieces) {
        List<PieceSurvey> filled = filled(pieces);
        String globalIds = filled.get(0).contents.globalIds();
        matching = PointMatching.of(
                globalIds.isEmpty() ? PointMatching.Key.POSITION : PointMatching.Key.ID,
                filled.stream().mapToDouble(piece -> piece.shortestEdge).min().orElseThrow());
        keepsPointIds = globalIds.equals(VtkGrid.IDS);
        keepsCellIds = filled.stream().allMatch(piece -> piece.hasCellIds);
        double smallest = filled.stream()
                .filter(piece -> piece.hasVolume)
                .mapToDouble(piece -> piece.diameter)
                .min()
                .orElseThrow();
        spacing = Math.max(1, smallest / 2 / matching.tolerance());
        firstPoints = new long[pieces.size() + 1];
        firstCells = new long[pieces.size() + 1];
        for (int piece = 0; piece < pieces.size(); piece++) {
            firstPoints[piece + 1] = firstPoints[piece] + pieces.get(piece).points;
            firstCells[piece + 1] = firstCells[piece] + pieces.get(piece).cells;
        }
    }

    /** Why these pieces can only be read together, if that is so. */
    public static Optional<String> obstacle(List<PieceSurvey> pieces) {
        if (pieces.stream().noneMatch(piece -> piece.hasVolume)) {
            return Optional.of("no piece has tetrahedra");
        }
        if (pieces.stream().anyMatch(piece -> piece.hasOtherCells)) {
            return Optional.of("it has other cells than tetrahedra");
        }
        return filled(pieces).stream().map(piece -> piece.contents).distinct().count() > 1
                ? Optional.of("its pieces differ in their arrays")
                : Optional.empty();
    }

    /** Whether Meshlake wrote the pieces, which are then a mesh's partitions. */
    public boolean keepsIds() {
        return keepsPointIds && keepsCellIds;
    }

    VtkGrid numbered(VtkGrid grid, int piece) {
        VtkGrid withPoints = keepsPointIds ? grid : VtkIds.numberPoints(grid, firstPoints[piece]);
        return keepsCellIds ? withPoints : VtkIds.numberCells(withPoints, firstCells[piece]);
    }

    /** The directory of each point. There are as many as pieces. */
    int[] directories(VtkGrid grid) {
        long[] ids = VtkIds.of(grid.pointData(), grid.globalIds());
        int[] directories = new int[grid.pointCount()];
        for (int point = 0; point < directories.length; point++) {
            directories[point] = matching.key() == PointMatching.Key.ID
                    ? directory(ids[point])
                    : Math.floorMod(PointLattice.block(grid.points(), point, matching.tolerance(), spacing), count());
        }
        return directories;
    }

    int directory(long id) {
        return Math.floorMod(id / RUN, count());
    }

    int count() {
        return firstPoints.length - 1;
    }

    private static List<PieceSurvey> filled(List<PieceSurvey> pieces) {
        return pieces.stream().filter(piece -> piece.points > 0).toList();
    }
}
