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
import org.spillway.admin.archive.BackupItem;
import org.spillway.admin.installation.Installation;
import org.spillway.admin.installation.TopicReader;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.RestoreMarker;
import org.spillway.runtime.kafka.TopicSetup;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.input.InputException;

/** The topics that a backup is restored into. Each gets as many partitions as it had, so that every key stays in its own. */
final class RestoreTopics {
    private final Installation installation;
    private final TopicCodec codec;
    private final BackupFile backup;
    private final Map<Topic, Integer> widths = new EnumMap<>(Topic.class);

    RestoreTopics(Installation installation, BackupFile backup) {
        this.backup = backup;
        this.installation = installation;
        codec = installation.codec();
        backup.all(BackupItem.PartitionEnd.class)
                .forEach(extent -> widths.merge(extent.topic(), extent.partition() + 1, Math::max));
    }

    /** Topics that were made beforehand will do, if they have never had a record. */
    void checkIsEmpty() {
        Set<String> names = installation.topicNames();
        RestoreMarker.refuse(installation.cluster());
        installation.ownNames().stream()
                .filter(names::contains)
                .filter(name -> installation.ends(name).values().stream().anyMatch(end -> end > 0))
                .findFirst()
                .ifPresent(name -> {
                    throw new InputException(
                            "The topic " + name
                                    + " has records, and a restore never replaces any. Choose a new --data-dir, or another --topic-prefix.");
                });
        widths.forEach((topic, width) -> {
            if (names.contains(codec.name(topic))
                    && installation.partitions(codec.name(topic)).size() > width) {
                throw new InputException("The topic " + codec.name(topic) + " has more partitions than the backup's "
                        + width + ". It is empty, so delete it.");
            }
        });
    }

    /** Refuses if a topic has been written to since the backup was taken from it, since to delete it would lose that. */
    void checkIsAllInBackup() {
        List<Topic> present = installation.topics();
        Map<TopicPartition, Long> copied = new HashMap<>();
        backup.all(BackupItem.PartitionEnd.class)
                .forEach(extent ->
                        copied.put(new TopicPartition(codec.name(extent.topic()), extent.partition()), extent.end()));
        Map<TopicPartition, Long> ends = new HashMap<>();
        widths.keySet().stream()
                .filter(present::contains)
                .forEach(topic -> ends.putAll(installation.ends(codec.name(topic))));
        try (TopicReader logs = new TopicReader(installation)) {
            logs.rows(copied, ends, row -> {
                throw new InputException(
                        "The topic " + codec.name(row.topic())
                                + " has been written to since the erasure began, so it was not deleted. Stop every instance and every producer.");
            });
        }
    }

    /** An event with no time of its own takes its record's, so for now the input topics must keep the times that they are sent. */
    void prepare(@Nullable Integer replicas) {
        finish();
        TopicSetup.run(
                installation.cluster(),
                widths.entrySet().stream()
                        .filter(width -> !width.getKey().isWrittenByTheApi())
                        .mapToInt(Map.Entry::getValue)
                        .min()
                        .orElse(1),
                replicas);
        widths.forEach((topic, width) -> {
            String name = codec.name(topic);
            if (installation.partitions(name).size() < width) {
                Installation.patience()
                        .await(
                                installation
                                        .admin()
                                        .createPartitions(Map.of(name, NewPartitions.increaseTo(width)))
                                        .all(),
                                "Kafka to widen the topic " + name);
                installation.awaitPartitions(name, width);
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
        installation.topics().stream()
                .filter(Topic.inputs()::contains)
                .forEach(topic -> changes.put(
                        new ConfigResource(ConfigResource.Type.TOPIC, codec.name(topic)),
                        List.of(new AlterConfigOp(new ConfigEntry(setting, clock), AlterConfigOp.OpType.SET))));
        Deadline deadline = Installation.patience();
        String awaited = "Kafka to set " + setting + " on the input topics";
        deadline.await(installation.admin().incrementalAlterConfigs(changes).all(), awaited);
        deadline.await(
                () ->
                        deadline
                                .await(
                                        installation
                                                .admin()
                                                .describeConfigs(changes.keySet())
                                                .all(),
                                        awaited)
                                .values()
                                .stream()
                                .allMatch(config ->
                                        clock.equals(config.get(setting).value())),
                awaited);
    }
}
