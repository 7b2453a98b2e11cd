package meshlake.structure;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import meshlake.api.Communicator;
import meshlake.api.Location;
import meshlake.api.Partition;
import meshlake.geometry.MortonOrder;
import meshlake.geometry.Vec3;
import meshlake.sparse.RowLayout;

/**
 * The cells of solid that one worker needs, and the numbers of their unknowns. It has its own cells, and all round its own nodes, so it
 * can work out its own rows with no sum over workers. An edge belongs to the owner of its lower-numbered end. A node has a pressure for
 * each material round it that needs one, since the pressure jumps between materials.
 */
final class SolidGrid {
    /** The place among a cell's ten points of the one between two corners, or at one. Opposite edges add up to 13. */
    static final int[][] POINT = {{0, 4, 5, 6}, {4, 1, 7, 8}, {5, 7, 2, 9}, {6, 8, 9, 3}};

    final Partition partition;
    final Communicator communicator;
    final double[] xyz;

    /** The partition's number of each cell. */
    final int[] sources;

    /** The own nodes come first among the own points, in the same order. */
    final RowLayout nodes;

    final RowLayout points;
    final RowLayout pressures;

    /** The rows of each cell's four nodes, ten points and four pressures. The last are -1 in a material that has none. */
    final int[] cellNodes;

    final int[] cellPoints;
    final int[] cellPressures;

    private final List<ElasticMaterial> materials;
    private final int[] materialOf;

    /** Takes the cells of the materials' regions that pass the test, with their nodes at the given positions. */
    SolidGrid(
            Partition partition,
            Communicator communicator,
            double[] xyz,
            SortedMap<String, ElasticMaterial> byRegion,
            IntPredicate isKept) {
        this.partition = partition;
        this.communicator = communicator;
        this.xyz = xyz;
        materials = List.copyOf(byRegion.values());
        List<String> regions = List.copyOf(byRegion.keySet());
        sources = inCurveOrder(IntStream.range(0, partition.count(Location.CELL))
                .filter(cell -> byRegion.containsKey(partition.region(cell)) && isKept.test(cell) && isNeeded(cell))
                .toArray());
        materialOf = Arrays.stream(sources)
                .map(cell -> regions.indexOf(partition.region(cell)))
                .toArray();

        Numbering ofNodes = numberCorners(1, cell -> 0);
        nodes = ofNodes.layout;
        cellNodes = ofNodes.rows;
        Numbering ofPressures =
                numberCorners(materials.size(), cell -> material(cell).hasPressure() ? materialOf[cell] : -1);
        pressures = ofPressures.layout;
        cellPressures = ofPressures.rows;
        Numbering ofPoints = numberPoints();
        points = ofPoints.layout;
        cellPoints = ofPoints.rows;
    }

    private record Numbering(RowLayout layout, int[] rows) {
        static Numbering of(RowLayout own, int[] globals) {
            RowLayout layout = own.reading(Arrays.stream(globals).filter(global -> global >= 0));
            return new Numbering(
                    layout,
                    Arrays.stream(globals)
                            .map(global -> global < 0 ? -1 : layout.local(global))
                            .toArray());
        }
    }

    int cells() {
        return sources.length;
    }

    /** Of a vector. */
    int length() {
        return 3 * points.own() + pressures.own();
    }

    double[] pressuresOf(double[] vector) {
        return Arrays.copyOfRange(vector, 3 * points.own(), vector.length);
    }

    ElasticMaterial material(int cell) {
        return materials.get(materialOf[cell]);
    }

    boolean owns(int cell) {
        return partition.owns(Location.CELL, sources[cell]);
    }

    /** The partition's number of the node. */
    int node(int cell, int corner) {
        return partition.cellNode(sources[cell], corner);
    }

    Vec3 corner(int cell, int corner) {
        return Vec3.at(xyz, node(cell, corner));
    }

    Vec3 centroid(int cell) {
        return corner(cell, 0)
                .plus(corner(cell, 1))
                .plus(corner(cell, 2))
                .plus(corner(cell, 3))
                .times(0.25);
    }

    /** Outward, for the side opposite a corner. */
    Vec3 areaVector(int cell, int side) {
        IntFunction<Vec3> at = k -> Vec3.at(xyz, partition.sideNode(sources[cell], side, k));
        return Vec3.areaVector(at.apply(0), at.apply(1), at.apply(2));
    }

