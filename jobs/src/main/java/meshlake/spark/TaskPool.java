package meshlake.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.spark.api.java.function.Function;

/** A thread for each core, for the tasks that run without Spark. A task must not wait for another. */
final class TaskPool {
    static final int THREADS = Runtime.getRuntime().availableProcessors();

    private static final ExecutorService POOL = Executors.newFixedThreadPool(THREADS, work -> {
        Thread thread = new Thread(work, "task");
        thread.setDaemon(true);
        return thread;
    });

    private TaskPool() {}

    /** The results in order. After a failure no further task begins, and it is thrown once those under way have ended. */
    static <R> List<R> run(int count, Function<Integer, R> task) {
        AtomicBoolean failed = new AtomicBoolean();
        List<CompletableFuture<List<Envelope<R>>>> tasks = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            int own = index;
            tasks.add(CompletableFuture.supplyAsync(() -> failed.get() ? List.of() : call(task, own, failed), POOL));
        }
        CompletableFuture.allOf(tasks.toArray(CompletableFuture<?>[]::new))
                .exceptionally(failure -> null)
                .join();
        return tasks.stream()
                .flatMap(each -> each.join().stream())
                .map(Envelope::value)
                .toList();
    }

    private static <R> List<Envelope<R>> call(Function<Integer, R> task, int index, AtomicBoolean failed) {
        try {
            return List.of(new Envelope<>(task.call(index)));
        } catch (Exception | Error failure) {
            failed.set(true);
            throw new CompletionException(failure);
        }
    }
}
