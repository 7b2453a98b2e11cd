package meshlake.worker;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import meshlake.api.Communicator;
import meshlake.api.GhostExchange;
import meshlake.api.Location;
import meshlake.api.Worker;
import meshlake.mesh.FlatArrays;
import meshlake.worker.WorkerMessage.Kind;

/** One worker's calls, as messages. Reductions go up and down a tree of the ranks. */
final class HostedCommunicator implements Communicator {
    /** The children of a rank in that tree. A hop costs far more than a message, so the tree is wide. */
    private static final int FAN_OUT = 16;

    private static final int ANY_LENGTH = -1;

    private final int rank;
    private final int size;
    private final WorkerSite site;
    private final Consumer<WorkerMessage> post;
    private final IntFunction<WorkerMessage> nextFrom;
    private final Consumer<WorkerProgress> display;
    private final int parent;
    private final int[] children;
    private final List<WorkerOutcome.FieldValues> fields = new ArrayList<>();

    /** Those that {@link #sendAndReceive} has sent to. */
    private final Set<Integer> addressees = new TreeSet<>();

    HostedCommunicator(
            int rank,
            int size,
            WorkerSite site,
            Consumer<WorkerMessage> post,
            IntFunction<WorkerMessage> nextFrom,
            Consumer<WorkerProgress> display) {
        this.rank = rank;
        this.size = size;
        this.site = site;
        this.post = post;
        this.nextFrom = nextFrom;
        this.display = display;
        parent = Math.floorDiv(rank - 1, FAN_OUT);
        children = IntStream.rangeClosed(FAN_OUT * rank + 1, Math.min(size - 1, FAN_OUT * (rank + 1)))
                .toArray();
    }

