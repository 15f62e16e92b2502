package org.spillway.runtime.kafka;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.kafka.common.TopicPartition;

/**
 * Offsets of one partition that Kafka once held, and no longer gives.
 *
 * @param to the first offset after them. If it equals {@code from}, the files are damaged but no record is gone
 */
public record LostOffsets(String topic, int partition, long from, long to) {
    public TopicPartition place() {
        return new TopicPartition(topic, partition);
    }

    public String text() {
        return place()
                + (from == to
                        ? " is damaged, though it lacks no record"
                        : to - from == 1
                                ? " has lost offset " + from
                                : " has lost offsets " + from + " to " + (to - 1));
    }

    /** A few of them, in a sentence. */
    public static String text(List<LostOffsets> lost) {
        int shown = 5;
        return lost.stream().limit(shown).map(LostOffsets::text).collect(Collectors.joining("; "))
                + (lost.size() > shown ? "; and there are " + (lost.size() - shown) + " more such places." : ".");
    }
}
