package org.spillway.trial.event;

import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;

/** Times of receipt for events that state none. Each is later than the one before, so a later line wins. */
public final class ReceiptTimes {
    private final AtomicLong last = new AtomicLong(Long.MIN_VALUE);

    public long next(Instant now) {
        return last.accumulateAndGet(Times.micros(now), (previous, time) -> Math.max(previous + 1, time));
    }
}
