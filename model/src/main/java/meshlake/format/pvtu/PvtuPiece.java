package meshlake.format.pvtu;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.format.assembly.ElementType;
import meshlake.format.io.FileOpener;
import meshlake.format.io.InputFile;
import meshlake.format.io.NoticeTally;
import meshlake.format.io.ReadOptions;
import meshlake.format.pvtu.PointDirectory.Entries;
import meshlake.format.pvtu.PointDirectory.Matches;
import meshlake.format.vtk.VtkCells;
import meshlake.format.vtk.VtkGrid;
import meshlake.format.vtk.VtkIds;
import meshlake.format.vtk.VtkPieces;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Incidence;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one file of a {@code .pvtu}, on their way to becoming a partition without any JVM holding the whole mesh.
 * The result is the same as if one did. The steps, between which the caller carries the messages:
 *
 * <ol>
 *   <li>Each piece is {@link #read}, and from their {@link #survey surveys} comes the {@link PieceNumbering}.
 *   <li>Each {@link #register registers} its points with a {@link PointDirectory}, and is {@link #joined} to its
 *       neighbours by the answers.
 *   <li>Each sends them its {@link #borders}, and is {@link #assembled} like any file with theirs around it.
 *   <li>The {@link PieceAgreement} on labels and fields makes a partition of each.
 * </ol>
 */
public final class PvtuPiece implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String name;
    private final VtkGrid grid;
    private final NoticeTally notices;

    /** The points that each neighbour has too. */
    private final TreeMap<Integer, BitSet> shared;

    private PvtuPiece(String name, VtkGrid grid, NoticeTally notices, Map<Integer, BitSet> shared) {
        this.name = name;
        this.grid = grid;
        this.notices = notices;
        this.shared = new TreeMap<>(shared);
    }

    /** Its ghost cells are dropped, since nothing says that they are complete or right. */
    public static PvtuPiece read(PvtuIndex index, int piece, FileOpener opener) {
        NoticeTally notices = new NoticeTally();
        String source = index.sources().get(piece);
        InputFile input = notices.listeningTo(new InputFile(index.folder() + source, opener, ReadOptions.DEFAULT));
        List<VtkGrid> grids = index.readFile(source, opener, notices);
        VtkGrid grid = grids.size() == 1 ? grids.get(0) : VtkPieces.join(grids, input);
        return new PvtuPiece(input.name(), VtkPieces.withoutGhosts(grid, input), notices, Map.of());
    }

    public PieceSurvey survey() {
        return new PieceSurvey(grid, notices);
    }

    /** What it sends to each directory. */
    public SortedMap<Integer, Entries> register(int piece, PieceNumbering numbering) {
        VtkGrid numbered = numbering.numbered(grid, piece);
        long[] cellIds = numbering.keepsCellIds ? VtkIds.ofCells(grid) : new long[0];
        Incidence points = Incidence.of(numbering.directories(grid), numbering.count());
        Incidence cells = Incidence.of(
                Arrays.stream(cellIds).mapToInt(numbering::directory).toArray(), numbering.count());
        SortedMap<Integer, Entries> entries = new TreeMap<>();
        for (int directory = 0; directory < numbering.count(); directory++) {
            int[] rows = places(points, directory);
            long[] ids = FlatArrays.pick(cellIds, places(cells, directory));
            if (rows.length + ids.length > 0) {
                entries.put(directory, new Entries(numbered.selectPoints(rows), rows, ids));
            }
        }
        return entries;
    }

    /** With global ids, and with its owner's id, position and values in place of each repeated point. */
    public PvtuPiece joined(int piece, PieceNumbering numbering, Collection<Matches> answers) {
        List<VtkGrid> grids = new ArrayList<>(List.of(numbering.numbered(grid, piece)));
        int[] newPoint = FlatArrays.indices(grid.pointCount());
        int next = grid.pointCount();
        for (Matches matches : answers) {
            grids.add(matches.owners);
            for (int row : matches.rows) {
                newPoint[row] = next++;
            }
        }
        TreeMap<Integer, BitSet> sharedNow = new TreeMap<>();
        for (Matches matches : answers) {
            for (int i = 0; i < matches.rows.length; i++) {
                sharedNow
                        .computeIfAbsent(matches.pieces[i], unused -> new BitSet())
                        .set(newPoint[matches.rows[i]]);
            }
        }
        sharedNow.remove(piece);
        VtkGrid all = VtkGrid.concat(grids);
        return new PvtuPiece(
                name, all.withCells(all.cells().renumbered(point -> newPoint[point])), new NoticeTally(), sharedNow);
    }

    /**
     * For each neighbour, the tetrahedra and surface cells that have three points in common with it. Those are all that
     * can lie on a side of one of its cells.
     */
    public SortedMap<Integer, PvtuPiece> borders() {
        VtkCells cells = grid.cells();
        BitSet border = new BitSet();
        shared.values().forEach(border::or);
        int[] candidates = FlatArrays.where(
                cells.count(),
                cell -> (cells.shape(cell) == ElementType.TETRAHEDRON || cells.shape(cell).dimension == 2)
                        && hasThreeOf(border, cell));
        SortedMap<Integer, PvtuPiece> borders = new TreeMap<>();
        shared.forEach((neighbour, points) -> {
            VtkGrid touching = grid.selectCells(Arrays.stream(candidates)
                    .filter(cell -> hasThreeOf(points, cell))
                    .toArray());
            VtkGrid linear = touching.withCells(touching.cells().linear());
            borders.put(neighbour, new PvtuPiece(name, linear, new NoticeTally(), Map.of()));
        });
        return borders;
    }

    /** The label field is that of {@link ReadOptions}. */
    public PieceDraft assembled(Collection<PvtuPiece> borders, @Nullable String labelField) {
        List<VtkGrid> grids = new ArrayList<>(List.of(grid));
        borders.forEach(border -> grids.add(border.grid));
        InputFile input = new InputFile(name, FileOpener.LOCAL, new ReadOptions(labelField, notice -> {}));
        return PieceAssembly.partition(VtkIds.sorted(VtkGrid.concat(grids)), VtkIds.ofCells(grid), input);
    }

    private boolean hasThreeOf(BitSet points, int cell) {
        VtkCells cells = grid.cells();
        int count = 0;
        for (int place = cells.start(cell); place < cells.ends()[cell]; place++) {
            count += points.get(cells.connectivity()[place]) ? 1 : 0;
        }
        return count >= 3;
    }

    private static int[] places(Incidence byDirectory, int directory) {
        return Arrays.copyOfRange(byDirectory.places(), byDirectory.start(directory), byDirectory.end(directory));
    }
}
