package meshlake.format.pvtu;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import meshlake.format.assembly.ElementType;
import meshlake.format.io.NoticeTally;
import meshlake.format.vtk.VtkGrid;
import meshlake.format.vtk.VtkIds;
import meshlake.format.vtk.VtkLabels;
import meshlake.format.vtk.VtkPieces;
import meshlake.geometry.Box;
import meshlake.mesh.Field;

/** What the driver needs to know of a {@link PvtuPiece} to make the {@link PieceNumbering}. */
public final class PieceSurvey implements Serializable {
    private static final long serialVersionUID = 1L;

    final int points;
    final int cells;
    final boolean hasVolume;
    final boolean hasOtherCells;
    final boolean hasCellIds;
    final double shortestEdge;
    final double diameter;
    final Contents contents;
    final NoticeTally notices;

    /** What must be the same in all pieces for them to be read each by itself. */
    record Contents(List<String> arrays, String tagArray, String globalIds, List<String> notes)
            implements Serializable {}

    PieceSurvey(VtkGrid grid, NoticeTally notices) {
        this.notices = notices;
        points = grid.pointCount();
        cells = grid.cells().count();
        hasVolume = IntStream.range(0, cells).anyMatch(cell -> grid.cells().shape(cell).dimension == 3);
        hasOtherCells = IntStream.range(0, cells)
                .mapToObj(grid.cells()::shape)
                .anyMatch(shape -> shape.dimension == 3 && shape != ElementType.TETRAHEDRON);
        hasCellIds = VtkIds.areOnCells(grid);
        shortestEdge = VtkPieces.shortestEdge(grid);
        diameter = Box.around(grid.points()).extent().length();
        contents = new Contents(
                VtkPieces.arraysOf(grid),
                VtkLabels.tagArray(grid.cellData()).map(Field::name).orElse(""),
                grid.globalIds(),
                grid.notes().stream()
                        .flatMap(note -> Stream.of(note.name(), Arrays.toString(note.values())))
                        .toList());
    }
}
