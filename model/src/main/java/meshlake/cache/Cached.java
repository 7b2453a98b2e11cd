package meshlake.cache;

import java.util.Arrays;
import java.util.List;

/** A value that needs cached data. Keeping the value alive means holding its entries in a {@link CacheScope}. */
public interface Cached {
    List<CacheEntry> cacheEntries();

    static List<CacheEntry> entriesOf(Cached... values) {
        return Arrays.stream(values)
                .flatMap(value -> value.cacheEntries().stream())
                .toList();
    }
}
