package org.spillway.runtime.kafka;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.function.LongSupplier;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.KafkaStreams;
import org.jspecify.annotations.Nullable;

/** Judges a stream by its changes of state and its faults. */
final class StreamHealth {
    /** Every instance rebalances whenever one comes or goes. That alone must not take them all out of service. */
    static final Duration GRACE = Duration.ofSeconds(10);

    static final int HOPELESS_FAULTS = 10;

    /** Faults that are closer together than this are one run. */
    static final Duration CALM = Duration.ofMinutes(1);

    private final LongSupplier nanoTime;
    private final Set<TopicPartition> restoring = new HashSet<>();
    private KafkaStreams.State state = KafkaStreams.State.CREATED;
    private long excusedUntil;
    private long lastFault;
    private int faults;
    private @Nullable String refusal;

    StreamHealth(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
        excusedUntil = nanoTime.getAsLong();
    }

    synchronized void entered(KafkaStreams.State next) {
        if (state == KafkaStreams.State.RUNNING) {
            excusedUntil = nanoTime.getAsLong() + GRACE.toNanos();
        }
        if (next == KafkaStreams.State.RUNNING) {
            // A thread that failed never reports the end of what it was restoring.
            restoring.clear();
        }
        state = next;
    }

    synchronized void restoring(TopicPartition changelog) {
        restoring.add(changelog);
    }

    synchronized void restored(TopicPartition changelog) {
        restoring.remove(changelog);
    }

    synchronized void faulted() {
        faults = recentFaults() + 1;
        lastFault = nanoTime.getAsLong();
    }

    /** No new thread would get past this. */
    synchronized void refused(String reason) {
        refusal = reason;
    }

    private int recentFaults() {
        return nanoTime.getAsLong() - lastFault < CALM.toNanos() ? faults : 0;
    }

    synchronized @Nullable String obstacle() {
        String death = death();
        if (death != null) {
            return death;
        }
        if (!restoring.isEmpty()) {
            return "The stream is restoring its state.";
        }
        boolean going = state == KafkaStreams.State.RUNNING || nanoTime.getAsLong() - excusedUntil < 0;
        return going ? null : "The stream is joining its group or restoring its state.";
    }

    synchronized @Nullable String death() {
        if (refusal != null) {
            return refusal;
        }
        if (state.hasStartedOrFinishedShuttingDown()) {
            return "The stream has stopped. The log has the cause.";
        }
        return recentFaults() >= HOPELESS_FAULTS ? "The stream fails again and again. The log has the cause." : null;
    }
}
