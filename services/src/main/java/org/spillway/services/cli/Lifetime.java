package org.spillway.services.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.spillway.services.server.Server;

/** Keeps a server running until the process is told to stop, and holds the process back until it has closed. */
final class Lifetime {
    private static final long SECONDS_TO_CLOSE = 60;

    private Lifetime() {}

    static void run(Supplier<Server> start, Consumer<Server> whenReady) {
        CountDownLatch closed = new CountDownLatch(1);
        CompletableFuture<Boolean> stop = new CompletableFuture<>();
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> {
                            stop.complete(true);
                            try {
                                closed.await(SECONDS_TO_CLOSE, TimeUnit.SECONDS);
                            } catch (InterruptedException e) {
                                Thread.currentThread().interrupt();
                            }
                        },
                        "stop"));
        try (Server server = start.get()) {
            whenReady.accept(server);
            stop.join();
        } finally {
            closed.countDown();
        }
    }
}
