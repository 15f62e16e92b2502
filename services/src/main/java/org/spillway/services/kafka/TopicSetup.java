package org.spillway.services.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;
import org.spillway.services.embedded.StartupException;
import org.spillway.topology.StreamSettings;
import org.spillway.topology.state.TrialStores;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.Wire;

/** Creates the topics that are missing, and refuses to start on ones that would lose data. */
public final class TopicSetup {
    private static final String FOR_EVER = "-1";
    private static final Map<String, String> KEPT = Map.of(
            TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE,
            TopicConfig.RETENTION_MS_CONFIG, FOR_EVER,
            TopicConfig.RETENTION_BYTES_CONFIG, FOR_EVER);

    private final Cluster cluster;
    private final Wire wire;
    private final Deadline deadline = Deadline.in(Duration.ofSeconds(30));

    private TopicSetup(Cluster cluster) {
        this.cluster = cluster;
        wire = cluster.wire();
    }

    /** New topics get this many partitions, and the cluster's own default number of replicas. */
    public static void run(Cluster cluster, int partitions) {
        TopicSetup setup = new TopicSetup(cluster);
        Set<String> existing = setup.deadline.await(cluster.admin().listTopics().names(), "Kafka");
        Stream.of(Topic.LEDGER, Topic.AUDIT)
                .map(setup.wire::name)
                .filter(existing::contains)
                .forEach(setup::checkIsKept);
        if (existing.contains(setup.changelog())) {
            setup.checkLedgerMatchesState(existing);
        }
        setup.create(
                Stream.of(Topic.values())
                        .filter(topic -> !existing.contains(setup.wire.name(topic)))
                        .toList(),
                partitions);
    }

    private void create(List<Topic> missing, int partitions) {
        List<NewTopic> topics = missing.stream()
                .map(topic -> new NewTopic(
                                wire.name(topic), Optional.of(topic.isAboutAccess() ? 1 : partitions), Optional.empty())
                        .configs(settings(topic)))
                .toList();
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
        deadline.await(this::allAreServed, "Kafka to serve the new topics");
    }

    private boolean allAreServed() {
        try {
            return !cluster.ends(cluster.partitions(List.of(Topic.values()), deadline), deadline)
                    .isEmpty();
        } catch (UnavailableException e) {
            return false;
        }
    }

    private static Map<String, String> settings(Topic topic) {
        Map<String, String> settings = new HashMap<>(
                switch (topic.keeping()) {
                    case INPUT, RECORD -> KEPT;
                    case LATEST -> Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
                    case BRIEF ->
                        Map.of(
                                TopicConfig.RETENTION_MS_CONFIG,
                                Long.toString(Duration.ofDays(1).toMillis()));
                });
        if (topic.keeping() == Topic.Keeping.INPUT) {
            // An event with no time of its own is stamped on receipt, by the broker's clock and not by its sender's.
            settings.put(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime");
        } else {
            settings.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(Wire.LARGEST_RESULT));
        }
        return settings;
    }

    private void checkIsKept(String name) {
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, name);
        Config actual = requireNonNull(
                deadline.await(cluster.admin().describeConfigs(List.of(topic)).all(), "Kafka")
                        .get(topic));
        new TreeMap<>(KEPT).forEach((setting, needed) -> {
            String value = actual.get(setting).value();
            if (!needed.equals(value)) {
                throw new StartupException("The topic " + name + " has " + setting + "=" + value
                        + ", so Kafka would delete a trial's history. Set " + setting + "=" + needed + " on it.");
            }
        });
    }

    /** A trial's state lives in the changelog partition with its ledger partition's number. */
    private void checkLedgerMatchesState(Set<String> existing) {
        String ledger = wire.name(Topic.LEDGER);
        if (!existing.contains(ledger)) {
            throw new StartupException("The topic " + ledger + " is gone, but state that was built from it remains in "
                    + changelog() + ". Restore the topic, or start afresh with another --topic-prefix.");
        }
        int now = partitionsOf(ledger);
        int before = partitionsOf(changelog());
        if (now != before) {
            throw new StartupException(
                    "The topic " + ledger + " has " + now + " partitions, but its trials were stored under " + before
                            + ". A change splits each trial's history, so restore the topic with " + before + ".");
        }
    }

    private int partitionsOf(String topic) {
        return requireNonNull(deadline.await(
                                cluster.admin().describeTopics(List.of(topic)).allTopicNames(), "Kafka")
                        .get(topic))
                .partitions()
                .size();
    }

    private String changelog() {
        return StreamSettings.applicationId(wire) + "-" + TrialStores.PARTICIPANTS + "-changelog";
    }
}
