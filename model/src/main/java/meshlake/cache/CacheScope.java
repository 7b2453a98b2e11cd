package meshlake.cache;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The lifetime of cached data. Whatever a thread caches is held by its innermost open scope, and is released when that
 * closes, normally or by an exception, unless another scope holds it too.
 *
 * <pre>{@code
 * try (CacheScope scope = CacheScope.open()) {
 *     for (...) {
 *         mesh = next(mesh);
 *         scope.retainOnly(mesh);
 *     }
 *     return scope.export(mesh);
 * }
 * }</pre>
 *
 * A value that outlives the data it was made from must have been computed by then. Only one thread may use a scope at a
 * time.
 */
public final class CacheScope implements AutoCloseable {
    private static final ThreadLocal<@Nullable CacheScope> INNERMOST = new ThreadLocal<>();

    private final @Nullable CacheScope enclosing;
    private final Set<CacheEntry> held = new LinkedHashSet<>();

    private CacheScope(@Nullable CacheScope enclosing) {
        this.enclosing = enclosing;
    }

    /** Opens this thread's new innermost scope, for a try-with-resources statement. */
    public static CacheScope open() {
        CacheScope scope = new CacheScope(innermost());
        INNERMOST.set(scope);
        return scope;
    }

    /** A scope for an object's own lifetime. It is on no thread's stack, and holds only what it is told to. */
    public static CacheScope detached() {
        return new CacheScope(null);
    }

    /** Releases all that the work caches, unless a detached scope holds it. */
    @SuppressWarnings("try") // The scope works by being open.
    public static <T> T within(Supplier<T> work) {
        try (CacheScope scope = open()) {
            return work.get();
        }
    }

    /** Releases all that the work caches, but for its result. */
    public static <T extends Cached> T exporting(Supplier<T> work) {
        try (CacheScope scope = open()) {
            return scope.export(work.get());
        }
    }

    /** Lets a value outlive this scope, in the enclosing one. */
    public <T extends Cached> T export(T result) {
        holdIn(enclosing, result);
        return result;
    }

    /** Takes over an argument from the enclosing scope, so that it can be released before the caller goes on. */
    public void adopt(Cached argument) {
        holdIn(this, argument);
        if (enclosing != null) {
            argument.cacheEntries().forEach(enclosing::drop);
        }
    }

    /** From now on holds these values and nothing else. */
    public void retainOnly(Cached... live) {
        Set<CacheEntry> needed = new HashSet<>(Cached.entriesOf(live));
        needed.forEach(entry -> holdIn(this, entry));
        held.stream().filter(entry -> !needed.contains(entry)).toList().forEach(this::drop);
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public void close() {
        if (innermost() == this) {
            INNERMOST.set(enclosing);
        }
        retainOnly();
    }

    static @Nullable CacheScope innermost() {
        return INNERMOST.get();
    }

    /** With no scope, the value is held for good. */
    static void holdIn(@Nullable CacheScope scope, Cached value) {
        for (CacheEntry entry : value.cacheEntries()) {
            if (scope == null || scope.held.add(entry)) {
                entry.addHolder();
            }
        }
    }

    private void drop(CacheEntry entry) {
        if (held.remove(entry)) {
            entry.removeHolder();
        }
    }
}
