package org.spillway.services.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.Wire;

/** The way to one Kafka cluster, and to this installation's topics on it. */
public final class Cluster implements AutoCloseable {
    private final Map<String, Object> connection;
    private final Wire wire;
    private final Admin admin;

    /** The connection holds the addresses, and any settings of the user's own, such as those for SASL or TLS. */
    public Cluster(Map<String, Object> connection, Wire wire) {
        this.connection = Map.copyOf(connection);
        this.wire = wire;
        admin = Admin.create(this.connection);
    }

    public Wire wire() {
        return wire;
    }

    Admin admin() {
        return admin;
    }

    Map<String, Object> connection() {
        return connection;
    }

    /** A consumer in no group, which sees only what no crash can take back. */
    public KafkaConsumer<byte[], byte[]> consumer() {
        return consumer(Map.of());
    }

    /** The same with further settings, which may put it in a group. */
    public KafkaConsumer<byte[], byte[]> consumer(Map<String, Object> further) {
        Map<String, Object> settings = new HashMap<>(connection);
        settings.remove(ConsumerConfig.GROUP_ID_CONFIG);
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        // A seek, and closing, both wait for the fetch in flight.
        settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 100);
        settings.putAll(further);
        return new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** Asked anew each time, because input and result topics may be given more partitions. */
    public List<TopicPartition> partitions(Collection<Topic> topics, Deadline deadline) {
        List<String> names = topics.stream().map(wire::name).toList();
        List<TopicPartition> partitions = new ArrayList<>();
        for (TopicDescription topic : deadline.await(admin.describeTopics(names).allTopicNames(), "Kafka")
                .values()) {
            topic.partitions()
                    .forEach(partition -> partitions.add(new TopicPartition(topic.name(), partition.partition())));
        }
        return partitions;
    }

    /** Past every record acknowledged so far, whether or not its transaction has ended. */
    public Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions, Deadline deadline) {
        Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
        partitions.forEach(partition -> latest.put(partition, OffsetSpec.latest()));
        Map<TopicPartition, Long> ends = new HashMap<>();
        deadline.await(admin.listOffsets(latest).all(), "Kafka")
                .forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    public boolean isReachable() {
        try {
            return !partitions(List.of(Topic.LEDGER), Deadline.in(Duration.ofSeconds(2)))
                    .isEmpty();
        } catch (UnavailableException e) {
            return false;
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ofSeconds(1));
    }
}
