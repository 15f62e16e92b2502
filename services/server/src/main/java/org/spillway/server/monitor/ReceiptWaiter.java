package org.spillway.server.monitor;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.spillway.avro.Receipt;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.TopicFollower;
import org.spillway.topology.wire.Topic;

/** Hands the processors' answers to the requests that wait for them. */
final class ReceiptWaiter implements AutoCloseable {
    private static final Duration REPEAT_AFTER = Duration.ofSeconds(5);
    private static final String AWAITED = "a processor to bring the trial up to date";

    private final Map<String, CompletableFuture<Receipt>> awaited = new ConcurrentHashMap<>();
    private final Set<Consumer<Receipt>> listeners = ConcurrentHashMap.newKeySet();
    private final TopicFollower follower;

    ReceiptWaiter(KafkaCluster cluster) {
        follower = new TopicFollower(cluster, List.of(Topic.RECEIPTS), record -> {
            Receipt receipt = cluster.codec().format().decode(record.value(), Receipt.class);
            if (receipt.getOverruledBy() != null) {
                listeners.forEach(listener -> listener.accept(receipt));
            }
            Optional.ofNullable(awaited.get(receipt.getCommandId())).ifPresent(waiter -> waiter.complete(receipt));
        });
    }

    /**
     * Runs what sends a command, and waits for its receipt. A processor forgets the commands in hand when it crashes or
     * hands its trials over, so one that is safe to repeat is sent again now and then.
     */
    Receipt await(String commandId, Runnable send, boolean repeatable, Deadline deadline) {
        CompletableFuture<Receipt> waiter = new CompletableFuture<>();
        awaited.put(commandId, waiter);
        try {
            if (repeatable) {
                return deadline.insist(send, REPEAT_AFTER, waiter, AWAITED);
            }
            send.run();
            return deadline.await(waiter, AWAITED);
        } finally {
            awaited.remove(commandId);
        }
    }

    /** Gives the listener the receipt of every statement that is overruled while the work runs. */
    void whileListening(Consumer<Receipt> listener, Runnable work) {
        listeners.add(listener);
        try {
            work.run();
        } finally {
            listeners.remove(listener);
        }
    }

    @Override
    public void close() {
        follower.close();
    }
}
