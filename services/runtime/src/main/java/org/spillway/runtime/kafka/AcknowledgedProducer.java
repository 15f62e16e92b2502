package org.spillway.runtime.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.spillway.schemas.RegistryUnavailableException;
import org.spillway.topology.wire.TopicCodec;

/** A producer that returns only once Kafka has everything, and gives up promptly when Kafka is away. */
final class AcknowledgedProducer implements AutoCloseable {
    private static final int DELIVERY_MS = 15_000;
    private static final String AWAITED = "Kafka to take what was sent";

    private final KafkaCluster cluster;
    private final KafkaProducer<String, byte[]> producer;

    AcknowledgedProducer(KafkaCluster cluster) {
        this.cluster = cluster;
        Map<String, Object> settings = new HashMap<>();
        settings.put(ProducerConfig.LINGER_MS_CONFIG, 2);
        settings.put(ProducerConfig.BATCH_SIZE_CONFIG, 256 << 10);
        settings.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, 5000);
        settings.putAll(cluster.connection());
        settings.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, TopicCodec.LARGEST_RESULT);
        settings.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, DELIVERY_MS / 2);
        settings.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, DELIVERY_MS);
        settings.put(ProducerConfig.ACKS_CONFIG, "all");
        settings.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        producer = new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
    }

    /**
     * Sends a record for each item.
     *
     * @throws UnavailableException if Kafka may have only some, in which case all may be sent again
     */
    <T> void send(Collection<T> items, Function<T, ProducerRecord<String, byte[]>> encode) {
        cluster.requirePresent();
        List<Future<RecordMetadata>> sent = new ArrayList<>(items.size());
        try {
            for (T item : items) {
                Future<RecordMetadata> one = producer.send(encode.apply(item));
                // With Kafka away each send may block, and fail, in turn.
                if (one.isDone()) {
                    Deadline.in(Duration.ZERO).await(one, AWAITED);
                }
                sent.add(one);
            }
        } catch (KafkaException | RegistryUnavailableException e) {
            throw new UnavailableException("Kafka or the schema registry is away.", e);
        }
        Deadline deadline = Deadline.in(Duration.ofMillis(2L * DELIVERY_MS));
        sent.forEach(one -> deadline.await(one, AWAITED));
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(5));
    }
}
