package org.spillway.admin.archive;

import org.spillway.topology.wire.Topic;

/** One piece of a backup. */
public sealed interface Item permits Row, Item.Described, Item.Extent, Item.Place {

    /** A schema, which comes before the first row that names it. That row is of the topic. */
    record Described(SchemaRef ref, Topic topic, String text) implements Item {}

    /** A partition, and the offset before which it was copied. */
    record Extent(Topic topic, int partition, long end) implements Item {}

    /** The next offset that a consumer group is to read. The group's name lacks the topics' prefix. */
    record Place(String group, Topic topic, int partition, long offset) implements Item {}
}
