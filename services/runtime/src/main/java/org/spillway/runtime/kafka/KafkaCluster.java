package org.spillway.runtime.kafka;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.spillway.schemas.RegistryUnavailableException;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;

/** The way to one Kafka cluster, and to this installation's topics on it. */
public final class KafkaCluster implements AutoCloseable {
    private static final Duration PROBE = Duration.ofMillis(2500);

    /** How long one broker may lag another in hearing of a new topic. */
    private static final Duration SPREADING = Duration.ofSeconds(5);

    private final Map<String, Object> connection;
    private final KafkaReachability reachability;
    private final TopicCodec codec;
    private final Admin admin;
    private final Clock clock;

    /** The connection holds the addresses, and any settings of the user's own, such as those for SASL or TLS. */
    public KafkaCluster(Map<String, Object> connection, TopicCodec codec) {
        this(connection, codec, new KafkaReachability(), Clock.systemUTC());
    }

    /** The same, but whatever needs Kafka fails at once while the pulse says that it is away. */
    public KafkaCluster(Map<String, Object> connection, TopicCodec codec, KafkaReachability reachability, Clock clock) {
        this.clock = clock;
        this.reachability = reachability;
        this.connection = Map.copyOf(connection);
        this.codec = codec;
        admin = Admin.create(this.connection);
    }

    public TopicCodec codec() {
        return codec;
    }

    /** Gives the time of whatever this process does to the installation. */
    public Clock clock() {
        return clock;
    }

    Admin admin() {
        return admin;
    }

    Map<String, Object> connection() {
        return connection;
    }

    void requirePresent() {
        String loss = reachability.loss();
        if (loss != null) {
            throw new UnavailableException(loss);
        }
        if (reachability.isAway()) {
            throw new UnavailableException("Kafka is away.");
        }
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

    /**
     * A member of a group. Its instance's next start takes its place at once, and after a crash another member does
     * within 15 s. End it with {@link #leave}.
     */
    public KafkaConsumer<byte[], byte[]> member(String group, String instance, Map<String, Object> further) {
        Map<String, Object> settings = new HashMap<>(further);
        settings.put(ConsumerConfig.GROUP_ID_CONFIG, group);
        settings.put(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, instance);
        settings.put(ConsumerConfig.GROUP_PROTOCOL_CONFIG, "classic");
        settings.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 15_000);
        settings.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1000);
        return consumer(settings);
    }

    /** Closes a member, and hands its work to the others without their waiting for it to time out. */
    public static void leave(KafkaConsumer<byte[], byte[]> member) {
        // An interrupted thread could not close the consumer.
        Thread.interrupted();
        member.close(CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
                .withTimeout(Duration.ofSeconds(2)));
    }

    /** Asked anew each time, because input and result topics may be given more partitions. */
    public List<TopicPartition> partitions(Collection<Topic> topics, Deadline deadline) {
        List<String> names = topics.stream().map(codec::name).toList();
        List<TopicPartition> partitions = new ArrayList<>();
        for (TopicDescription topic : describe(names, deadline).values()) {
            topic.partitions()
                    .forEach(partition -> partitions.add(new TopicPartition(topic.name(), partition.partition())));
        }
        return partitions;
    }

    /** Of the whole cluster, and not this installation's alone. */
    public Set<String> topicNames(Deadline deadline) {
        return deadline.await(admin.listTopics().names(), "Kafka");
    }

    public Map<String, TopicDescription> describe(Collection<String> topics, Deadline deadline) {
        return aboutTopics(() -> admin.describeTopics(topics).allTopicNames(), deadline);
    }

    /** Asks again for a while if a topic is unknown, since the broker that answers may not have heard of it yet. */
    <T> T aboutTopics(Supplier<Future<T>> question, Deadline deadline) {
        requirePresent();
        Deadline spread = Deadline.in(SPREADING);
        while (true) {
            try {
                return deadline.await(question.get(), "Kafka");
            } catch (UnavailableException e) {
                if (!(e.getCause() instanceof UnknownTopicOrPartitionException) || spread.hasPassed()) {
                    throw e;
                }
                LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
            }
        }
    }

    /** Past every record acknowledged so far, whether or not its transaction has ended. */
    public Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions, Deadline deadline) {
        requirePresent();
        Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
        partitions.forEach(partition -> latest.put(partition, OffsetSpec.latest()));
        Map<TopicPartition, Long> ends = new HashMap<>();
        deadline.await(admin.listOffsets(latest).all(), "Kafka")
                .forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    /** Every value that some topics have under one key, but for strays. It reads them from their start. */
    public List<byte[]> values(List<Topic> topics, byte[] key, Deadline deadline) {
        Map<TopicPartition, Long> ends = ends(partitions(topics, deadline), deadline);
        List<byte[]> values = new ArrayList<>();
        try (KafkaConsumer<byte[], byte[]> consumer = consumer()) {
            consumer.assign(ends.keySet());
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                if (deadline.hasPassed()) {
                    throw new UnavailableException("Gave up waiting for Kafka to give old records.");
                }
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(200))) {
                    if (Arrays.equals(record.key(), key) && codec.holds(codec.topic(record.topic()), record.value())) {
                        values.add(record.value());
                    }
                }
            }
        } catch (KafkaException | RegistryUnavailableException e) {
            throw new UnavailableException("Kafka or the schema registry is away.", e);
        }
        return values;
    }

    public boolean isReachable() {
        try {
            DescribeClusterOptions brief = new DescribeClusterOptions().timeoutMs((int) PROBE.toMillis());
            return !Deadline.in(PROBE)
                    .await(admin.describeCluster(brief).nodes(), "Kafka")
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
