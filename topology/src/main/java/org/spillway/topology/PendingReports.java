package org.spillway.topology;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import org.spillway.trial.refit.Reports;

/** A trial's reports on one data cut, while they are being made. That touches no store, so any thread may do it. */
final class PendingReports {
    /** Shared by the whole process, and leaves a core to the stream. */
    private static final Executor BACKGROUND =
            Executors.newFixedThreadPool(Math.max(1, Runtime.getRuntime().availableProcessors() - 1), work -> {
                Thread thread = new Thread(work, "refit");
                thread.setDaemon(true);
                return thread;
            });

    private final Reports reports;
    private final long offset;
    private final AtomicBoolean claimed = new AtomicBoolean();
    private final CompletableFuture<Duration> cost = new CompletableFuture<>();

    PendingReports(Reports reports, long offset) {
        this.reports = reports;
        this.offset = offset;
    }

    long offset() {
        return offset;
    }

    void startInBackground() {
        BACKGROUND.execute(this::make);
    }

    boolean isMade() {
        return cost.isDone();
    }

    /** Makes the reports on this thread, or waits for the one that has begun to. */
    Reports finish() {
        make();
        cost.join();
        return reports;
    }

    /** Of a draft that is finished. */
    Duration cost() {
        return cost.join();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It is the cost itself, and whoever finishes gets any failure.
    private void make() {
        if (claimed.compareAndSet(false, true)) {
            cost.completeAsync(this::timed, Runnable::run);
        }
    }

    private Duration timed() {
        long start = System.nanoTime();
        reports.open();
        reports.closed();
        return Duration.ofNanos(System.nanoTime() - start);
    }
}
