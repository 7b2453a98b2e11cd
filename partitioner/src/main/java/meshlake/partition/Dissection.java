package meshlake.partition;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import meshlake.cache.CacheScope;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.Incidence;
import meshlake.mesh.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * Recursive bisection by planes, into any number of parts of equal weight. A sample of the cells gives each plane's
 * direction, and histograms from all shards give its position. All planes of one depth are placed together, nearly always
 * in one pass over the shards.
 *
 * <p>No part is empty, but on a domain that is not convex a part may be in several pieces.
 */
public final class Dissection implements Serializable {
    private static final long serialVersionUID = 1L;

    /** How far a part's weight may be from the mean, unless single cells weigh more than that. */
    private static final double IMBALANCE = 0.001;

    private static final int SAMPLED_PER_PART = 1500;
    private static final int SMALLEST_SAMPLE = 8_000;

    /** About 35 MB at the driver. */
    private static final int LARGEST_SAMPLE = 500_000;

    /** A whole mesh is shared among threads in this many runs of cells. */
    private static final int RUNS = 8;

    private final int parts;

    /** The plane, once placed, that lies just below each part. */
    private final @Nullable CutPlane[] planes;

    private Dissection(long cells, int parts) {
        if (parts < 1 || parts > Math.max(1, cells)) {
            throw new IllegalArgumentException(cells + " cells cannot make " + parts + " parts");
        }
        this.parts = parts;
        this.planes = new CutPlane[parts];
    }

    /** Dissects a mesh of so many cells in all into {@code parts}, which must be no more than the cells, or one. */
    public static Dissection of(Shards<Mesh> mesh, long cells, int parts, CellWeights weights) {
        Dissection dissection = new Dissection(cells, parts);
        if (parts == 1) {
            return dissection;
        }
        return CacheScope.within(() -> {
            Shards<CellCentres> centres = mesh.map(shard -> CellCentres.of(
                            shard, weights.of(shard), 0, shard.cells().count()))
                    .keep();
            dissection.placePlanes(centres, sample(mesh, cells, parts, weights));
            return dissection;
        });
    }

    /** The part of each cell of a mesh that is whole in this JVM, with all cells of equal weight. */
    public static int[] partsOfWhole(Mesh mesh, int parts) {
        int cells = mesh.cells().count();
        Dissection dissection = new Dissection(cells, parts);
        double[] weights = CellWeights.equal().of(mesh);
        Shards<CellCentres> centres = new LocalShards<>(IntStream.range(0, RUNS)
                        .mapToObj(run -> (long) run * cells)
                        .toList())
                .map(start -> CellCentres.of(mesh, weights, (int) (start / RUNS), (int) ((start + cells) / RUNS)));
        if (parts > 1) {
            dissection.placePlanes(centres, sample(new LocalShards<>(List.of(mesh)), cells, parts, whole -> weights));
        }
        return centres.collect(dissection::locateAll).stream()
                .flatMapToInt(Arrays::stream)
                .toArray();
    }

    private static CellSample sample(Shards<Mesh> mesh, long cells, int parts, CellWeights weights) {
        double wanted = Math.min(LARGEST_SAMPLE, Math.max(SMALLEST_SAMPLE, (double) SAMPLED_PER_PART * parts));
        return CellSample.join(mesh.collect(shard -> CellSample.of(shard, weights, wanted / cells)));
    }

    public int parts() {
        return parts;
    }

    /** The part, from 0, of each cell of a shard. */
    public int[] partsOf(Mesh shard) {
        int[] labels = new int[shard.cells().count()];
        Arrays.setAll(labels, cell -> locate(shard.centroid(cell), shard.cells().ids()[cell]));
        return labels;
    }

    private int[] locateAll(CellCentres cells) {
        int[] labels = new int[cells.ids().length];
        Arrays.setAll(labels, cell -> locate(cells.centre(cell), cells.ids()[cell]));
        return labels;
    }

    /** The first part of the undivided piece that holds a cell. */
    private int locate(Vec3 centre, long id) {
        int first = 0;
        int end = parts;
        while (end - first > 1) {
            int middle = (first + end) >>> 1;
            CutPlane plane = planes[middle];
            if (plane == null) {
                break;
            } else if (plane.isBelow(centre, id)) {
                first = middle;
            } else {
                end = middle;
            }
        }
        return first;
    }

    private void placePlanes(Shards<CellCentres> cells, CellSample sample) {
        double tolerance = IMBALANCE / (32 - Integer.numberOfLeadingZeros(parts - 1));
        List<PartRange> pieces = List.of(new PartRange(0, parts));
        while (!pieces.isEmpty()) {
            List<CutSearch> searches = startSearches(pieces, sample);
            while (!searches.stream().allMatch(CutSearch::isDone)) {
                searches = narrow(searches, cells, tolerance);
            }
            pieces = new ArrayList<>();
            for (CutSearch search : searches) {
                planes[search.range().upper().first()] = search.result();
                pieces.add(search.range().lower());
                pieces.add(search.range().upper());
            }
            pieces.removeIf(range -> range.count() == 1);
        }
    }

    private List<CutSearch> startSearches(List<PartRange> pieces, CellSample sample) {
        int[] pieceOf = new int[sample.count()];
        Arrays.setAll(pieceOf, cell -> locate(sample.centre(cell), sample.ids()[cell]));
        Incidence byPiece = Incidence.of(pieceOf, parts);
        return pieces.parallelStream()
                .map(range -> CutSearch.start(
                        range,
                        sample,
                        Arrays.copyOfRange(byPiece.places(), byPiece.start(range.first()), byPiece.end(range.first()))))
                .toList();
    }

    private List<CutSearch> narrow(List<CutSearch> searches, Shards<CellCentres> cells, double tolerance) {
        List<Map<Integer, Histogram.Occupied>> answers = cells.collect(shard -> histograms(shard, searches));
        return IntStream.range(0, searches.size())
                .mapToObj(i -> {
                    CutSearch search = searches.get(i);
                    Histogram sum = search.emptyHistogram();
                    answers.stream()
                            .map(answer -> answer.get(i))
                            .filter(Objects::nonNull)
                            .forEach(sum::add);
                    return search.isDone() ? search : search.narrowed(sum, tolerance);
                })
                .toList();
    }

    /** A histogram for each open search whose piece has cells in this shard, by its index. */
    private Map<Integer, Histogram.Occupied> histograms(CellCentres shard, List<CutSearch> searches) {
        int[] searchOf = FlatArrays.filled(parts, -1);
        for (int i = 0; i < searches.size(); i++) {
            searchOf[searches.get(i).range().first()] = searches.get(i).isDone() ? -1 : i;
        }
        @Nullable Histogram[] histograms = new Histogram[searches.size()];
        double[] weights = shard.weights();
        long[] ids = shard.ids();
        for (int cell = 0; cell < ids.length; cell++) {
            Vec3 centre = shard.centre(cell);
            int i = searchOf[locate(centre, ids[cell])];
            if (i >= 0) {
                CutSearch search = searches.get(i);
                if (histograms[i] == null) {
                    histograms[i] = search.emptyHistogram();
                }
                histograms[i].add(search.plane().position(centre, ids[cell]), weights[cell]);
            }
        }
        Map<Integer, Histogram.Occupied> occupied = new HashMap<>();
        for (int i = 0; i < histograms.length; i++) {
            if (histograms[i] != null) {
                occupied.put(i, histograms[i].occupied());
            }
        }
        return occupied;
    }
}
