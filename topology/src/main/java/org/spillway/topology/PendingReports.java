package org.spillway.topology;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.spillway.topology.wire.Message;
import org.spillway.trial.refit.Reports;

/** A trial's reports on one data cut, while another thread makes them, with all that waits for them. */
final class PendingReports {
    /** Shared by the whole process, and leaves a core to the stream. */
    private static final Semaphore CORES =
            new Semaphore(Math.max(1, Runtime.getRuntime().availableProcessors() - 1), true);

    /** A refit waits so long for a core, and then shares one, so that a slow trial holds no other up. */
    private static final long QUEUE_MS = 250;

    /** With when each was received. */
    final Map<Message.Request, Long> requests = new LinkedHashMap<>();

    /** Whether the alerts wait for it. */
    boolean reviews;

    final long offset;

    /** By the wall clock. */
    final long startedAt;

    private final Reports reports;
    private final FutureTask<Duration> making;

    PendingReports(Reports reports, long offset, boolean urgent, Executor threads, long now) {
        this.reports = reports;
        this.offset = offset;
        startedAt = now;
        making = new FutureTask<>(() -> make(reports, urgent));
        threads.execute(making);
    }

    /** A thread for each refit under way. {@link RefitSlots} bounds their number. */
    static Executor threads() {
        return Executors.newCachedThreadPool(work -> {
            Thread thread = new Thread(work, "refit");
            thread.setDaemon(true);
            return thread;
        });
    }

    private static Duration make(Reports reports, boolean urgent) throws InterruptedException {
        boolean hasCore = !urgent && CORES.tryAcquire(QUEUE_MS, TimeUnit.MILLISECONDS);
        try {
            long start = System.nanoTime();
            reports.open();
            reports.closed();
            reports.primary();
            return Duration.ofNanos(System.nanoTime() - start);
        } finally {
            if (hasCore) {
                CORES.release();
            }
        }
    }

    boolean isAwaited() {
        return reviews || !requests.isEmpty();
    }

    boolean isMade() {
        return making.isDone();
    }

    /** What they took, or null if they are not made within so many nanoseconds. */
    @Nullable
    Duration cost(long patience) {
        try {
            return making.get(patience, TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
            return null;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return null;
        } catch (ExecutionException e) {
            throw new IllegalStateException("A trial's reports could not be made", e.getCause());
        }
    }

    /** Once they are made. */
    Reports reports() {
        return reports;
    }

    void cancel() {
        making.cancel(true);
    }
}
