package org.spillway.services.kafka;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/** The time by which a request must be answered, shared by all that it waits for. */
public record Deadline(long nanoTime) {
    public static Deadline in(Duration limit) {
        return new Deadline(System.nanoTime() + limit.toNanos());
    }

    public boolean hasPassed() {
        return System.nanoTime() - nanoTime >= 0;
    }

    /** The future's value. {@code what} finishes the sentence "Gave up waiting for". */
    public <T> T await(Future<T> future, String what) {
        try {
            return future.get(nanoTime - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw gaveUp(what, e);
        } catch (ExecutionException | TimeoutException e) {
            throw gaveUp(what, e instanceof ExecutionException && e.getCause() != null ? e.getCause() : e);
        }
    }

    /** Asks again and again, a few milliseconds apart, until the answer is yes. */
    public void await(BooleanSupplier done, String what) {
        try {
            for (long pause = 5; !done.getAsBoolean(); pause = Math.min(pause + 1, 100)) {
                if (hasPassed()) {
                    throw gaveUp(what, new TimeoutException());
                }
                Thread.sleep(pause);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw gaveUp(what, e);
        }
    }

    private static UnavailableException gaveUp(String what, Throwable cause) {
        return new UnavailableException("Gave up waiting for " + what + ".", cause);
    }
}
