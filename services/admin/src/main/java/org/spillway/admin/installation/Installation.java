package org.spillway.admin.installation;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;
import org.spillway.runtime.disk.DataFolder;
import org.spillway.runtime.embedded.EmbeddedBroker;
import org.spillway.runtime.embedded.EmbeddedFiles;
import org.spillway.runtime.embedded.EmbeddedRegistry;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.KafkaReachability;
import org.spillway.runtime.kafka.RestoreMarker;
import org.spillway.runtime.kafka.StateTopics;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.schemas.RegistryClient;
import org.spillway.schemas.SchemaRegistry;
import org.spillway.topology.StreamSettings;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.input.InputException;

/** One installation: a cluster, or the broker and registry of a data folder, which then run for as long as this is open. */
public final class Installation implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Map<String, Object> connection;
    private final SchemaRegistry registry;
    private final KafkaCluster cluster;
    private final Admin admin;
    private final @Nullable EmbeddedServers own;
    private boolean purging;

    private record EmbeddedServers(DataFolder folder, EmbeddedRegistry registry, EmbeddedBroker broker) {}

    private Installation(
            Map<String, Object> connection,
            SchemaRegistry registry,
            String prefix,
            Clock clock,
            @Nullable EmbeddedServers own) {
        this.connection = connection;
        this.registry = registry;
        this.own = own;
        cluster = new KafkaCluster(connection, new TopicCodec(prefix, registry), new KafkaReachability(), clock);
        admin = Admin.create(connection);
    }

    /** The connection is that of {@link KafkaCluster}. */
    public static Installation of(Map<String, Object> connection, SchemaRegistry registry, String prefix, Clock clock) {
        return new Installation(connection, registry, prefix, clock, null);
    }

    /** The folder stays the caller's to close, after this. */
    public static Installation of(DataFolder folder, String prefix, Clock clock) {
        new EmbeddedFiles(folder).check();
        return unchecked(folder, prefix, clock);
    }

    /** The same for a folder that is being mended. */
    public static Installation unchecked(DataFolder folder, String prefix, Clock clock) {
        EmbeddedRegistry registry = EmbeddedRegistry.start(folder.registry(), 0);
        try {
            EmbeddedBroker broker = EmbeddedBroker.start(folder.kafka(), 0);
            return new Installation(
                    Map.of("bootstrap.servers", broker.bootstrapServers()),
                    new RegistryClient(registry.uri()),
                    prefix,
                    clock,
                    new EmbeddedServers(folder, registry, broker));
        } catch (RuntimeException e) {
            registry.close();
            throw e;
        }
    }

    public static Deadline patience() {
        return Deadline.in(PATIENCE);
    }

    /** Empty for a cluster. */
    public Optional<DataFolder> folder() {
        return Optional.ofNullable(own).map(EmbeddedServers::folder);
    }

    public KafkaCluster cluster() {
        return cluster;
    }

    public Clock clock() {
        return cluster.clock();
    }

    public TopicCodec codec() {
        return cluster.codec();
    }

    public SchemaRegistry registry() {
        return registry;
    }

    public Admin admin() {
        return admin;
    }

    /** The user's settings, with these laid over them. */
    public KafkaProducer<byte[], byte[]> producer(Map<String, Object> further) {
        Map<String, Object> settings = new HashMap<>(connection);
        settings.put(ProducerConfig.ACKS_CONFIG, "all");
        settings.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        settings.put(ProducerConfig.LINGER_MS_CONFIG, 20);
        settings.put(ProducerConfig.BATCH_SIZE_CONFIG, 256 << 10);
        settings.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, TopicCodec.LARGEST_RESULT);
        settings.putAll(further);
        return new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** Of the whole cluster. */
    public Set<String> topicNames() {
        return cluster.topicNames(patience());
    }

    /** Those that exist. An earlier release may have had fewer. */
    public List<Topic> topics() {
        Set<String> names = topicNames();
        return Stream.of(Topic.values())
                .filter(topic -> names.contains(codec().name(topic)))
                .toList();
    }

    /** The names of all that the installation has, or would have. */
    public List<String> ownNames() {
        return ownNames(codec());
    }

    public static List<String> ownNames(TopicCodec codec) {
        return Stream.concat(Stream.of(Topic.values()).map(codec::name), StateTopics.changelogs(codec).stream())
                .toList();
    }

    /** Refuses a site that Spillway has never run on, or that a restore has yet to finish. */
    public void checkIsInUse() {
        RestoreMarker.refuse(cluster);
        if (!topics().contains(Topic.LEDGER)) {
            throw new InputException("There is no topic " + codec().name(Topic.LEDGER)
                    + ", so no trial is kept here. Check --topic-prefix.");
        }
    }

    public List<TopicPartition> partitions(String topic) {
        return IntStream.range(0, describe(topic).partitions().size())
                .mapToObj(partition -> new TopicPartition(topic, partition))
                .toList();
    }

    /** How many copies of the ledger there are. */
    public int replicas() {
        return describe(codec().name(Topic.LEDGER))
                .partitions()
                .get(0)
                .replicas()
                .size();
    }

    private TopicDescription describe(String topic) {
        return requireNonNull(cluster.describe(List.of(topic), patience()).get(topic));
    }

    /** Returns once they are gone. Any that do not exist are passed over. */
    public void delete(Collection<String> topics) {
        Set<String> present = topicNames();
        patience()
                .await(
                        admin.deleteTopics(topics.stream()
                                        .filter(present::contains)
                                        .toList())
                                .all(),
                        "Kafka to delete topics");
        patience().await(() -> Collections.disjoint(topicNames(), topics), "Kafka to delete topics");
    }

    /** Has a data folder's stream load its stores from Kafka again. */
    public void forgetState() {
        folder().ifPresent(folder ->
                folder.stores(StreamSettings.applicationId(codec())).forget());
    }

    /** Has a data folder lose the files of deleted topics as soon as its broker stops. */
    public void purgeAtClose() {
        purging = true;
    }

    /** Past every record acknowledged so far. */
    public Map<TopicPartition, Long> ends(String topic) {
        return cluster.ends(partitions(topic), patience());
    }

    /** Waits until a topic that has just been made, or widened, is served. */
    public void awaitPartitions(String topic, int count) {
        patience()
                .await(
                        () -> {
                            try {
                                return ends(topic).size() >= count;
                            } catch (UnavailableException e) {
                                return false;
                            }
                        },
                        "Kafka to serve the topic " + topic);
    }

    @Override
    public void close() {
        admin.close(Duration.ofSeconds(1));
        cluster.close();
        if (own != null) {
            own.broker.close();
            own.registry.close();
            if (purging) {
                own.folder.purge(ownNames());
            }
        }
    }
}
