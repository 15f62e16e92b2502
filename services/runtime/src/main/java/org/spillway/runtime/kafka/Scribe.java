package org.spillway.runtime.kafka;

import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.Wire;

/** Writes the service's own state to compacted topics. */
public final class Scribe implements AutoCloseable {
    private final Wire wire;
    private final Outbox outbox;

    public Scribe(Cluster cluster) {
        wire = cluster.wire();
        outbox = new Outbox(cluster);
    }

    /**
     * Returns once Kafka has them all. They go to the first partition, so that a key keeps its order if more are added.
     *
     * @throws UnavailableException if it may have only some
     */
    public void write(Topic topic, Map<String, ? extends Record> byKey) {
        outbox.send(
                byKey.entrySet(),
                entry -> new ProducerRecord<>(
                        wire.name(topic), 0, entry.getKey(), wire.encodeResult(topic, entry.getValue())));
    }

    @Override
    public void close() {
        outbox.close();
    }
}
