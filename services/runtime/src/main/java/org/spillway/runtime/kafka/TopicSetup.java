package org.spillway.runtime.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.TopicExistsException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.runtime.StartupException;
import org.spillway.topology.StreamSettings;
import org.spillway.topology.state.TrialStores;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;

/** Creates the topics that are missing, refuses to start on ones that would lose data, and warns of lesser faults. */
public final class TopicSetup {
    private static final Logger LOG = LoggerFactory.getLogger(TopicSetup.class);

    private final KafkaCluster cluster;
    private final TopicCodec codec;
    private final Deadline deadline = Deadline.in(Duration.ofSeconds(60));
    private final Set<String> existing;

    private TopicSetup(KafkaCluster cluster) {
        this.cluster = cluster;
        codec = cluster.codec();
        existing = cluster.topicNames(Deadline.in(Duration.ofSeconds(30)));
    }

    /** New topics get this many partitions. */
    public static void run(KafkaCluster cluster, int partitions) {
        run(cluster, partitions, null);
    }

    /**
     * The same, saying how new topics are replicated.
     *
     * @param replicas or null for as many as the ledger has, or on a new installation one a broker, up to three
     */
    public static TopicReplication run(KafkaCluster cluster, int partitions, @Nullable Integer replicas) {
        return new TopicSetup(cluster).run(partitions, replicas);
    }

    private TopicReplication run(int partitions, @Nullable Integer asked) {
        String ledger = codec.name(Topic.LEDGER);
        if (existing.contains(changelog()) && !existing.contains(ledger)) {
            throw new StartupException("The topic " + ledger + " is gone, but state that was built from it remains in "
                    + changelog() + ". Restore a backup, or start afresh, under another --topic-prefix.");
        }
        int brokers = deadline.await(cluster.admin().describeCluster().nodes(), "Kafka")
                .size();
        int wanted = asked == null ? Math.min(TopicReplication.SOUND, brokers) : asked;
        TopicReplication replication = new TopicReplication(
                asked == null && existing.contains(ledger)
                        ? replicas(requireNonNull(
                                cluster.describe(List.of(ledger), deadline).get(ledger)))
                        : wanted);
        create(partitions, replication);
        Map<String, Map<String, String>> settings = wantedSettings();
        Map<String, TopicDescription> topics = cluster.describe(settings.keySet(), deadline);
        check(settings, topics, wanted);
        if (existing.contains(changelog())) {
            checkLedgerMatchesState(requireNonNull(topics.get(ledger)), requireNonNull(topics.get(changelog())));
        }
        return replication;
    }

    private void create(int partitions, TopicReplication replication) {
        List<NewTopic> topics = new ArrayList<>();
        for (Topic topic : Topic.values()) {
            if (!existing.contains(codec.name(topic))) {
                Map<String, String> settings = new HashMap<>(TopicSettings.of(topic));
                settings.putAll(replication.topicSettings());
                topics.add(new NewTopic(codec.name(topic), topic.isWrittenByTheApi() ? 1 : partitions, (short)
                                replication.replicas())
                        .configs(settings));
            }
        }
        cluster.admin().createTopics(topics).values().forEach((name, created) -> {
            try {
                deadline.await(created, "Kafka to create the topic " + name);
            } catch (UnavailableException e) {
                // Another instance may be starting too.
                if (!(e.getCause() instanceof TopicExistsException)) {
                    throw e;
                }
            }
        });
        deadline.await(this::allAreServed, "Kafka to serve the topics");
    }

    private boolean allAreServed() {
        try {
            return !cluster.ends(cluster.partitions(List.of(Topic.values()), deadline), deadline)
                    .isEmpty();
        } catch (UnavailableException e) {
            return false;
        }
    }

    private Map<String, Map<String, String>> wantedSettings() {
        Map<String, Map<String, String>> settings = new TreeMap<>();
        Stream.of(Topic.values()).forEach(topic -> settings.put(codec.name(topic), TopicSettings.of(topic)));
        existing.stream()
                .filter(name ->
                        name.startsWith(StreamSettings.applicationId(codec) + "-") && name.endsWith("-changelog"))
                .forEach(name -> settings.put(name, TopicSettings.COMPACTED));
        return settings;
    }

    private void check(Map<String, Map<String, String>> wanted, Map<String, TopicDescription> topics, int replicas) {
        List<ConfigResource> resources = wanted.keySet().stream()
                .map(name -> new ConfigResource(ConfigResource.Type.TOPIC, name))
                .toList();
        Map<ConfigResource, Config> configs = cluster.aboutTopics(
                () -> cluster.admin().describeConfigs(resources).all(), deadline);
        List<String> refusals = new ArrayList<>();
        for (ConfigResource resource : resources) {
            String name = resource.name();
            TopicCheck check = new TopicCheck(
                    requireNonNull(wanted.get(name)),
                    requireNonNull(configs.get(resource)).entries().stream()
                            .filter(entry -> entry.value() != null)
                            .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value)),
                    replicas(requireNonNull(topics.get(name))));
            check.refusals().forEach(fault -> refusals.add("The topic " + name + " has " + fault));
            check.warnings(replicas).forEach(fault -> LOG.warn("The topic {} has {}", name, fault));
        }
        if (!refusals.isEmpty()) {
            throw new StartupException(String.join("\n", refusals));
        }
    }

    private static int replicas(TopicDescription topic) {
        return topic.partitions().stream()
                .mapToInt(partition -> partition.replicas().size())
                .min()
                .orElseThrow();
    }

    /** A trial's state lives in the changelog partition with its ledger partition's number. */
    private static void checkLedgerMatchesState(TopicDescription ledger, TopicDescription changelog) {
        int now = ledger.partitions().size();
        int before = changelog.partitions().size();
        if (now != before) {
            throw new StartupException("The topic " + ledger.name() + " has " + now
                    + " partitions, but its trials were stored under " + before
                    + ". A change splits each trial's history, so restore the topic with " + before + ".");
        }
    }

    private String changelog() {
        return StateTopics.changelog(codec, TrialStores.PARTICIPANTS);
    }
}
