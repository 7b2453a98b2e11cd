package meshlake.sparse;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import meshlake.api.Communicator;

/**
 * The rows that one worker owns, followed by those of others that it reads, its ghosts. A row's global number counts through the own
 * rows of all workers in turn.
 */
public final class RowLayout {
    final Communicator communicator;

    /** The first global number of each worker, and then the total. */
    private final int[] firsts;

    /** Ascending, so those of one owner lie together. */
    private final int[] ghosts;

    private final int[] owners;
    private final int[] readers;

    /** The own rows that each reader has as ghosts. */
    private final int[][] exports;

    private RowLayout(Communicator communicator, int[] firsts, int[] ghosts, int[][] exportsByRank) {
        this.communicator = communicator;
        this.firsts = firsts;
        this.ghosts = ghosts;
        owners = Arrays.stream(ghosts).map(this::owner).distinct().toArray();
        readers = IntStream.range(0, exportsByRank.length)
                .filter(rank -> exportsByRank[rank].length > 0)
                .toArray();
        exports = Arrays.stream(readers).mapToObj(rank -> exportsByRank[rank]).toArray(int[][]::new);
    }

    public static RowLayout of(Communicator communicator, int own) {
        double[] counts = new double[communicator.size() + 1];
        counts[communicator.rank() + 1] = own;
        int[] firsts = Arrays.stream(communicator.allReduce(counts, Double::sum))
                .mapToInt(count -> (int) count)
                .toArray();
        Arrays.parallelPrefix(firsts, Math::addExact);
        return new RowLayout(communicator, firsts, new int[0], new int[0][]);
    }

    /** The same own rows, with any others of these global numbers as ghosts. */
    public RowLayout reading(IntStream globals) {
        int[] wanted = globals.filter(global -> global < first() || global >= first() + own())
                .sorted()
                .distinct()
                .toArray();
        DoubleArrayList[] requests = emptyMessages();
        Arrays.stream(wanted).forEach(global -> requests[owner(global)].add(global));
        return new RowLayout(
                communicator,
                firsts,
                wanted,
                Arrays.stream(allToAll(requests))
                        .map(request -> Arrays.stream(request)
                                .mapToInt(global -> (int) global - first())
                                .toArray())
                        .toArray(int[][]::new));
    }

    public int own() {
        return firsts[communicator.rank() + 1] - first();
    }

    /** With the ghosts. */
    public int size() {
        return own() + ghosts.length;
    }

    /** Of all workers. */
    public int total() {
        return firsts[firsts.length - 1];
    }

    public int global(int row) {
        return row < own() ? first() + row : ghosts[row - own()];
    }

    public int local(int global) {
        return global >= first() && global < first() + own()
                ? global - first()
                : own() + Objects.checkIndex(Arrays.binarySearch(ghosts, global), ghosts.length);
    }

    public int owner(int global) {
        int low = 0, high = firsts.length - 1;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            low = firsts[middle] <= global ? middle : low;
            high = firsts[middle] <= global ? high : middle;
        }
        return low;
    }

    /** A new array, with the ghosts' values after the own ones. */
    public double[] withGhosts(int width, double[] own) {
        double[] all = new double[width * size()];
        spread(width, own, all);
        return all;
    }

    /** The same into a given array. */
    public void spread(int width, double[] own, double[] into) {
        double[][] messages = new double[readers.length][];
        for (int i = 0; i < readers.length; i++) {
            messages[i] = new double[width * exports[i].length];
            for (int k = 0; k < exports[i].length; k++) {
                System.arraycopy(own, width * exports[i][k], messages[i], width * k, width);
            }
        }
        int at = width * own();
        System.arraycopy(own, 0, into, 0, at);
        for (double[] message : communicator.sendAndReceive(readers, messages, owners)) {
            System.arraycopy(message, 0, into, at, message.length);
            at += message.length;
        }
    }

    /** As {@link #withGhosts}, for rows of any length. */
    double[][] withGhostRows(double[][] own) {
        double[][] messages = new double[readers.length][];
        for (int i = 0; i < readers.length; i++) {
            DoubleArrayList message = new DoubleArrayList();
            for (int row : exports[i]) {
                message.add(own[row].length);
                message.add(own[row]);
            }
            messages[i] = message.toArray();
        }
        List<double[]> rows = new ArrayList<>(Arrays.asList(own));
        for (double[] message : communicator.sendAndReceive(readers, messages, owners)) {
            for (int at = 0; at < message.length; at += 1 + (int) message[at]) {
                rows.add(Arrays.copyOfRange(message, at + 1, at + 1 + (int) message[at]));
            }
        }
        return rows.toArray(double[][]::new);
    }

    /** One for each worker, to fill for {@link #allToAll}. */
    public DoubleArrayList[] emptyMessages() {
        return Stream.generate(DoubleArrayList::new).limit(communicator.size()).toArray(DoubleArrayList[]::new);
    }

    public double[][] allToAll(DoubleArrayList[] messages) {
        int[] all = IntStream.range(0, messages.length).toArray();
        return communicator.sendAndReceive(
                all, Arrays.stream(messages).map(DoubleArrayList::toArray).toArray(double[][]::new), all);
    }

    /** The numbers of all workers, joined in the order of their ranks. */
    public double[] allGather(double[] own) {
        DoubleArrayList[] messages = new DoubleArrayList[communicator.size()];
        Arrays.fill(messages, DoubleArrayList.from(own));
        return Arrays.stream(allToAll(messages)).flatMapToDouble(Arrays::stream).toArray();
    }

    /** Over all workers. */
    public double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return communicator.allReduce(new double[] {sum}, Double::sum)[0];
    }

    private int first() {
        return firsts[communicator.rank()];
    }
}
