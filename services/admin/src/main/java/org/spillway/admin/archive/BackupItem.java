package org.spillway.admin.archive;

import org.spillway.topology.wire.Topic;

/** One piece of a backup. */
public sealed interface BackupItem
        permits TopicRecord, BackupItem.SchemaDefinition, BackupItem.PartitionEnd, BackupItem.GroupOffset {

    /** A schema, which comes before the first row that names it. That row is of the topic. */
    record SchemaDefinition(SchemaRef ref, Topic topic, String text) implements BackupItem {}

    /** A partition, and the offset before which it was copied. */
    record PartitionEnd(Topic topic, int partition, long end) implements BackupItem {}

    /** The next offset that a consumer group is to read. The group's name lacks the topics' prefix. */
    record GroupOffset(String group, Topic topic, int partition, long offset) implements BackupItem {}
}
