package org.spillway.admin.archive;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.generic.GenericRecord;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.input.Spelling;

/** Where a record lies. */
public record RecordPosition(Topic topic, int partition, long offset) {

    /** The record that a ledger entry or a dead letter was made from, under whatever prefix its topic then had. */
    public static Optional<RecordPosition> namedBy(GenericRecord made) {
        if (Stream.of("source_topic", "source_partition", "source_offset").allMatch(made::hasField)
                && made.get("source_partition") instanceof Integer partition
                && made.get("source_offset") instanceof Long offset) {
            return topic(String.valueOf(made.get("source_topic")))
                    .map(topic -> new RecordPosition(topic, partition, offset));
        }
        return Optional.empty();
    }

    /** The topic with this name, with any prefix or none. */
    static Optional<Topic> topic(String name) {
        return Optional.ofNullable(TOPICS.get(name.substring(name.lastIndexOf('.') + 1)));
    }

    private static final Map<String, Topic> TOPICS =
            Stream.of(Topic.values()).collect(Collectors.toMap(Spelling::of, topic -> topic));
}
