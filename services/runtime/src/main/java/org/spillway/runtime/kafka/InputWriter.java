package org.spillway.runtime.kafka;

import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;

/** Writes checked messages to the input topics, as any outside producer could, and the records of access. */
public final class InputWriter implements AutoCloseable {
    private final TopicCodec codec;
    private final AcknowledgedProducer producer;

    public InputWriter(KafkaCluster cluster) {
        codec = cluster.codec();
        producer = new AcknowledgedProducer(cluster);
    }

    /**
     * Returns once Kafka has them all.
     *
     * @throws UnavailableException if it may have only some, in which case all may be sent again
     */
    public void send(List<? extends Message> messages) {
        producer.send(
                messages,
                message -> new ProducerRecord<>(
                        codec.name(message.topic()), message.trial(), codec.encode(message.topic(), message.toAvro())));
    }

    /** Returns once Kafka has one of Spillway's own records, in the topic's first partition. Null is a tombstone. */
    public void write(Topic topic, @Nullable String key, @Nullable SpecificRecord record) {
        producer.send(
                List.of(codec.name(topic)),
                name -> new ProducerRecord<>(name, 0, key, record == null ? null : codec.encode(topic, record)));
    }

    /** The same for a record of the domain, whose components are the fields of the topic's schema. */
    public void writeResult(Topic topic, String key, Record result) {
        producer.send(
                List.of(codec.name(topic)),
                name -> new ProducerRecord<>(name, 0, key, codec.encodeResult(topic, result)));
    }

    @Override
    public void close() {
        producer.close();
    }
}
