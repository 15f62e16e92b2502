package org.spillway.simulation.validate;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.spillway.reporting.text.ProgressBar;

/** Tells how far a validation has come: a line as each part ends, and on a terminal a bar while it runs. */
public record ValidationProgress(PrintWriter err, boolean terminal, LongSupplier nanos) {
    /** Work that tells of each of its steps, from any thread. */
    interface Part<T> {
        T run(Runnable step) throws IOException;
    }

    <T> T of(String label, int steps, Part<T> part, Predicate<T> passed) throws IOException {
        T result;
        try (ProgressBar bar = new ProgressBar(err, terminal, nanos)) {
            AtomicInteger done = new AtomicInteger();
            result = part.run(() -> bar.accept((double) done.incrementAndGet() / steps));
        }
        err.println(label + ": " + (passed.test(result) ? "passed" : "FAILED"));
        err.flush();
        return result;
    }
}
