package meshlake.spark;

import com.carrotsearch.hppc.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import meshlake.cache.CacheEntry;
import meshlake.cache.CacheScope;
import meshlake.cache.Cached;
import meshlake.geometry.Box;
import meshlake.halo.ExchangeLists;
import meshlake.halo.GhostedMesh;
import meshlake.halo.NodeSharing;
import meshlake.halo.Rendezvous;
import meshlake.mesh.Field;
import meshlake.mesh.Mesh;
import meshlake.mesh.Meshes;
import meshlake.mesh.ParentCells;
import meshlake.mesh.Surface;
import meshlake.quality.MeshMeasures;
import org.apache.spark.api.java.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An immutable mesh in partitions. Each cell is in one partition, and each node in every partition that has a cell of it, with
 * the same id, position and values. A partition may be empty. The partitions are computed when the object is made.
 */
public final class DistributedMesh implements Cached {
    private final Parts<Mesh> parts;
    private final List<Summary> summaries;
    private final Topology topology;
    private @Nullable Surface surface;

    /** What the driver knows of a partition. The highest ids are -1 if it is empty. */
    public record Summary(
            int cells,
            int faces,
            long highestNodeId,
            long highestCellId,
            Box box,
            Map<Integer, Double> areas,
            Mesh template)
            implements Serializable {
        static Summary of(Mesh partition) {
            return new Summary(
                    partition.cells().count(),
                    partition.faces().count(),
                    last(partition.nodes().ids()),
                    last(partition.cells().ids()),
                    Box.around(partition.nodes().xyz()),
                    MeshMeasures.areas(partition),
                    Meshes.emptied(partition));
        }

        Summary with(Mesh newTemplate) {
            return new Summary(cells, faces, highestNodeId, highestCellId, box, areas, newTemplate);
        }

        private static long last(long[] ids) {
            return ids.length == 0 ? -1 : ids[ids.length - 1];
        }
    }

    /** The identity of one connectivity and partitioning, with the shared nodes once they have been asked for. */
    private static final class Topology {
        private final CacheScope scope = CacheScope.detached();
        private final CacheEntry entry = CacheEntry.register(scope::close);
        private @Nullable Parts<NodeSharing> sharing;

        /** For a {@link Subdomain}, the highest ids of the whole mesh, which new ones must exceed too; otherwise -1. */
        private final long outerNodeId, outerCellId;

        Topology(long outerNodeId, long outerCellId) {
            this.outerNodeId = outerNodeId;
            this.outerCellId = outerCellId;
        }

        Parts<NodeSharing> sharing(Parts<Mesh> parts) {
            if (sharing == null) {
                sharing = CacheScope.within(() -> {
                    Parts<NodeSharing> found = sharingOf(parts).keepAndCutLineage();
                    found.collect(NodeSharing::partition);
                    scope.retainOnly(found);
                    return found;
                });
            }
            return sharing;
        }
    }

    private DistributedMesh(Parts<Mesh> parts, Topology topology) {
        this(parts, parts.keepAndCutLineage().collect(Summary::of), topology);
    }

    private DistributedMesh(Parts<Mesh> parts, List<Summary> summaries, Topology topology) {
        this.parts = parts;
        this.summaries = List.copyOf(summaries);
        this.topology = topology;
        expectGrowthTo((double) cellCount());
    }

    public static DistributedMesh of(Parts<Mesh> parts) {
        return new DistributedMesh(parts, new Topology(-1, -1));
    }

    /** Sends partitions that the driver holds to the executors. */
    public static DistributedMesh scatter(Engine engine, List<Mesh> parts) {
        engine.expect(
                parts.stream()
                        .mapToDouble(partition -> partition.cells().count())
                        .sum(),
                numbersPerCell(parts.get(0)));
        return CacheScope.exporting(() -> {
            List<Replicated<Mesh>> sent = parts.stream()
                    .map(partition -> Replicated.of(engine, partition))
                    .toList();
            return of(
                    Parts.generate(engine, sent.size(), index -> sent.get(index).value()));
        });
    }

    /** Finds the shared nodes of any partitions; coordinates play no role. */
    public static Parts<NodeSharing> sharingOf(Parts<Mesh> parts) {
        int count = parts.count();
        if (count == 1) {
            return parts.map(
                    partition -> new NodeSharing(0, partition.nodes().count(), new ExchangeLists(new TreeMap<>())));
        }
        return parts.pairedWith(parts.exchange(count, partition -> Rendezvous.register(partition, count))
                        .exchange(count, Rendezvous::match))
                .mapIndexed((index, both) -> Rendezvous.sharing(index, both._1(), both._2()));
    }

    public Parts<Mesh> parts() {
        return parts;
    }

    public List<Summary> summaries() {
        return summaries;
    }

    public int partitionCount() {
        return summaries.size();
    }

    public long cellCount() {
        return summaries.stream().mapToLong(Summary::cells).sum();
    }

    public long faceCount() {
        return summaries.stream().mapToLong(Summary::faces).sum();
    }

    public long highestNodeId() {
        return summaries.stream().mapToLong(Summary::highestNodeId).reduce(topology.outerNodeId, Math::max);
    }

    public long highestCellId() {
        return summaries.stream().mapToLong(Summary::highestCellId).reduce(topology.outerCellId, Math::max);
    }

