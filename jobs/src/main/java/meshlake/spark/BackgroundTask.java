package meshlake.spark;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Work on a thread of its own in the driver. That thread inherits the caller's job group and class loader. */
public final class BackgroundTask<T> {
    private final CompletableFuture<T> result;

    public BackgroundTask(String name, Supplier<T> work) {
        result = CompletableFuture.supplyAsync(work, task -> new Thread(task, name).start());
    }

    /** Waits for the result, or throws what the work threw. */
    public T join() {
        try {
            return result.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Waits for the work to end; empty if it failed. */
    public Optional<T> joinQuietly() {
        return result.thenApply(Optional::of)
                .exceptionally(failure -> Optional.empty())
                .join();
    }
}
