package meshlake.worker;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import meshlake.api.Worker;
import org.jspecify.annotations.Nullable;

/**
 * Runs the workers of some partitions, each in a thread, and holds their mailboxes. Sending never waits, so workers that make the
 * same calls cannot deadlock. A worker's end is a message too, so a failure spreads to all who would wait for it.
 */
public final class WorkerHost {
    private static final long POLL_MILLISECONDS = 100;

    private final SortedMap<Integer, WorkerSite> sites;
    private final int size;
    private final Semaphore cores;
    private final Duration timeout;
    private final Consumer<WorkerProgress> display;
    private final Map<Integer, Map<Integer, BlockingQueue<WorkerMessage>>> mailboxes = new HashMap<>();
    private volatile @Nullable WorkerLostException loss;

    /**
     * Takes its partitions by rank, out of {@code size} on all hosts.
     *
     * @param cores how many workers may compute at a time
     * @param timeout the longest wait for one message
     */
    public WorkerHost(
            SortedMap<Integer, WorkerSite> sites,
            int size,
            int cores,
            Duration timeout,
            Consumer<WorkerProgress> display) {
        this.sites = sites;
        this.size = size;
        this.cores = new Semaphore(cores);
        this.timeout = timeout;
        this.display = display;
        sites.keySet().forEach(rank -> mailboxes.put(rank, new ConcurrentHashMap<>()));
    }

    /**
     * Runs the workers to their ends, and gives their outcomes by rank.
     *
     * @param remote takes the messages for other hosts
     * @param isCancelled once it holds, the workers stop at their next message, and this throws without waiting for them
     */
    public <R> SortedMap<Integer, WorkerOutcome<R>> run(
            Worker<R> worker, Consumer<WorkerMessage> remote, BooleanSupplier isCancelled) {
        Consumer<WorkerMessage> post = message -> {
            if (sites.containsKey(message.addressee())) {
                deliver(message);
            } else {
                remote.accept(message);
            }
        };
        SortedMap<Integer, Future<WorkerOutcome<R>>> running = new TreeMap<>();
        sites.forEach((rank, site) -> {
            HostedCommunicator communicator =
                    new HostedCommunicator(rank, size, site, post, sender -> receive(rank, sender), display);
            FutureTask<WorkerOutcome<R>> task = new FutureTask<>(() -> {
                cores.acquireUninterruptibly();
                try {
                    return communicator.run(worker);
                } finally {
                    cores.release();
                }
            });
            Thread thread = new Thread(task, "worker-" + rank);
            thread.setDaemon(true);
            thread.start();
            running.put(rank, task);
        });
        SortedMap<Integer, WorkerOutcome<R>> outcomes = new TreeMap<>();
        running.forEach((rank, task) -> outcomes.put(rank, await(task, isCancelled)));
        return outcomes;
    }

    /** Takes a message for one of this host's workers, on any thread. */
    public void deliver(WorkerMessage message) {
        if (!sites.containsKey(message.addressee()) || message.sender() < 0 || message.sender() >= size) {
            throw new IllegalArgumentException(
                    "No message can go from partition " + message.sender() + " to " + message.addressee() + " here.");
        }
        mailbox(message.addressee(), message.sender()).add(message);
    }

    /** Makes every worker fail at its next message. */
    public void abort(WorkerLostException cause) {
        loss = cause;
    }

    private <T> T await(Future<T> task, BooleanSupplier isCancelled) {
        try {
            while (!isCancelled.getAsBoolean()) {
                try {
                    return task.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException stillRunning) {
                    // Look again whether it has been cancelled.
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException e) {
            abort(new WorkerLostException("A worker on the same executor has crashed.", e));
            throw e.getCause() instanceof Error error ? error : new AssertionError(e.getCause());
        }
        WorkerLostException cancelled = new WorkerLostException("The workers were cancelled.", null);
        abort(cancelled);
        throw cancelled;
    }

    private WorkerMessage receive(int rank, int sender) {
        BlockingQueue<WorkerMessage> mailbox = mailbox(rank, sender);
        requireNoLoss();
        WorkerMessage message = mailbox.poll();
        if (message != null) {
            return message;
        }
        cores.release();
        try {
            for (long waited = 0; waited < timeout.toMillis(); waited += POLL_MILLISECONDS) {
                message = mailbox.poll(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
                if (message != null) {
                    return message;
                }
                requireNoLoss();
            }
            throw new WorkerLostException(
                    "The worker of partition " + rank + " has waited " + timeout.toSeconds()
                            + " s for that of partition " + sender + ".",
                    null);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new WorkerLostException("The worker of partition " + rank + " was interrupted.", e);
        } finally {
            cores.acquireUninterruptibly();
        }
    }

    private void requireNoLoss() {
        WorkerLostException cause = loss;
        if (cause != null) {
            throw cause;
        }
    }

    private BlockingQueue<WorkerMessage> mailbox(int addressee, int sender) {
        return Objects.requireNonNull(mailboxes.get(addressee))
                .computeIfAbsent(sender, first -> new LinkedBlockingQueue<>());
    }
}
