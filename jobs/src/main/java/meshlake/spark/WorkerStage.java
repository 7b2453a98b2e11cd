package meshlake.spark;

import java.io.IOException;
import java.io.Serializable;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import meshlake.api.InputException;
import meshlake.api.Worker;
import meshlake.network.JobSecret;
import meshlake.network.PeerNetwork;
import meshlake.worker.WorkerHost;
import meshlake.worker.WorkerOutcome;
import meshlake.worker.WorkerSite;
import org.apache.spark.BarrierTaskContext;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Runs a {@link Worker} on all partitions at once. Each task is a {@link WorkerHost} for a stretch of them, so the results do not
 * depend on the number of tasks. One JVM needs only one, which opens no port. A cluster has one for each slot.
 */
public final class WorkerStage {
    /** The longest that a worker waits for one message. */
    private static final String TIMEOUT = "spark.meshlake.workers.timeout";

    private static final Duration DEFAULT_TIMEOUT = Duration.ofMinutes(10);

    private WorkerStage() {}

    /** How the partitions are spread over the hosts. */
    private record Hosting(int partitions, int hosts, int coresEach, Duration timeout) implements Serializable {
        int hostOf(int rank) {
            return (int) ((long) rank * hosts / partitions);
        }
    }

    /** Each partition's outcome; lazy, and not kept. A worker's failure is an outcome, so that Spark does not try it again. */
    public static <T extends Serializable, R> Parts<WorkerOutcome<R>> run(
            Parts<T> partitions, SiteOf<T> siteOf, Worker<R> worker, ProgressRelay relay) {
        ProgressRelay.Sender progress = relay.sender();
        Hosting hosting = hosting(partitions.engine(), partitions.count());
        Parts<SortedMap<Integer, T>> hosted = partitions
                .mapIndexed((rank, partition) -> Map.of(hosting.hostOf(rank), partition))
                .exchange(hosting.hosts, message -> message);
        Parts<SortedMap<Integer, WorkerOutcome<R>>> outcomes;
        if (hosting.hosts == 1) {
            outcomes =
                    hosted.map(own -> host(own, siteOf, hosting, progress).run(worker, message -> {}, interruption()));
        } else {
            JobSecret secret = new JobSecret();
            outcomes = hosted.mapTogether(
                    own -> runConnected(host(own, siteOf, hosting, progress), worker, hosting, secret));
        }
        return outcomes.exchange(partitions.count(), byRank -> byRank)
                .map(byHost -> byHost.values().iterator().next());
    }

    /** Makes a worker's view of a partition, where the worker runs. */
    public interface SiteOf<T> extends Serializable {
        WorkerSite of(T partition);
    }

    /** Only Spark interrupts a task. */
    private static BooleanSupplier interruption() {
        TaskContext task = TaskContext.get();
        return task == null ? () -> false : task::isInterrupted;
    }

    private static Hosting hosting(Engine engine, int partitions) {
        if (engine.isOnThreads()) {
            return new Hosting(partitions, 1, TaskPool.THREADS, DEFAULT_TIMEOUT);
        }
        JavaSparkContext spark = engine.spark();
        SparkConf conf = spark.getConf();
        Duration timeout = Duration.ofSeconds(conf.getTimeAsSeconds(TIMEOUT, DEFAULT_TIMEOUT.toSeconds() + "s"));
        int slots = Math.max(
                1,
                spark.sc()
                        .maxNumConcurrentTasks(
                                spark.sc().resourceProfileManager().defaultResourceProfile()));
        int taskCores = (int) Math.max(1, conf.getDouble("spark.task.cpus", 1));
        if (SparkSetup.isEmbedded(spark.master())) {
            return new Hosting(partitions, 1, slots * taskCores, timeout);
        }
        if (conf.getBoolean("spark.dynamicAllocation.enabled", false)) {
            throw new InputException(
                    "Workers must all run at once, which Spark cannot promise under dynamic allocation. Add --conf spark.dynamicAllocation.enabled=false, and --num-executors.");
        }
        return new Hosting(partitions, Math.min(partitions, slots), taskCores, timeout);
    }

    private static <T> WorkerHost host(
            SortedMap<Integer, T> partitions, SiteOf<T> siteOf, Hosting hosting, ProgressRelay.Sender progress) {
        SortedMap<Integer, WorkerSite> sites = new TreeMap<>();
        partitions.forEach((rank, partition) -> sites.put(rank, siteOf.of(partition)));
        return new WorkerHost(sites, hosting.partitions, hosting.coresEach, hosting.timeout, progress::add);
    }

    private static <R> SortedMap<Integer, WorkerOutcome<R>> runConnected(
            WorkerHost host, Worker<R> worker, Hosting hosting, JobSecret secret) throws IOException {
        BarrierTaskContext task = BarrierTaskContext.get();
        InetAddress own = InetAddress.getByName(
                SparkEnv.get().blockManager().blockManagerId().host());
        try (PeerNetwork network = new PeerNetwork(secret, own, host)) {
            // Spark's own collective is slow, so it serves only to find the peers.
            InetSocketAddress[] peers = new InetSocketAddress[hosting.hosts];
            for (String line : task.allGather(task.partitionId() + " " + own.getHostAddress() + " "
                    + network.address().getPort())) {
                String[] words = line.split(" ", -1);
                peers[Integer.parseInt(words[0])] = new InetSocketAddress(words[1], Integer.parseInt(words[2]));
            }
            SortedMap<Integer, WorkerOutcome<R>> outcomes = host.run(
                    worker,
                    message -> network.send(peers[hosting.hostOf(message.addressee())], message),
                    task::isInterrupted);
            network.finish();
            return outcomes;
        }
    }
}
