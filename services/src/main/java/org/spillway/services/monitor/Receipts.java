package org.spillway.services.monitor;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.spillway.avro.Receipt;
import org.spillway.services.kafka.Cluster;
import org.spillway.services.kafka.Deadline;
import org.spillway.topology.wire.Topic;

/** Hands the processors' answers to the requests that wait for them. */
final class Receipts implements AutoCloseable {
    private final Map<String, CompletableFuture<Receipt>> awaited = new ConcurrentHashMap<>();
    private final Follower follower;

    Receipts(Cluster cluster) {
        follower = new Follower(cluster, List.of(Topic.RECEIPTS), record -> {
            Receipt receipt = cluster.wire().format().decode(record.value(), Receipt.class);
            Optional.ofNullable(awaited.get(receipt.getCommandId())).ifPresent(waiter -> waiter.complete(receipt));
        });
    }

    /** Runs what sends a command, and waits for its receipt. */
    Receipt await(String commandId, Runnable send, Deadline deadline) {
        CompletableFuture<Receipt> waiter = new CompletableFuture<>();
        awaited.put(commandId, waiter);
        try {
            send.run();
            return deadline.await(waiter, "a processor to bring the trial up to date");
        } finally {
            awaited.remove(commandId);
        }
    }

    @Override
    public void close() {
        follower.close();
    }
}
