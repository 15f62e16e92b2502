package org.spillway.reporting.text;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A line on a terminal that shows how far long work has come. It is wiped when that ends, or at Ctrl-C. */
public final class ProgressBar implements DoubleConsumer, AutoCloseable {
    private static final int WIDTH = 30;
    private static final long QUIET = Duration.ofSeconds(1).toNanos();
    private static final long PAUSE = Duration.ofMillis(200).toNanos();
    private static final String WIPE = "\r\033[K";

    private final PrintWriter err;
    private final LongSupplier nanos;
    private final long start;
    private boolean open;
    private long next = QUIET;
    private double done;
    private @Nullable Thread atExit;

    public ProgressBar(PrintWriter err, boolean terminal, LongSupplier nanos) {
        this.err = err;
        this.nanos = nanos;
        start = nanos.getAsLong();
        open = terminal;
    }

    @Override
    public synchronized void accept(double share) {
        done = Math.min(1, Math.max(done, share));
        long elapsed = nanos.getAsLong() - start;
        if (!open || elapsed < next || done == 0) {
            return;
        }
        if (atExit == null) {
            atExit = new Thread(this::wipe, "progress");
            Runtime.getRuntime().addShutdownHook(atExit);
        }
        next = elapsed + PAUSE;
        int filled = (int) (WIDTH * done);
        err.printf(
                Locale.ROOT,
                "%s[%s%s] %3d%%, about %,.0f s left. Ctrl-C cancels.",
                WIPE,
                "#".repeat(filled),
                ".".repeat(WIDTH - filled),
                (int) (100 * done),
                Math.ceil(elapsed / 1e9 * (1 - done) / done));
        err.flush();
    }

    private synchronized void wipe() {
        if (open && atExit != null) {
            err.print(WIPE);
            err.flush();
        }
        open = false;
    }

    @Override
    public synchronized void close() {
        wipe();
    }
}
