package org.spillway.topology;

import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.Punctuator;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/** One punctuation by the wall clock, which can be moved. Times are in milliseconds. */
final class ScheduledPunctuation {
    /** Kafka Streams keeps a cancelled punctuation until its time comes, so distant ones would pile up on the heap. */
    private static final long FURTHEST_MS = Duration.ofMinutes(1).toMillis();

    private final ProcessingContext context;
    private final Punctuator ring;
    private @Nullable Cancellable pending;
    private long ringsAt = Long.MAX_VALUE;

    ScheduledPunctuation(ProcessingContext context, Punctuator ring) {
        this.context = context;
        this.ring = ring;
    }

    /** Makes sure that it rings no later than this. It may ring sooner. */
    void ringBy(long latest, long now) {
        long at = Math.min(latest, now + FURTHEST_MS);
        if (at < ringsAt) {
            silence();
            ringsAt = at;
            pending = context.schedule(Duration.ofMillis(at - now), PunctuationType.WALL_CLOCK_TIME, time -> {
                silence();
                ring.punctuate(time);
            });
        }
    }

    void silence() {
        if (pending != null) {
            pending.cancel();
        }
        pending = null;
        ringsAt = Long.MAX_VALUE;
    }
}
