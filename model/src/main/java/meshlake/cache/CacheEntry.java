package meshlake.cache;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** One piece of cached data, which is released when the last {@link CacheScope} that holds it lets go. */
public final class CacheEntry implements Cached {
    private final Runnable release;
    private final AtomicInteger holders = new AtomicInteger();

    private CacheEntry(Runnable release) {
        this.release = release;
    }

    /** A new entry, held by this thread's innermost scope. If none is open, the data is left to the garbage collector. */
    public static CacheEntry register(Runnable release) {
        CacheEntry entry = new CacheEntry(release);
        CacheScope.holdIn(CacheScope.innermost(), entry);
        return entry;
    }

    @Override
    public List<CacheEntry> cacheEntries() {
        return List.of(this);
    }

    void addHolder() {
        holders.incrementAndGet();
    }

    void removeHolder() {
        if (holders.decrementAndGet() == 0) {
            release.run();
        }
    }
}
