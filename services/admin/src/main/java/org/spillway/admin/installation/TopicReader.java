package org.spillway.admin.installation;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.spillway.admin.archive.TopicRecord;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.topology.wire.Topic;

/** Reads a site's topics, and sees only what no crash can take back. */
public final class TopicReader implements AutoCloseable {
    /** Longer than a producer's transaction may stay open by default. */
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Installation installation;
    private final KafkaConsumer<byte[], byte[]> consumer;

    public TopicReader(Installation installation) {
        this.installation = installation;
        consumer = installation.cluster().consumer(Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10));
    }

    /**
     * The ends of a topic, once every transaction before them has ended. So whatever else those transactions wrote lies
     * before any end that is asked for later.
     */
    public Map<TopicPartition, Long> settledEnds(String topic) {
        Map<TopicPartition, Long> ends = installation.ends(topic);
        Deadline.in(PATIENCE)
                .await(
                        () -> consumer.endOffsets(ends.keySet()).entrySet().stream()
                                .allMatch(stable -> stable.getValue() >= ends.getOrDefault(stable.getKey(), 0L)),
                        "an open transaction on " + topic + " to end");
        return ends;
    }

    /** The first offsets that Kafka still has. */
    public Map<TopicPartition, Long> starts(Topic topic) {
        return consumer.beginningOffsets(
                installation.partitions(installation.codec().name(topic)));
    }

    /** All that a topic has now, but for padding. */
    public void rows(Topic topic, Consumer<TopicRecord> reader) {
        rows(Map.of(), installation.ends(installation.codec().name(topic)), reader);
    }

    /** As {@link #read}, of Spillway's topics and without their padding. */
    public void rows(Map<TopicPartition, Long> from, Map<TopicPartition, Long> ends, Consumer<TopicRecord> reader) {
        read(from, ends, record -> {
            TopicRecord row = TopicRecord.of(record, installation.codec());
            if (!row.isPadding()) {
                reader.accept(row);
            }
        });
    }

    /** Each partition in order, from the given offset or else its start, to just before its end. */
    public void read(
            Map<TopicPartition, Long> from,
            Map<TopicPartition, Long> ends,
            Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        Map<TopicPartition, Long> left = new HashMap<>(ends);
        left.entrySet().removeIf(end -> end.getValue() <= from.getOrDefault(end.getKey(), 0L));
        if (left.isEmpty()) {
            return;
        }
        consumer.assign(List.copyOf(left.keySet()));
        consumer.resume(left.keySet());
        consumer.beginningOffsets(left.keySet())
                .forEach((partition, start) ->
                        consumer.seek(partition, Math.max(start, from.getOrDefault(partition, 0L))));
        Deadline progress = Deadline.in(PATIENCE);
        while (!left.isEmpty()) {
            if (progress.hasPassed()) {
                throw new UnavailableException("Gave up waiting for Kafka to give " + left.keySet() + ".");
            }
            ConsumerRecords<byte[], byte[]> records = consumer.poll(Duration.ofMillis(50));
            for (TopicPartition partition : List.copyOf(left.keySet())) {
                long end = requireNonNull(left.get(partition));
                records.records(partition).stream()
                        .filter(record -> record.offset() < end)
                        .forEach(reader);
                if (consumer.position(partition, PATIENCE) >= end) {
                    consumer.pause(List.of(partition));
                    left.remove(partition);
                }
            }
            if (!records.isEmpty()) {
                progress = Deadline.in(PATIENCE);
            }
        }
    }

    @Override
    public void close() {
        consumer.close();
    }
}
