package meshlake.report;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import meshlake.lake.Checkpoint;
import meshlake.lake.Manifest;
import meshlake.lake.StageEvent;
import meshlake.mesh.Field;
import meshlake.mesh.FlatArrays;
import org.jspecify.annotations.Nullable;

/**
 * One checkpoint as the view shows it.
 *
 * @param cellCount of the mesh, of which {@code cells} may hold fewer
 * @param isDisplaced whether the displacements are in the coordinates already
 * @param quality by the place of each region's name
 */
record Frame(
        int checkpoint,
        int step,
        double time,
        String stage,
        long cellCount,
        boolean isDisplaced,
        PackedElements faces,
        PackedElements cells,
        SortedMap<Integer, RegionQuality> quality) {
    /** Bounds the memory that a frame takes while it is read. No page has room for this many elements. */
    private static final int MAX_ELEMENTS = 4_000_000;

    private record Piece(DrawnElements faces, DrawnElements cells, SortedMap<Integer, RegionQuality> quality) {}

    /**
     * Reads a few partitions at a time, and keeps of each only what will be drawn.
     *
     * @param cutPositions where cells are kept, or null for everywhere
     * @param bytes the room for the faces and cells together
     */
    static Frame read(Checkpoint checkpoint, ColourColumns columns, @Nullable CutPositions cutPositions, long bytes) {
        Manifest manifest = checkpoint.manifest();
        List<DrawnElements> faces = new ArrayList<>();
        List<DrawnElements> cells = new ArrayList<>();
        SortedMap<Integer, RegionQuality> quality = new TreeMap<>();
        int batch = Runtime.getRuntime().availableProcessors();
        for (int first = 0; first < manifest.partitions(); first += batch) {
            List<Piece> pieces = IntStream.range(first, Math.min(first + batch, manifest.partitions()))
                    .parallel()
                    .mapToObj(number -> piece(PartitionAngles.read(checkpoint, number), columns, cutPositions))
                    .toList();
            for (Piece piece : pieces) {
                gather(faces, piece.faces);
                gather(cells, piece.cells);
                piece.quality.forEach((region, more) -> quality.merge(region, more, RegionQuality::plus));
            }
        }
        // The patches may take what the cells leave, and half of the room in any case.
        DrawnElements inside = DrawnElements.join(cells).welded();
        PackedElements allCells = PackedElements.of(inside);
        PackedElements packedFaces = PackedElements.within(
                DrawnElements.join(faces).welded(), Math.max(bytes / 2, bytes - allCells.gzip().length));
        long left = bytes - packedFaces.gzip().length;
        StageEvent event = manifest.event();
        return new Frame(
                manifest.checkpoint(),
                event.step(),
                event.time(),
                event.stage(),
                FrameSelection.cells(manifest),
                manifest.fields().stream().anyMatch(field -> field.name().equals(Field.DISPLACEMENT)),
                packedFaces,
                allCells.gzip().length <= left ? allCells : PackedElements.within(inside, left),
                quality);
    }

    private static Piece piece(PartitionAngles partition, ColourColumns columns, @Nullable CutPositions cutPositions) {
        int[] kept = cutPositions == null
                ? FlatArrays.indices(partition.mesh().cells().count())
                : cutPositions.cellsCut(partition.mesh());
        return new Piece(
                columns.faces(partition),
                columns.cells(partition, kept),
                RegionQuality.of(partition, columns.regions()));
    }

    private static void gather(List<DrawnElements> gathered, DrawnElements more) {
        gathered.add(more);
        if (gathered.stream().mapToLong(DrawnElements::count).sum() > MAX_ELEMENTS) {
            DrawnElements coarse = DrawnElements.join(gathered).coarsenedTo(MAX_ELEMENTS / 2);
            gathered.clear();
            gathered.add(coarse);
        }
    }
}
