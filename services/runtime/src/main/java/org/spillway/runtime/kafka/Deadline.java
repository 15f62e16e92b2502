package org.spillway.runtime.kafka;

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

    /** Asks again and again, until the answer is yes. Each pause is a tenth of the wait so far, from 5 to 250 ms. */
    public void await(BooleanSupplier done, String what) {
        try {
            long start = System.nanoTime();
            while (!done.getAsBoolean()) {
                if (hasPassed()) {
                    throw gaveUp(what, new TimeoutException());
                }
                long waited = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
                Thread.sleep(Math.max(5, Math.min(waited / 10, 250)));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw gaveUp(what, e);
        }
    }

    /** Sends a question that may get lost, and sends it again whenever so long passes with no answer. */
    public <T> T insist(Runnable question, Duration interval, Future<T> answer, String what) {
        while (true) {
            question.run();
            Deadline next = in(interval);
            if (next.nanoTime - nanoTime >= 0) {
                return await(answer, what);
            }
            try {
                return next.await(answer, what);
            } catch (UnavailableException e) {
                if (!next.hasPassed()) {
                    throw e;
                }
            }
        }
    }

    private static UnavailableException gaveUp(String what, Throwable cause) {
        return new UnavailableException("Gave up waiting for " + what + ".", cause);
    }
}
