package org.spillway.simulation.validate;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.function.Predicate;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** Tells how far a validation has come: a line as each part ends, and on a terminal a bar while it runs. */
public final class ValidationProgress {
    private static final int COLUMNS = 79;
    private static final int REDRAW_MILLIS = 200;

    private final PrintWriter err;
    private final boolean terminal;

    /** Whether a part is running. The bar is drawn from a thread of its own, which may come late. */
    private boolean running;

    public ValidationProgress(PrintWriter err, boolean terminal) {
        this.err = err;
        this.terminal = terminal;
    }

    /** Work that tells of each of its steps, from any thread. */
    interface Part<T> {
        T run(Runnable step) throws IOException;
    }

    <T> T of(String label, int steps, Part<T> part, Predicate<T> passed) throws IOException {
        T result = terminal ? withBar(label, steps, part) : part.run(() -> {});
        err.println(label + ": " + (passed.test(result) ? "passed" : "FAILED"));
        err.flush();
        return result;
    }

    private <T> T withBar(String label, int steps, Part<T> part) throws IOException {
        setRunning(true);
        try (ProgressBar bar = new ProgressBarBuilder()
                .setTaskName(label)
                .setInitialMax(steps)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(REDRAW_MILLIS)
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, COLUMNS))
                .build()) {
            return part.run(bar::step);
        } finally {
            setRunning(false);
        }
    }

    private synchronized void setRunning(boolean now) {
        draw(" ".repeat(COLUMNS));
        running = now;
    }

    private synchronized void draw(String line) {
        if (running) {
            err.print(line + "\r");
            err.flush();
        }
    }
}
