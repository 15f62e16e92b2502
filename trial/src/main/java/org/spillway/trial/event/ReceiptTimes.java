package org.spillway.trial.event;

import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;

/** Times of receipt for events that state none. Each is later than the one before, so a later line wins. */
public final class ReceiptTimes {
    private final AtomicLong last;

    public ReceiptTimes() {
        this(Long.MIN_VALUE);
    }

    /** Goes on from a stamp that was given before, which may be ahead of a clock that has been put back. */
    public ReceiptTimes(long last) {
        this.last = new AtomicLong(last);
    }

    public long next(Instant now) {
        return last.accumulateAndGet(Times.micros(now), (previous, time) -> Math.max(previous + 1, time));
    }
}
