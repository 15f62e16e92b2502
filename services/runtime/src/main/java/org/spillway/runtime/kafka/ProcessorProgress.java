package org.spillway.runtime.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.spillway.topology.StreamSettings;
import org.spillway.topology.wire.Topic;

/** How far the processors have got, as Kafka tells it. None of them need be in this process. */
public final class ProcessorProgress {
    private static final Duration BEFORE_PROBING = Duration.ofSeconds(1);

    /** Each probe takes a new consumer, and a processor that is behind needs the machine more. */
    private static final Duration BETWEEN_PROBES = Duration.ofSeconds(5);

    private final KafkaCluster cluster;
    private @Nullable Future<Map<TopicPartition, OffsetAndMetadata>> asked;

    public ProcessorProgress(KafkaCluster cluster) {
        this.cluster = cluster;
    }

    /** The records of the input topics and the ledger that no processor has dealt with yet. */
    public long lag(Deadline deadline) {
        List<Topic> read =
                Stream.concat(Topic.inputs().stream(), Stream.of(Topic.LEDGER)).toList();
        Map<TopicPartition, Long> ends = cluster.ends(cluster.partitions(read, deadline), deadline);
        Map<TopicPartition, Long> reached = committed(deadline);
        return ends.entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - reached.getOrDefault(end.getKey(), 0L)))
                .sum();
    }

    /**
     * Waits until all input before these offsets is in the ledger or in dead letters. The topology commits its place in
     * the same transaction as those writes, so its committed offsets tell, whichever instance did the work.
     */
    public void awaitLedgered(Map<TopicPartition, Long> ends, Deadline deadline) {
        Map<TopicPartition, Long> awaited = new HashMap<>(ends);
        AtomicReference<Deadline> probe = new AtomicReference<>(Deadline.in(BEFORE_PROBING));
        deadline.await(
                () -> {
                    Map<TopicPartition, Long> reached = committed(deadline);
                    awaited.entrySet().removeIf(end -> reached.getOrDefault(end.getKey(), 0L) >= end.getValue());
                    if (!awaited.isEmpty() && requireNonNull(probe.get()).hasPassed()) {
                        dropEmptyTails(awaited, reached);
                        probe.set(Deadline.in(BETWEEN_PROBES));
                    }
                    return awaited.isEmpty();
                },
                "a processor to read the events already sent");
    }

    /** All who wait share the question in flight. Its answer may be early for some, but is never ahead. */
    private synchronized Future<Map<TopicPartition, OffsetAndMetadata>> ask() {
        if (asked == null || asked.isDone()) {
            String group = StreamSettings.applicationId(cluster.codec());
            asked = cluster.admin().listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata();
        }
        return asked;
    }

    private Map<TopicPartition, Long> committed(Deadline deadline) {
        Map<TopicPartition, OffsetAndMetadata> offsets = deadline.await(ask(), "Kafka");
        Map<TopicPartition, Long> reached = new HashMap<>();
        offsets.forEach((partition, place) -> reached.put(partition, place == null ? 0 : place.offset()));
        return reached;
    }

    /** A producer's aborted transaction leaves offsets with no record in them, which the topology may never commit. */
    private void dropEmptyTails(Map<TopicPartition, Long> awaited, Map<TopicPartition, Long> reached) {
        try (KafkaConsumer<byte[], byte[]> consumer = cluster.consumer()) {
            consumer.assign(List.copyOf(awaited.keySet()));
            awaited.keySet().forEach(partition -> consumer.seek(partition, reached.getOrDefault(partition, 0L)));
            ConsumerRecords<byte[], byte[]> found = consumer.poll(BEFORE_PROBING);
            awaited.entrySet()
                    .removeIf(end -> found.records(end.getKey()).isEmpty()
                            && consumer.position(end.getKey(), BEFORE_PROBING) >= end.getValue());
        } catch (KafkaException e) {
            throw new UnavailableException("Kafka is away.", e);
        }
    }
}
