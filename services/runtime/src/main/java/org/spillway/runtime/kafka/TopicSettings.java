package org.spillway.runtime.kafka;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.config.TopicConfig;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;

/** The settings that each topic should have. New ones are created with them, and old ones are checked against them. */
final class TopicSettings {
    static final String FOR_EVER = "-1";

    static final Map<String, String> COMPACTED =
            Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);

    private TopicSettings() {}

    static Map<String, String> of(Topic topic) {
        Map<String, String> settings = new HashMap<>(
                switch (topic.retention()) {
                    case INPUT, RECORD -> keptFor(FOR_EVER);
                    case LATEST -> COMPACTED;
                    case BRIEF -> keptFor(Long.toString(Duration.ofDays(1).toMillis()));
                });
        if (topic == Topic.MODEL_RESULTS) {
            // The ledger keeps them all. Workers only answer the processors, so they never get this far ahead of them.
            settings.put(TopicConfig.RETENTION_BYTES_CONFIG, Integer.toString(64 << 20));
        }
        if (topic.retention() == Topic.Retention.LATEST || topic == Topic.MODEL_RESULTS) {
            // Kafka never compacts or trims the segment that it is writing, and by default that grows to 1 GiB.
            settings.put(TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(32 << 20));
        }
        if (topic.retention() == Topic.Retention.INPUT) {
            // An event with no time of its own is stamped on receipt, by the broker's clock and not by its sender's.
            settings.put(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime");
            // Kafka's own default, whatever the cluster's is. The ledger and dead letters must have room for more.
            settings.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, "1048588");
        } else {
            settings.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(TopicCodec.LARGEST_RESULT));
        }
        return settings;
    }

    private static Map<String, String> keptFor(String millis) {
        return Map.of(
                TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE,
                TopicConfig.RETENTION_MS_CONFIG, millis,
                TopicConfig.RETENTION_BYTES_CONFIG, FOR_EVER);
    }
}
