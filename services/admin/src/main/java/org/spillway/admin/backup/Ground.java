package org.spillway.admin.backup;

import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.jspecify.annotations.Nullable;
import org.spillway.admin.archive.BackupFile;
import org.spillway.admin.archive.Item;
import org.spillway.admin.installation.Logs;
import org.spillway.admin.installation.Site;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.RestoreMark;
import org.spillway.runtime.kafka.TopicSetup;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.Wire;
import org.spillway.trial.input.InputException;

/** The topics that a backup is restored into. Each gets as many partitions as it had, so that every key stays in its own. */
final class Ground {
    private final Site site;
    private final Wire wire;
    private final BackupFile backup;
    private final Map<Topic, Integer> widths = new EnumMap<>(Topic.class);

    Ground(Site site, BackupFile backup) {
        this.backup = backup;
        this.site = site;
        wire = site.wire();
        backup.all(Item.Extent.class)
                .forEach(extent -> widths.merge(extent.topic(), extent.partition() + 1, Math::max));
    }

    /** Topics that were made beforehand will do, if they have never had a record. */
    void checkIsEmpty() {
        Set<String> names = site.topicNames();
        RestoreMark.refuse(site.cluster());
        site.ownNames().stream()
                .filter(names::contains)
                .filter(name -> site.ends(name).values().stream().anyMatch(end -> end > 0))
                .findFirst()
                .ifPresent(name -> {
                    throw new InputException(
                            "The topic " + name
                                    + " has records, and a restore never replaces any. Choose a new --data-dir, or another --topic-prefix.");
                });
        widths.forEach((topic, width) -> {
            if (names.contains(wire.name(topic))
                    && site.partitions(wire.name(topic)).size() > width) {
                throw new InputException("The topic " + wire.name(topic) + " has more partitions than the backup's "
                        + width + ". It is empty, so delete it.");
            }
        });
    }

    /** Refuses if a topic has been written to since the backup was taken from it, since to delete it would lose that. */
    void checkIsAllInBackup() {
        List<Topic> present = site.topics();
        Map<TopicPartition, Long> copied = new HashMap<>();
        backup.all(Item.Extent.class)
                .forEach(extent ->
                        copied.put(new TopicPartition(wire.name(extent.topic()), extent.partition()), extent.end()));
        Map<TopicPartition, Long> ends = new HashMap<>();
        widths.keySet().stream().filter(present::contains).forEach(topic -> ends.putAll(site.ends(wire.name(topic))));
        try (Logs logs = new Logs(site)) {
            logs.rows(copied, ends, row -> {
                throw new InputException(
                        "The topic " + wire.name(row.topic())
                                + " has been written to since the erasure began, so it was not deleted. Stop every instance and every producer.");
            });
        }
    }

    /** An event with no time of its own takes its record's, so for now the input topics must keep the times that they are sent. */
    void prepare(@Nullable Integer replicas) {
        finish();
        TopicSetup.run(
                site.cluster(),
                widths.entrySet().stream()
                        .filter(width -> !width.getKey().isAboutAccess())
                        .mapToInt(Map.Entry::getValue)
                        .min()
                        .orElse(1),
                replicas);
        widths.forEach((topic, width) -> {
            String name = wire.name(topic);
            if (site.partitions(name).size() < width) {
                Site.patience()
                        .await(
                                site.admin()
                                        .createPartitions(Map.of(name, NewPartitions.increaseTo(width)))
                                        .all(),
                                "Kafka to widen the topic " + name);
                site.awaitPartitions(name, width);
            }
        });
        stampInputBy("CreateTime");
    }

    void finish() {
        stampInputBy("LogAppendTime");
    }

    private void stampInputBy(String clock) {
        String setting = TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG;
        Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
        site.topics().stream()
                .filter(Topic.inputs()::contains)
                .forEach(topic -> changes.put(
                        new ConfigResource(ConfigResource.Type.TOPIC, wire.name(topic)),
                        List.of(new AlterConfigOp(new ConfigEntry(setting, clock), AlterConfigOp.OpType.SET))));
        Deadline deadline = Site.patience();
        String awaited = "Kafka to set " + setting + " on the input topics";
        deadline.await(site.admin().incrementalAlterConfigs(changes).all(), awaited);
        deadline.await(
                () -> deadline
                        .await(site.admin().describeConfigs(changes.keySet()).all(), awaited)
                        .values()
                        .stream()
                        .allMatch(config -> clock.equals(config.get(setting).value())),
                awaited);
    }
}
