package meshlake.motion;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import meshlake.adapt.SizeLimits;
import meshlake.geometry.Box;
import meshlake.geometry.BoxTree;
import meshlake.geometry.Vec3;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.FrozenCells;
import meshlake.mesh.Mesh;
import meshlake.mesh.Nodes;
import meshlake.mesh.Surface;

/**
 * The sizes of a mesh as a function of place and of its bodies' poses. Sizes that went with the nodes would be stirred by every move.
 * Here those near a body go with that body, the others stay, and the smallest counts.
 *
 * <p>The nodes are gathered into boxes of about one size each. They are held as a surface, which a checkpoint can store: each
 * triangle has a box's two corners and then (size, 0, 0), and its patch is one of the body's, or {@link FrozenCells#NO_BODY}.
 */
public final class SizeSamples implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A box is halved while its sizes differ by more than this factor. */
    private static final double EVEN = 1.2;

    /** Where boxes overlap the smallest counts, since this share of its diagonal is added to its distance. */
    private static final double TIE_BREAK = 1e-3;

    private final Surface boxes;
    private final Map<Integer, Group> groups = new TreeMap<>();
    private final double largest;

    private record Group(int[] boxes, BoxTree tree) implements Serializable {}

    public SizeSamples(Surface boxes) {
        this.boxes = boxes;
        largest =
                IntStream.range(0, boxes.count()).mapToDouble(this::size).max().orElse(0);
        for (int carrier : Arrays.stream(boxes.patches()).distinct().toArray()) {
            int[] own = FlatArrays.where(boxes.count(), box -> boxes.patches()[box] == carrier);
            int[] corners = new int[2 * own.length];
            Arrays.setAll(corners, i -> boxes.node(own[i / 2], i % 2));
            groups.put(carrier, new Group(own, new BoxTree(boxes.nodes().xyz(), corners, 2)));
        }
    }

    /**
     * The boxes of one partition, with ids from the first given. Frozen nodes are left out.
     *
     * @param poses of each body, by its first patch
     * @param fewestNodes no box of this many is halved
     */
    public static Surface boxesOf(
            Mesh partition,
            double[] sizes,
            List<BodyClearance> bodies,
            Map<Integer, RigidMotion> poses,
            int fewestNodes,
            long firstId) {
        int[] carriers = FlatArrays.filled(sizes.length, FrozenCells.NO_BODY);
        double[] xyz = partition.nodes().xyz().clone();
        for (BodyClearance body : bodies) {
            RigidMotion back = poses.getOrDefault(body.body().firstPatch(), RigidMotion.NONE)
                    .inverse();
            for (int node : FlatArrays.where(
                    sizes.length, any -> body.weight(partition.nodes().point(any)) > 0.5)) {
                carriers[node] = body.body().firstPatch();
                back.apply(partition.nodes().point(node)).store(xyz, node);
            }
        }
        for (int node : new FrozenCells(partition).nodes()) {
            carriers[node] = FrozenCells.NOT_FROZEN;
        }
        DoubleArrayList corners = new DoubleArrayList();
        IntArrayList patches = new IntArrayList();
        for (int carrier : Arrays.stream(carriers)
                .filter(any -> any >= FrozenCells.NO_BODY)
                .distinct()
                .toArray()) {
            halve(FlatArrays.where(sizes.length, node -> carriers[node] == carrier), xyz, sizes, fewestNodes, corners);
            patches.add(FlatArrays.filled(corners.size() / 9 - patches.size(), carrier));
        }
        return new Surface(
                new Nodes(FlatArrays.sequence(firstId, 3 * patches.size()), corners.toArray()),
                IntStream.range(0, 3 * patches.size()).toArray(),
                patches.toArray(),
                new int[patches.size()],
                new int[patches.size()]);
    }

    public SizeSamples scaled(double factor) {
        double[] xyz = boxes.nodes().xyz().clone();
        for (int box = 0; box < boxes.count(); box++) {
            xyz[3 * boxes.node(box, 2)] *= factor;
        }
        return new SizeSamples(new Surface(
                new Nodes(boxes.nodes().ids(), xyz),
                boxes.triangles(),
                boxes.patches(),
                boxes.behind(),
                boxes.beyond()));
    }

    public Surface toSurface() {
        return boxes;
    }

    /** The size at each node. Away from all boxes it grows, but not beyond the largest. */
    public double[] at(Nodes nodes, Map<Integer, RigidMotion> poses) {
        double[] sizes = FlatArrays.constant(nodes.count(), largest);
        groups.forEach((carrier, group) -> {
            RigidMotion back = poses.getOrDefault(carrier, RigidMotion.NONE).inverse();
            Arrays.setAll(sizes, node -> Math.min(sizes[node], at(back.apply(nodes.point(node)), group)));
        });
        return sizes;
    }

    private double at(Vec3 point, Group group) {
        int nearest = group.tree.nearest(point, Double.POSITIVE_INFINITY, i -> {
            double distance = distance(point, group.boxes[i]);
            return distance * distance;
        });
        int box = group.boxes[nearest];
        return size(box) + SizeLimits.GRADING * Math.max(0, distance(point, box) - size(box) / 2);
    }

    private double distance(Vec3 point, int box) {
        Vec3 min = boxes.corner(box, 0), max = boxes.corner(box, 1);
        Box both = new Box(min, max).including(point);
        return both.extent().distance(max.minus(min)) + TIE_BREAK * min.distance(max);
    }

    private double size(int box) {
        return boxes.corner(box, 2).x();
    }

    /**
     * Halves the nodes until their sizes are even, and adds a box for each part. Its size is the cube root of the mean cube,
     * which keeps the number of cells.
     */
    private static void halve(int[] nodes, double[] xyz, double[] sizes, int fewestNodes, DoubleArrayList corners) {
        Box box = Box.around(FlatArrays.pick(xyz, 3, nodes));
        DoubleSummaryStatistics cubes = Arrays.stream(nodes)
                .mapToDouble(node -> sizes[node] * sizes[node] * sizes[node])
                .summaryStatistics();
        if (nodes.length <= fewestNodes || cubes.getMax() <= EVEN * EVEN * EVEN * cubes.getMin()) {
            for (Vec3 corner : List.of(box.min(), box.max(), new Vec3(StrictMath.cbrt(cubes.getAverage()), 0, 0))) {
                corners.add(corner.x(), corner.y(), corner.z());
            }
            return;
        }
        int axis = IntStream.range(0, 3)
                .boxed()
                .max(Comparator.comparingDouble(box.extent()::get))
                .orElseThrow();
        int[] sorted = Arrays.stream(nodes)
                .boxed()
                .sorted(Comparator.comparingDouble(node -> xyz[3 * node + axis]))
                .mapToInt(node -> node)
                .toArray();
        halve(Arrays.copyOfRange(sorted, 0, sorted.length / 2), xyz, sizes, fewestNodes, corners);
        halve(Arrays.copyOfRange(sorted, sorted.length / 2, sorted.length), xyz, sizes, fewestNodes, corners);
    }
}
