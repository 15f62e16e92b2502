package org.spillway.benchmarks.faults;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Waits on conditions. The limit only tells a hang from a slow machine, and is no measure of speed. */
final class Waiting {
    static final Duration LIMIT = Duration.ofMinutes(5);
    private static final Duration POLL = Duration.ofMillis(250);

    private Waiting() {}

    static void until(String awaited, BooleanSupplier condition) {
        if (!within(LIMIT, condition)) {
            throw new ViolationException("waited " + LIMIT.toMinutes() + " minutes in vain for " + awaited);
        }
    }

    static boolean within(Duration limit, BooleanSupplier condition) {
        long end = System.nanoTime() + limit.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - end > 0) {
                return false;
            }
            pass(POLL);
        }
        return true;
    }

    static void pass(Duration time) {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ViolationException("interrupted");
        }
    }
}
