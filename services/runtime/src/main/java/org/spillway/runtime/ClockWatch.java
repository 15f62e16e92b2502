package org.spillway.runtime;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * Notices the system's clock being put back. Kafka's clients and Kafka Streams time their commits and retries by it, and
 * would wait until it had caught up again.
 */
public final class ClockWatch {
    private static final Duration LEAST = Duration.ofSeconds(5);

    private final Clock clock;
    private final LongSupplier nanoTime;
    private Instant wall;
    private long steady;

    public ClockWatch(Clock clock, LongSupplier nanoTime) {
        this.clock = clock;
        this.nanoTime = nanoTime;
        wall = clock.instant();
        steady = nanoTime.getAsLong();
    }

    /** By how much it has gone back since the last call. Empty if that is too little to matter. */
    public Optional<Duration> wentBack() {
        Instant before = wall;
        wall = clock.instant();
        long now = nanoTime.getAsLong();
        Duration lost = Duration.between(wall, before.plusNanos(now - steady));
        steady = now;
        return Optional.of(lost).filter(time -> time.compareTo(LEAST) >= 0 && wall.isBefore(before));
    }
}
