package org.spillway.admin.archive;

import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.report.View;

/** One piece of a backup. */
public sealed interface BackupItem
        permits TopicRecord, BackupItem.SchemaDefinition, BackupItem.PartitionEnd, BackupItem.GroupOffset {

    /** A schema, which comes before the first row that names it. That row is of the topic. */
    record SchemaDefinition(SchemaRef ref, Topic topic, String text) implements BackupItem {}

    /** A partition, and the offset before which it was copied. */
    record PartitionEnd(Topic topic, int partition, long end) implements BackupItem {}

    /** The next offset that a consumer group is to read. The group's name lacks the topics' prefix. */
    record GroupOffset(String group, Topic topic, int partition, long offset) implements BackupItem {
        /** Empty unless it is how far one of the installation's sinks has had the alerts. */
        public static Optional<GroupOffset> ofSink(
                String group, TopicPartition partition, long offset, TopicCodec codec) {
            return Stream.of(View.values())
                    .map(Topic::alerts)
                    .filter(topic ->
                            codec.name(topic).equals(partition.topic()) && group.startsWith(partition.topic() + "."))
                    .map(topic -> new GroupOffset(
                            group.substring(codec.prefix().length() + 1), topic, partition.partition(), offset))
                    .findFirst();
        }
    }
}
