package org.spillway.server.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RateLimitTest {
    private final AtomicLong now = new AtomicLong(-5);
    private final RateLimit limit = new RateLimit(10, now::get);

    private long allowed(String caller) {
        return IntStream.range(0, 100).filter(request -> limit.allows(caller)).count();
    }

    @Test
    void eachCallerGetsTheRateAndSavesUpTwoSecondsOfIt() {
        assertThat(allowed("a")).isEqualTo(20);
        assertThat(allowed("b")).isEqualTo(20);
        now.addAndGet(Duration.ofSeconds(1).toNanos());
        assertThat(allowed("a")).isEqualTo(10);
        now.addAndGet(Duration.ofHours(1).toNanos());
        assertThat(allowed("a")).isEqualTo(20);
    }

    @Test
    void onlyTheLongestSilentCallerIsForgotten() {
        allowed("silent");
        allowed("busy");
        IntStream.range(1, RateLimit.MOST_CALLERS).forEach(caller -> limit.allows("c" + caller));
        assertThat(allowed("busy")).isZero();
        assertThat(allowed("silent")).isEqualTo(20);
    }

    @Test
    void zeroIsNoLimit() {
        RateLimit none = new RateLimit(0, now::get);
        assertThat(IntStream.range(0, 1000).allMatch(request -> none.allows("a")))
                .isTrue();
    }
}
