package meshlake.format.vtk;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import meshlake.format.assembly.RawMesh;
import meshlake.format.io.InputFile;
import meshlake.format.io.NameText;
import meshlake.format.io.NoticeTally;
import meshlake.geometry.Vec3;
import meshlake.mesh.Field;
import meshlake.mesh.FlatArrays;

/** Joins the pieces of a VTK dataset in one JVM: ghost cells are dropped, and repeated points become one. */
public final class VtkPieces {
    /** VTK's flags for a cell that another piece has, that finer cells replace, or that is hidden. */
    private static final int NOT_IN_THE_MESH = VtkGrid.DUPLICATE | 8 | 32;

    private VtkPieces() {}

    public static RawMesh toRaw(List<VtkGrid> pieces, InputFile input) {
        VtkGrid first = pieces.get(0);
        // One piece may have been made of several, by a program that merely appended them.
        boolean isPlain = pieces.size() == 1
                && first.globalIds().isEmpty()
                && VtkGrid.find(first.pointData(), VtkGrid.GHOSTS).isEmpty()
                && VtkGrid.find(first.cellData(), VtkGrid.GHOSTS).isEmpty();
        if (isPlain) {
            noticeLines(first.cells(), input);
        }
        return VtkLabels.toRaw(isPlain ? first : join(pieces, input), input);
    }

    /** The copies of each point are still there, but no cell uses them. Ids that cannot be right are no longer global. */
    public static VtkGrid join(List<VtkGrid> pieces, InputFile input) {
        NoticeTally tally = new NoticeTally();
        InputFile tallied = tally.listeningTo(input);
        List<VtkGrid> own =
                pieces.stream().map(piece -> withoutGhosts(piece, tallied)).toList();
        VtkGrid all = VtkGrid.concat(own);
        List<VtkGrid> filled =
                own.stream().filter(piece -> piece.pointCount() > 0).toList();
        noticeMissingArrays(all, filled, tallied);
        int[] pieceOf = origins(own);
        double shortestEdge = shortestEdge(all);
        Optional<int[]> byIds = Optional.empty();
        if (filled.stream().allMatch(piece -> piece.globalIds().equals(all.globalIds()))
                && !all.globalIds().isEmpty()) {
            byIds = PointMatching.of(PointMatching.Key.ID, shortestEdge).owners(all, pieceOf, tallied);
            if (byIds.isEmpty()) {
                tallied.notice("points in different places have the same id in " + NameText.quote(all.globalIds())
                        + ", so the ids were not used.");
            }
        }
        int[] owners = byIds.or(() -> PointMatching.of(PointMatching.Key.POSITION, shortestEdge)
                        .owners(all, pieceOf, tallied))
                .or(() -> PointMatching.of(PointMatching.Key.NEAR_POSITION, shortestEdge)
                        .owners(all, pieceOf, tallied))
                .orElseThrow();
        tally.reportTo(input);
        return new VtkGrid(
                all.points(),
                all.cells().renumbered(point -> owners[point]),
                all.pointData(),
                all.cellData(),
                all.notes(),
                byIds.isPresent() ? all.globalIds() : "");
    }

    /** The cells that are the piece's own, and the points that they use. */
    public static VtkGrid withoutGhosts(VtkGrid piece, InputFile input) {
        int count = piece.cells().count();
        double[] flags = VtkGrid.ghostFlags(piece.cellData(), count);
        int[] own = FlatArrays.where(count, cell -> ((int) flags[cell] & NOT_IN_THE_MESH) == 0);
        if (own.length < count) {
            input.notice((count - own.length) + " ghost or hidden cells were left out.");
        }
        VtkGrid kept = piece.withData(piece.pointData(), VtkGrid.without(piece.cellData(), VtkGrid.GHOSTS))
                .selectCells(own);
        noticeLines(kept.cells(), input);
        return kept;
    }

    /** For each point of the grids in turn, the place of its grid in the list. */
    public static int[] origins(List<VtkGrid> grids) {
        return IntStream.range(0, grids.size())
                .flatMap(grid -> Arrays.stream(FlatArrays.filled(grids.get(grid).pointCount(), grid)))
                .toArray();
    }

    /** The least distance, other than zero, between two of the first four points of a cell; huge if there is none. */
    public static double shortestEdge(VtkGrid grid) {
        VtkCells cells = grid.cells();
        double shortest = Double.MAX_VALUE;
        for (int cell = 0; cell < cells.count(); cell++) {
            int start = cells.start(cell);
            for (int a = start + 1; a < Math.min(start + 4, cells.ends()[cell]); a++) {
                Vec3 end = Vec3.at(grid.points(), cells.connectivity()[a]);
                for (int b = start; b < a; b++) {
                    double length = end.distance(Vec3.at(grid.points(), cells.connectivity()[b]));
                    shortest = length > 0 && length < shortest ? length : shortest;
                }
            }
        }
        return shortest;
    }

    /** The place, width and name of each array, other than that of the ghosts. */
    public static List<String> arraysOf(VtkGrid grid) {
        return arrays(grid).map(VtkPieces::signature).toList();
    }

    private static void noticeLines(VtkCells cells, InputFile input) {
        long count = IntStream.range(0, cells.count())
                .filter(cell -> cells.shape(cell).dimension < 2)
                .count();
        if (count > 0) {
            input.notice(count + " cells that are points or lines were left out.");
        }
    }

    private static void noticeMissingArrays(VtkGrid all, List<VtkGrid> pieces, InputFile input) {
        List<List<String>> present =
                pieces.stream().map(VtkPieces::arraysOf).distinct().toList();
        arrays(all)
                .filter(array -> !present.stream().allMatch(names -> names.contains(signature(array))))
                .forEach(array -> input.notice(
                        "some pieces lack the array " + NameText.quote(array.name()) + ", which is NaN there."));
    }

    private static Stream<Field> arrays(VtkGrid grid) {
        return Stream.concat(VtkGrid.without(grid.pointData(), VtkGrid.GHOSTS).stream(), grid.cellData().stream());
    }

    private static String signature(Field array) {
        return array.location() + " " + array.components() + " " + array.name();
    }
}
