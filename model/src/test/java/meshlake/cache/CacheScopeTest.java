package meshlake.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CacheScopeTest {
    private final List<String> released = new ArrayList<>();

    @Test
    void aScopeReleasesWhatItCachedButNotItsResultOrItsCallersData() {
        try (CacheScope outer = CacheScope.open()) {
            CacheEntry given = cache("given");
            CacheScope.exporting(() -> given);
            CacheScope.exporting(() -> {
                cache("temporary");
                return cache("result");
            });
            assertThat(released).containsExactly("temporary");
        }
        assertThat(released).containsExactly("temporary", "given", "result");
    }

    @Test
    void aFailureReleasesEverythingAndRestoresTheEnclosingScope() {
        try (CacheScope outer = CacheScope.open()) {
            assertThatThrownBy(() -> CacheScope.within(() -> {
                        cache("temporary");
                        throw new IllegalStateException();
                    }))
                    .isInstanceOf(IllegalStateException.class);
            cache("later");
            assertThat(released).containsExactly("temporary");
        }
        assertThat(released).containsExactly("temporary", "later");
    }

    @Test
    void aLoopReleasesAnAdoptedArgumentAndItsOwnEarlierValues() {
        try (CacheScope outer = CacheScope.open()) {
            CacheEntry argument = cache("argument");
            try (CacheScope loop = CacheScope.open()) {
                loop.adopt(argument);
                assertThat(released).isEmpty();
                loop.retainOnly(cache("first"));
                loop.retainOnly(cache("second"));
                assertThat(released).containsExactly("argument", "first");
            }
        }
        assertThat(released).containsExactly("argument", "first", "second");
    }

    @Test
    void sharedDataLastsUntilItsLastHolderCloses() {
        CacheScope one = CacheScope.detached();
        CacheScope other = CacheScope.detached();
        try (CacheScope scope = CacheScope.open()) {
            CacheEntry shared = cache("shared");
            one.retainOnly(shared);
            other.retainOnly(shared);
        }
        one.close();
        one.close();
        assertThat(released).isEmpty();
        other.close();
        assertThat(released).containsExactly("shared");
    }

    private CacheEntry cache(String name) {
        return CacheEntry.register(() -> released.add(name));
    }
}
