package org.spillway.services.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import org.spillway.schemas.RegistryUnavailableException;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.Wire;

/** Writes checked messages to the input topics, as any outside producer could, and the records of access. */
public final class Intake implements AutoCloseable {
    private static final int DELIVERY_MS = 15_000;

    private final Wire wire;
    private final KafkaProducer<String, byte[]> producer;

    public Intake(Cluster cluster) {
        wire = cluster.wire();
        Map<String, Object> settings = new HashMap<>(Map.of(
                ProducerConfig.LINGER_MS_CONFIG,
                2,
                ProducerConfig.BATCH_SIZE_CONFIG,
                256 << 10,
                ProducerConfig.MAX_BLOCK_MS_CONFIG,
                5000));
        settings.putAll(cluster.connection());
        settings.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, DELIVERY_MS / 2);
        settings.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, DELIVERY_MS);
        settings.put(ProducerConfig.ACKS_CONFIG, "all");
        settings.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        producer = new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
    }

    /**
     * Returns once Kafka has them all.
     *
     * @throws UnavailableException if it may have only some, in which case all may be sent again
     */
    public void send(List<? extends Message> messages) {
        String what = "Kafka to take what was sent";
        List<Future<RecordMetadata>> sent = new ArrayList<>(messages.size());
        try {
            for (Message message : messages) {
                byte[] value = wire.encode(message.topic(), message.toAvro());
                Future<RecordMetadata> one =
                        producer.send(new ProducerRecord<>(wire.name(message.topic()), message.trial(), value));
                // With Kafka away each send may block, and fail, in turn.
                if (one.isDone()) {
                    Deadline.in(Duration.ZERO).await(one, what);
                }
                sent.add(one);
            }
        } catch (KafkaException | RegistryUnavailableException e) {
            throw new UnavailableException("Kafka or the schema registry is away.", e);
        }
        Deadline deadline = Deadline.in(Duration.ofMillis(2L * DELIVERY_MS));
        sent.forEach(one -> deadline.await(one, what));
    }

    /** Returns once Kafka has one of Spillway's own records, in the topic's first partition. Null is a tombstone. */
    public void write(Topic topic, @Nullable String key, @Nullable SpecificRecord record) {
        try {
            byte[] value = record == null ? null : wire.encode(topic, record);
            Deadline.in(Duration.ofMillis(2L * DELIVERY_MS))
                    .await(
                            producer.send(new ProducerRecord<>(wire.name(topic), 0, key, value)),
                            "Kafka to take a record for " + wire.name(topic));
        } catch (KafkaException | RegistryUnavailableException e) {
            throw new UnavailableException("Kafka or the schema registry is away.", e);
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(5));
    }
}
