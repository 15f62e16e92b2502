package org.spillway.admin.backup;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.spillway.admin.archive.TopicRecord;
import org.spillway.admin.installation.Installation;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.topology.wire.Topic;

/** Writes rows to their partitions in order, and stops at the first that Kafka does not take. */
final class RecordWriter implements AutoCloseable {
    /** An input topic takes about this much by default, so a larger record got there compressed. */
    private static final int PLAIN_INPUT = 1_000_000;

    private final Installation installation;
    private final KafkaProducer<byte[], byte[]> producer;
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

    RecordWriter(Installation installation) {
        this.installation = installation;
        producer = installation.producer(Map.of());
    }

    void send(TopicRecord row) {
        check();
        if (row.topic().retention() != Topic.Retention.INPUT || size(row) <= PLAIN_INPUT) {
            send(row, producer);
            return;
        }
        flush();
        try (KafkaProducer<byte[], byte[]> packing = installation.producer(Map.of(
                ProducerConfig.COMPRESSION_TYPE_CONFIG,
                "zstd",
                ProducerConfig.COMPRESSION_ZSTD_LEVEL_CONFIG,
                19,
                ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                Integer.MAX_VALUE,
                ProducerConfig.BUFFER_MEMORY_CONFIG,
                (long) Integer.MAX_VALUE))) {
            send(row, packing);
        }
    }

    private static long size(TopicRecord row) {
        return length(row.key())
                + length(row.value())
                + Stream.of(row.headers().toArray())
                        .mapToLong(header -> header.key().length() + length(header.value()))
                        .sum();
    }

    private static long length(byte @Nullable [] bytes) {
        return bytes == null ? 0 : bytes.length;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback notes a failure.
    private void send(TopicRecord row, KafkaProducer<byte[], byte[]> through) {
        // A broker refuses a time that is ahead of its own clock.
        long time = Math.max(0, Math.min(row.timestamp(), installation.clock().millis()));
        through.send(
                new ProducerRecord<>(
                        installation.codec().name(row.topic()),
                        row.partition(),
                        time,
                        row.key(),
                        row.value(),
                        row.headers()),
                (place, fault) -> failure.compareAndSet(null, fault));
    }

    /** Returns once Kafka has them all. */
    void flush() {
        producer.flush();
        check();
    }

    private void check() {
        Exception fault = failure.get();
        if (fault != null) {
            throw new UnavailableException("Kafka did not take a record.", fault);
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