    <R> WorkerOutcome<R> run(Worker<R> worker) {
        Kind end = Kind.FAILED;
        try {
            R result = worker.run(site.partition(), this);
            end = Kind.RETURNED;
            return new WorkerOutcome<>(result, fields, null);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError failure) {
            return new WorkerOutcome<>(null, List.of(), failure);
        } finally {
            announce(end);
        }
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public void exchange(Location location, int components, double[] values) {
        requireLength(
                "exchange", values.length, (long) components * site.partition().count(location));
        update(rounds(location), components, values);
    }

    /** Each importer tells its exporters which of a link's entities it has rows for. */
    @Override
    public GhostExchange prepareExchange(Location location, int[] rows) {
        requireLength("prepareExchange", rows.length, site.partition().count(location));
        List<ExchangeRound> narrowed = new ArrayList<>();
        for (ExchangeRound round : rounds(location)) {
            ExchangeRound own = new ExchangeRound(new TreeMap<>(), new TreeMap<>());
            round.imports().forEach((peer, entities) -> {
                int[] theirRows = FlatArrays.pick(rows, entities);
                send(
                        peer,
                        Kind.PREPARE_EXCHANGE,
                        Arrays.stream(theirRows).asDoubleStream().toArray());
                own.imports()
                        .put(
                                peer,
                                Arrays.stream(theirRows).filter(row -> row >= 0).toArray());
            });
            round.exports().forEach((peer, entities) -> {
                double[] peersRows = receive(peer, Kind.PREPARE_EXCHANGE, entities.length);
                int[] wanted = FlatArrays.pick(
                        rows, FlatArrays.pick(entities, FlatArrays.where(entities.length, i -> peersRows[i] >= 0)));
                if (Arrays.stream(wanted).anyMatch(row -> row < 0)) {
                    throw new IllegalArgumentException(
                            "Partition " + peer + " asks for values that partition " + rank + " has no row for.");
                }
                own.exports().put(peer, wanted);
            });
            own.imports().values().removeIf(link -> link.length == 0);
            own.exports().values().removeIf(link -> link.length == 0);
            narrowed.add(own);
        }
        return (components, values) -> update(narrowed, components, values);
    }

    @Override
    public double[] allReduce(double[] values, DoubleBinaryOperator combine) {
        double[] partial = values.clone();
        for (int child : children) {
            double[] theirs = receive(child, Kind.ALL_REDUCE, values.length);
            Arrays.setAll(partial, i -> combine.applyAsDouble(partial[i], theirs[i]));
        }
        if (parent >= 0) {
            send(parent, Kind.ALL_REDUCE, partial);
        }
        double[] whole = parent >= 0 ? receive(parent, Kind.ALL_REDUCE, values.length) : partial;
        for (int child : children) {
            send(child, Kind.ALL_REDUCE, whole);
        }
        return whole.clone();
    }

    @Override
    public double[][] sendAndReceive(int[] receivers, double[][] messages, int[] senders) {
        requireLength("sendAndReceive", messages.length, receivers.length);
        for (int i = 0; i < receivers.length; i++) {
            addressees.add(Objects.checkIndex(receivers[i], size));
            send(receivers[i], Kind.SEND_AND_RECEIVE, messages[i].clone());
        }
        return Arrays.stream(senders)
                .mapToObj(peer -> receive(Objects.checkIndex(peer, size), Kind.SEND_AND_RECEIVE, ANY_LENGTH))
                .toArray(double[][]::new);
    }

    @Override
    public void setField(String name, Location location, int components, double[] values) {
        fields.removeIf(field -> field.name().equals(name) && field.location() == location);
        fields.add(new WorkerOutcome.FieldValues(name, location, components, values.clone()));
    }

    @Override
    public void showProgress(double share, String status) {
        if (rank == 0) {
            display.accept(new WorkerProgress(share, status));
        }
    }

    private void update(List<ExchangeRound> rounds, int components, double[] values) {
        for (ExchangeRound round : rounds) {
            round.exports()
                    .forEach((peer, rows) -> send(peer, Kind.EXCHANGE, FlatArrays.pick(values, components, rows)));
            round.imports()
                    .descendingMap()
                    .forEach((peer, rows) -> FlatArrays.put(
                            receive(peer, Kind.EXCHANGE, components * rows.length), components, rows, values));
        }
    }

    /** Tells all who might wait for this worker that it has ended. */
    private void announce(Kind end) {
        Set<Integer> peers = new TreeSet<>(addressees);
        if (end == Kind.FAILED) {
            IntStream.range(0, size).forEach(peers::add);
        }
        IntStream.concat(IntStream.of(parent), Arrays.stream(children))
                .filter(peer -> peer >= 0)
                .forEach(peers::add);
        site.rounds().values().stream().flatMap(List::stream).forEach(round -> {
            peers.addAll(round.exports().keySet());
            peers.addAll(round.imports().keySet());
        });
        for (int peer : peers) {
            try {
                send(peer, end, new double[0]);
            } catch (WorkerLostException gone) {
                // A peer that has ended already waits for nobody.
            }
        }
    }

    private void send(int peer, Kind kind, double[] values) {
        post.accept(new WorkerMessage(rank, peer, kind, values));
    }

    private double[] receive(int peer, Kind kind, int length) {
        WorkerMessage message = nextFrom.apply(peer);
        if (message.kind() == Kind.FAILED) {
            throw new WorkerOutcome.PeerFailure(peer);
        }
        if (message.kind() != kind || (length != ANY_LENGTH && message.values().length != length)) {
            throw new IllegalArgumentException("All workers must make the same calls, but partition " + rank
                    + " waits for " + describe(kind, length) + ", and partition " + peer
                    + (message.kind() == Kind.RETURNED
                            ? " has returned."
                            : " sent " + describe(message.kind(), message.values().length) + "."));
        }
        return message.values();
    }

    private static String describe(Kind kind, int length) {
        String call = switch (kind) {
            case EXCHANGE -> "exchange";
            case ALL_REDUCE -> "allReduce";
            case SEND_AND_RECEIVE -> "sendAndReceive";
            default -> "prepareExchange";
        };
        return (length == ANY_LENGTH ? "" : length + " ") + "numbers of " + call;
    }

    private List<ExchangeRound> rounds(Location location) {
        return site.rounds().getOrDefault(location, List.of());
    }

    private static void requireLength(String call, int given, long needed) {
        if (given != needed) {
            throw new IllegalArgumentException(call + " was given " + given + " numbers, and needs " + needed + ".");
        }
    }
}
