package org.spillway.server.startup;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C into a request to stop, and keeps the JVM alive until this is closed. */
public final class ShutdownSignal implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final CountDownLatch requested = new CountDownLatch(1);
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook = new Thread(
            () -> {
                requested.countDown();
                opens(closed, PATIENCE);
            },
            "stop");

    public ShutdownSignal() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Waits so long, and returns true as soon as a stop is requested. */
    public boolean comesWithin(Duration time) {
        return opens(requested, time);
    }

    private static boolean opens(CountDownLatch latch, Duration time) {
        try {
            return latch.await(time.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            return true;
        }
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // The JVM is stopping. A start that met this fails, since Kafka's libraries can add no hooks of their own.
            // That is no fault to report, so this thread waits for the end.
            opens(new CountDownLatch(1), PATIENCE);
        }
    }
}
