package org.spillway.runtime.kafka;

import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.schemas.RegistryUnavailableException;
import org.spillway.schemas.SchemaRegistry;

/** Waits out an outage of the registry, for the threads that must neither skip a record nor fail over it. */
public final class RetryingRegistry implements SchemaRegistry, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RetryingRegistry.class);
    private static final long LONGEST_PAUSE_MS = 2000;

    private final SchemaRegistry registry;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final AtomicInteger waiting = new AtomicInteger();

    public RetryingRegistry(SchemaRegistry registry) {
        this.registry = registry;
    }

    @Override
    public int register(String subject, Schema schema) {
        return patiently(() -> registry.register(subject, schema));
    }

    @Override
    public Optional<Schema> schema(int id) {
        return patiently(() -> registry.schema(id));
    }

    @Override
    public Optional<Schema> schema(UUID guid) {
        return patiently(() -> registry.schema(guid));
    }

    @Override
    public void allowAnySchema(String subject) {
        patiently(() -> {
            registry.allowAnySchema(subject);
            return true;
        });
    }

    /** True while an outage holds a thread up. */
    public boolean isWaiting() {
        return waiting.get() > 0;
    }

    private <T> T patiently(Supplier<T> call) {
        try {
            return call.get();
        } catch (RegistryUnavailableException e) {
            LOG.warn("Waiting for the schema registry: {}", e.getMessage());
        }
        waiting.incrementAndGet();
        try {
            for (long pause = 50; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
                try {
                    return call.get();
                } catch (RegistryUnavailableException e) {
                    if (closesWithin(pause)) {
                        throw e;
                    }
                }
            }
        } finally {
            waiting.decrementAndGet();
        }
    }

    private boolean closesWithin(long millis) {
        try {
            return closed.await(millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return true;
        }
    }

    /** Ends all waiting. The records in hand are read again at the next start. */
    @Override
    public void close() {
        closed.countDown();
    }
}
