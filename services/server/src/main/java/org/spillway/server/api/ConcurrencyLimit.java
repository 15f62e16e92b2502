package org.spillway.server.api;

import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.spillway.runtime.kafka.UnavailableException;

/** So much of something for all the requests under way. A few may queue for it, for a short while. */
final class ConcurrencyLimit {
    static final int LONGEST_QUEUE = 32;

    private final Semaphore free;
    private final Semaphore queue = new Semaphore(LONGEST_QUEUE);
    private final Duration patience;
    private final String what;
    private final Counter refused;

    /** {@code what} finishes the sentence "Spillway is busy with". */
    ConcurrencyLimit(int size, Duration patience, String what, Counter refused) {
        free = new Semaphore(size, true);
        this.patience = patience;
        this.what = what;
        this.refused = refused;
    }

    /**
     * Gives what hands the amount back.
     *
     * @throws UnavailableException if there is no room in time
     */
    Runnable take(int amount) {
        try {
            if (free.tryAcquire(amount, 0, TimeUnit.NANOSECONDS) || queueFor(amount)) {
                return () -> free.release(amount);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        refused.increment();
        throw new UnavailableException("Spillway is busy with " + what + ".");
    }

    private boolean queueFor(int amount) throws InterruptedException {
        if (!queue.tryAcquire()) {
            return false;
        }
        try {
            return free.tryAcquire(amount, patience.toNanos(), TimeUnit.NANOSECONDS);
        } finally {
            queue.release();
        }
    }
}
