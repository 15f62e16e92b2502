package org.spillway.benchmarks;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.server.startup.ServerSettings;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.event.Event;

/** Writes events to the input topics in one transaction, so that a reader meets them all at one instant. */
final class Backlog implements AutoCloseable {
    private final TopicCodec codec;
    private final KafkaProducer<String, byte[]> producer;
    private long size;

    Backlog(ServerSettings.External kafka, TopicCodec codec) {
        this.codec = codec;
        Map<String, Object> settings = new HashMap<>(kafka.connection());
        settings.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, "backlog");
        settings.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 600_000);
        settings.put(ProducerConfig.BATCH_SIZE_CONFIG, 256 << 10);
        producer = new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
        producer.initTransactions();
        producer.beginTransaction();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The commit fails if a write has.
    void add(String trial, List<Event> events) {
        for (Event event : events) {
            Topic topic = Topic.of(event.type());
            producer.send(new ProducerRecord<>(
                    codec.name(topic), trial, codec.encode(topic, new Message.Statement(trial, event).toAvro())));
        }
        size += events.size();
    }

    /** Events a second, from the commit until the condition holds. */
    double rate(BooleanSupplier done) {
        producer.flush();
        long start = System.nanoTime();
        producer.commitTransaction();
        // Deadline's own wait backs off by a tenth of the time so far, which would blur the rate.
        Deadline deadline = Deadline.in(Duration.ofMinutes(10));
        while (!done.getAsBoolean()) {
            if (deadline.hasPassed()) {
                throw new IllegalStateException("The backlog was not read in ten minutes.");
            }
            LockSupport.parkNanos(2_000_000);
        }
        return size / ((System.nanoTime() - start) / 1e9);
    }

    @Override
    public void close() {
        producer.close();
    }
}