    public double area(int patch) {
        return summaries.stream()
                .mapToDouble(partition -> partition.areas.getOrDefault(patch, 0.0))
                .reduce(0, Double::sum);
    }

    /** A mesh of no cells with the labels and the kinds of field that every partition has. */
    public Mesh template() {
        return summaries.get(0).template();
    }

    /** The mean partition over the largest, by cells: one is perfect. */
    public double balance() {
        int largest = summaries.stream().mapToInt(Summary::cells).max().orElse(0);
        return largest == 0 ? 1 : (double) cellCount() / partitionCount() / largest;
    }

    /** Lets the engine make room for a mesh like this one, of so many cells. */
    public void expectGrowthTo(double cells) {
        parts.engine().expect(cells, numbersPerCell(template()));
    }

    /** Counts every field as one on cells, of which there are most. */
    private static int numbersPerCell(Mesh mesh) {
        return mesh.fields().stream().mapToInt(Field::components).sum();
    }

    /** New coordinates or fields on the same cells, faces, regions and partitions. */
    public DistributedMesh withSameTopology(Parts<Mesh> changed) {
        return new DistributedMesh(changed, topology);
    }

    /** Other cells in place of this mesh's, which may be a {@link Subdomain}. */
    public DistributedMesh withCells(Parts<Mesh> changed) {
        return new DistributedMesh(changed, new Topology(topology.outerNodeId, topology.outerCellId));
    }

    /** Some of the partitions. No job runs. */
    DistributedMesh select(int[] indices) {
        return new DistributedMesh(
                parts.select(indices).asViewOf(parts),
                Arrays.stream(indices).mapToObj(summaries::get).toList(),
                new Topology(highestNodeId(), highestCellId()));
    }

    /** With some of the partitions replaced, and the fields of the others picked to match. No job runs. */
    DistributedMesh replacing(
            int[] indices, DistributedMesh others, boolean sameTopology, Function<Mesh, Mesh> pickFields) {
        List<Summary> all = new ArrayList<>();
        for (int index = 0; index < summaries.size(); index++) {
            int place = Arrays.binarySearch(indices, index);
            all.add(place < 0 ? summaries.get(index).with(others.template()) : others.summaries.get(place));
        }
        return new DistributedMesh(
                parts.map(pickFields).replacing(indices, others.parts).asViewOf(parts, others.parts),
                all,
                sameTopology ? topology : new Topology(-1, -1));
    }

    /** Whether one mesh came from the other through {@link #withSameTopology} alone. */
    public boolean hasTopologyOf(DistributedMesh other) {
        return topology == other.topology;
    }

    public Parts<NodeSharing> sharing() {
        return topology.sharing(parts);
    }

    /** Broadcasts a value to the executors that hold this mesh. */
    public <T> Replicated<T> replicate(T value) {
        return Replicated.of(parts.engine(), value);
    }

    /** The partitions with their ghost layers; lazy, and not kept. */
    public Parts<GhostedMesh> ghosted() {
        return parts.pairedWith(sharing())
                .exchange(
                        both -> GhostedMesh.ghostsFor(both._1(), both._2()),
                        (both, ghosts) -> GhostedMesh.of(both._1(), both._2(), ghosts));
    }

    /** Moves every cell to the partition that the function names for it, out of {@code count}. */
    public DistributedMesh migrate(int count, Function<Mesh, int[]> destinations) {
        return migrate(count, parts.map(destinations));
    }

    public DistributedMesh migrate(int count, Parts<int[]> destinations) {
        Mesh empty = template();
        return of(parts.zip(destinations, DistributedMesh::splitByDestination)
                .exchange(count, pieces -> pieces)
                .map(messages -> join(empty, messages)));
    }

    /** The cells of a partition by destination; a cell whose destination is negative is left out. Siblings stay together. */
    public static SortedMap<Integer, Mesh> splitByDestination(Mesh partition, int[] wanted) {
        int[] destinations = new ParentCells(partition).sharedBySiblings(wanted);
        SortedMap<Integer, IntArrayList> cells = new TreeMap<>();
        IntArrayList run = new IntArrayList();
        for (int cell = 0; cell < destinations.length; cell++) {
            if (cell == 0 || destinations[cell] != destinations[cell - 1]) {
                run = cells.computeIfAbsent(destinations[cell], unused -> new IntArrayList());
            }
            run.add(cell);
        }
        SortedMap<Integer, Mesh> pieces = new TreeMap<>();
        cells.tailMap(0).forEach((to, list) -> pieces.put(to, Meshes.select(partition, list.toArray())));
        return pieces;
    }

    /** Merges the pieces that arrived with those that stayed. */
    public static Mesh join(Mesh stayed, Map<Integer, Mesh> arrived) {
        List<Mesh> pieces = new ArrayList<>(List.of(stayed));
        pieces.addAll(arrived.values());
        return Meshes.merge(pieces);
    }

    /** All patch faces, on the driver, partition after partition. */
    public Surface surface() {
        if (surface == null) {
            surface = Surface.merge(parts.collect(Surface::of));
        }
        return surface;
    }

    /** The whole mesh on the driver. For export to a file; no stage may call it. */
    public Mesh gather() {
        return Meshes.merge(parts.collect(partition -> partition));
    }

    @Override
    public List<CacheEntry> cacheEntries() {
        return Cached.entriesOf(parts, topology.entry);
    }
}
