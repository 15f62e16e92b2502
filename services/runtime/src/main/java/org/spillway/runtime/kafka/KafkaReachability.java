package org.spillway.runtime.kafka;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Whether Kafka has lately answered, so that in an outage each request need not find that out by waiting. */
public final class KafkaReachability {
    /** One probe may go to a broker that has just stopped, while the others serve. */
    private static final int MISSES_ALLOWED = 1;

    private final AtomicInteger misses = new AtomicInteger();

    private volatile @Nullable String loss;

    /** Kafka has lost records. Nothing more may be written, since it would take their offsets. */
    void lose(String explanation) {
        loss = explanation;
    }

    /** What was lost and what to do, or null. */
    public @Nullable String loss() {
        return loss;
    }

    public void take(KafkaCluster cluster) {
        if (cluster.isReachable()) {
            misses.set(0);
        } else {
            misses.incrementAndGet();
        }
    }

    public boolean isAway() {
        return misses.get() > MISSES_ALLOWED;
    }
}
