package org.spillway.admin.verify;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.spillway.admin.archive.TopicRecord;
import org.spillway.topology.wire.Topic;

/** The records of an installation or of a backup. Each partition's come in order. */
interface TopicRows {
    void read(List<Topic> topics, Consumer<TopicRecord> reader) throws IOException;
}
