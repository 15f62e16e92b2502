package org.spillway.runtime.kafka;

import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;

/** Writes the service's own state to compacted topics. */
public final class StateWriter implements AutoCloseable {
    private final TopicCodec codec;
    private final AcknowledgedProducer producer;

    public StateWriter(KafkaCluster cluster) {
        codec = cluster.codec();
        producer = new AcknowledgedProducer(cluster);
    }

    /**
     * Returns once Kafka has them all. They go to the first partition, so that a key keeps its order if more are added.
     *
     * @throws UnavailableException if it may have only some
     */
    public void write(Topic topic, Map<String, ? extends Record> byKey) {
        producer.send(
                byKey.entrySet(),
                entry -> new ProducerRecord<>(
                        codec.name(topic), 0, entry.getKey(), codec.encodeResult(topic, entry.getValue())));
    }

    @Override
    public void close() {
        producer.close();
    }
}
