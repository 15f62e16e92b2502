package org.spillway.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** The times that one thing took, in milliseconds, or other figures of which a quantile is wanted. */
final class Timings {
    private final List<Double> millis = new ArrayList<>();
    private final AtomicReference<Object> results = new AtomicReference<>();

    /** Times the work, and keeps its result alive so that it cannot be optimized away. */
    void time(Supplier<?> work) {
        long start = System.nanoTime();
        results.set(work.get());
        since(start);
    }

    void since(long startNanos) {
        add((System.nanoTime() - startNanos) / 1e6);
    }

    synchronized void add(double value) {
        millis.add(value);
    }

    synchronized void addAll(Timings more) {
        millis.addAll(more.millis);
    }

    synchronized int size() {
        return millis.size();
    }

    /** Forgets the warm-up. */
    synchronized void clear() {
        millis.clear();
    }

    double median() {
        return quantile(0.5);
    }

    synchronized double quantile(double share) {
        return millis.stream().sorted().toList().get((int) Math.round(share * (millis.size() - 1)));
    }
}
