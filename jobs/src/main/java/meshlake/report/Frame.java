package meshlake.report;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import meshlake.lake.Checkpoint;
import meshlake.lake.Event;
import meshlake.lake.Manifest;
import meshlake.mesh.Flat;
import org.jspecify.annotations.Nullable;

/**
 * One checkpoint as the view shows it.
 *
 * @param cellCount of the mesh, of which {@code cells} may hold fewer
 * @param quality by the place of each region's name
 */
record Frame(
        int checkpoint,
        int step,
        double time,
        String stage,
        long cellCount,
        Packed faces,
        Packed cells,
        SortedMap<Integer, RegionQuality> quality) {
    /** Bounds the memory that a frame takes while it is read. No page has room for this many elements. */
    private static final int MOST_ELEMENTS = 4_000_000;

    private record Piece(Sketch faces, Sketch cells, SortedMap<Integer, RegionQuality> quality) {}

    /**
     * Reads a few partitions at a time, and keeps of each only what will be drawn.
     *
     * @param stations where cells are kept, or null for everywhere
     * @param bytes the room for the faces and cells together
     */
    static Frame read(Checkpoint checkpoint, Columns columns, @Nullable Stations stations, long bytes) {
        Manifest manifest = checkpoint.manifest();
        List<Sketch> faces = new ArrayList<>();
        List<Sketch> cells = new ArrayList<>();
        SortedMap<Integer, RegionQuality> quality = new TreeMap<>();
        int batch = Runtime.getRuntime().availableProcessors();
        for (int first = 0; first < manifest.partitions(); first += batch) {
            List<Piece> pieces = IntStream.range(first, Math.min(first + batch, manifest.partitions()))
                    .parallel()
                    .mapToObj(number -> piece(Part.read(checkpoint, number), columns, stations))
                    .toList();
            for (Piece piece : pieces) {
                gather(faces, piece.faces);
                gather(cells, piece.cells);
                piece.quality.forEach((region, more) -> quality.merge(region, more, RegionQuality::plus));
            }
        }
        // The patches may take what the cells leave, and half of the room in any case.
        Sketch inside = Sketch.join(cells).welded();
        Packed allCells = Packed.of(inside);
        Packed packedFaces =
                Packed.within(Sketch.join(faces).welded(), Math.max(bytes / 2, bytes - allCells.gzip().length));
        long left = bytes - packedFaces.gzip().length;
        Event event = manifest.event();
        return new Frame(
                manifest.checkpoint(),
                event.step(),
                event.time(),
                event.stage(),
                Selection.cells(manifest),
                packedFaces,
                allCells.gzip().length <= left ? allCells : Packed.within(inside, left),
                quality);
    }

    private static Piece piece(Part part, Columns columns, @Nullable Stations stations) {
        int[] kept = stations == null
                ? Flat.where(part.mesh().cells().count(), cell -> true)
                : stations.cellsCut(part.mesh());
        return new Piece(columns.faces(part), columns.cells(part, kept), RegionQuality.of(part, columns.regions()));
    }

    private static void gather(List<Sketch> gathered, Sketch more) {
        gathered.add(more);
        if (gathered.stream().mapToLong(Sketch::count).sum() > MOST_ELEMENTS) {
            Sketch coarse = Sketch.join(gathered).coarsenedTo(MOST_ELEMENTS / 2);
            gathered.clear();
            gathered.add(coarse);
        }
    }
}
