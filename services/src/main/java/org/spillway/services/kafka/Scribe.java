package org.spillway.services.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.spillway.schemas.RegistryUnavailableException;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.Wire;

/** Writes the service's own state to compacted topics. */
public final class Scribe implements AutoCloseable {
    private static final int DELIVERY_MS = 15_000;

    private final Wire wire;
    private final KafkaProducer<String, byte[]> producer;

    public Scribe(Cluster cluster) {
        wire = cluster.wire();
        Map<String, Object> settings = new HashMap<>(cluster.connection());
        settings.put(ProducerConfig.LINGER_MS_CONFIG, 2);
        settings.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, 5000);
        settings.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Wire.LARGEST_RESULT);
        settings.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, DELIVERY_MS / 2);
        settings.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, DELIVERY_MS);
        settings.put(ProducerConfig.ACKS_CONFIG, "all");
        settings.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        producer = new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
    }

    /**
     * Returns once Kafka has them all. They go to the first partition, so that a key keeps its order if more are added.
     *
     * @throws UnavailableException if it may have only some
     */
    public void write(Topic topic, Map<String, ? extends Record> byKey) {
        String what = "Kafka to take what was sent";
        List<Future<RecordMetadata>> sent = new ArrayList<>();
        try {
            byKey.forEach((key, value) -> {
                Future<RecordMetadata> one =
                        producer.send(new ProducerRecord<>(wire.name(topic), 0, key, wire.encodeResult(topic, value)));
                // With Kafka away each send may block, and fail, in turn.
                if (one.isDone()) {
                    Deadline.in(Duration.ZERO).await(one, what);
                }
                sent.add(one);
            });
        } catch (KafkaException | RegistryUnavailableException e) {
            throw new UnavailableException("Kafka or the schema registry is away.", e);
        }
        Deadline deadline = Deadline.in(Duration.ofMillis(2L * DELIVERY_MS));
        sent.forEach(one -> deadline.await(one, what));
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(5));
    }
}
