package org.spillway.admin.mend;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.spillway.admin.archive.TopicRecord;
import org.spillway.runtime.kafka.LostOffsets;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;

/** The same remains, by Spillway's own topics. */
record RemainingTopics(Remains remains, TopicCodec codec) {
    List<TopicPartition> partitions(String topic) {
        return remains.ends().keySet().stream()
                .filter(partition -> partition.topic().equals(topic))
                .sorted(Comparator.comparingInt(TopicPartition::partition))
                .toList();
    }

    List<TopicPartition> partitions(Topic topic) {
        return partitions(codec.name(topic));
    }

    long end(TopicPartition partition) {
        return remains.ends().getOrDefault(partition, 0L);
    }

    /** Those that have taken offsets, in order. */
    List<LostOffsets> losses(String topic) {
        return remains.losses().stream()
                .filter(lost -> lost.topic().equals(topic) && lost.from() < lost.to())
                .toList();
    }

    List<LostOffsets> losses(Topic topic) {
        return losses(codec.name(topic));
    }

    void rows(Topic topic, Consumer<TopicRecord> reader) {
        partitions(topic).forEach(partition -> rows(partition, reader));
    }

    /** But for padding. */
    void rows(TopicPartition partition, Consumer<TopicRecord> reader) {
        remains.read(partition, record -> {
            TopicRecord row = TopicRecord.of(record, codec);
            if (!row.isPadding()) {
                reader.accept(row);
            }
        });
    }

    int partitionOf(String trial, Topic topic) {
        return TopicCodec.partitionOf(trial, partitions(topic).size());
    }
}