    double volume(int cell) {
        return areaVector(cell, 0).dot(corner(cell, 1).minus(corner(cell, 0))) / 3;
    }

    /** Of each corner's barycentric coordinate. */
    Vec3[] gradients(int cell) {
        double scale = -1 / (3 * volume(cell));
        return IntStream.range(0, 4)
                .mapToObj(corner -> areaVector(cell, corner).times(scale))
                .toArray(Vec3[]::new);
    }

    double[] sum(double... own) {
        return communicator.allReduce(own, Double::sum);
    }

    private boolean isNeeded(int cell) {
        return partition.owns(Location.CELL, cell)
                || IntStream.range(0, 4).anyMatch(k -> partition.owns(Location.NODE, partition.cellNode(cell, k)));
    }

    private int[] inCurveOrder(int[] cells) {
        double[] first = new double[3 * cells.length];
        Arrays.setAll(first, i -> xyz[3 * partition.cellNode(cells[i / 3], 0) + i % 3]);
        return Arrays.stream(MortonOrder.of(first)).map(i -> cells[i]).toArray();
    }

    /** Gives a node an unknown for each kind of cell round it. A cell of kind -1 has none. */
    private Numbering numberCorners(int kinds, IntUnaryOperator kindOf) {
        int[] places = new int[4 * cells()];
        Arrays.setAll(
                places, i -> kindOf.applyAsInt(i / 4) < 0 ? -1 : kinds * node(i / 4, i % 4) + kindOf.applyAsInt(i / 4));
        int[] own = Arrays.stream(places)
                .filter(place -> place >= 0 && partition.owns(Location.NODE, place / kinds))
                .distinct()
                .toArray();
        RowLayout layout = RowLayout.of(communicator, own.length);
        double[] globals = new double[kinds * partition.count(Location.NODE)];
        IntStream.range(0, own.length).forEach(row -> globals[own[row]] = layout.global(row));
        communicator.exchange(Location.NODE, kinds, globals);
        return Numbering.of(
                layout,
                Arrays.stream(places)
                        .map(place -> place < 0 ? -1 : (int) globals[place])
                        .toArray());
    }

    /** A point's key is the global numbers of its two nodes, which are the same if it is a node. */
    private Numbering numberPoints() {
        long[] keys = new long[10 * cells()];
        for (int i = 0; i < 16 * cells(); i++) {
            int cell = i / 16, a = nodes.global(cellNodes[i / 4]), b = nodes.global(cellNodes[4 * cell + i % 4]);
            keys[10 * cell + POINT[i / 4 % 4][i % 4]] = key(Math.min(a, b), Math.max(a, b));
        }
        LongIntHashMap rows = new LongIntHashMap();
        IntStream.range(0, nodes.own()).forEach(row -> rows.put(key(nodes.global(row), nodes.global(row)), row));
        DoubleArrayList[] questions = nodes.emptyMessages();
        LongIntHashMap globals = new LongIntHashMap();
        for (long key : keys) {
            int owner = nodes.owner((int) (key >> 32));
            if (owner == communicator.rank()) {
                rows.putIfAbsent(key, rows.size());
            }
            if (globals.putIfAbsent(key, -1)) {
                questions[owner].add((int) (key >> 32), (int) key);
            }
        }
        RowLayout layout = RowLayout.of(communicator, rows.size());
        double[][] asked = nodes.allToAll(questions);
        DoubleArrayList[] answers = nodes.emptyMessages();
        for (int rank = 0; rank < asked.length; rank++) {
            for (int at = 0; at < asked[rank].length; at += 2) {
                answers[rank].add(layout.global(rows.get(key((int) asked[rank][at], (int) asked[rank][at + 1]))));
            }
        }
        double[][] told = nodes.allToAll(answers);
        for (int rank = 0; rank < told.length; rank++) {
            for (int i = 0; i < told[rank].length; i++) {
                globals.put(key((int) questions[rank].get(2 * i), (int) questions[rank].get(2 * i + 1)), (int)
                        told[rank][i]);
            }
        }
        return Numbering.of(layout, Arrays.stream(keys).mapToInt(globals::get).toArray());
    }

    private static long key(int low, int high) {
        return (long) low << 32 | high;
    }
}
