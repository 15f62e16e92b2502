package org.spillway.runtime.kafka;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.StreamsConfig;

/** How many copies a new topic has, and how many of them must have a write before it is acknowledged. */
public record TopicReplication(int replicas) {
    /** The fewest with which one broker can stop while every write still reaches two. */
    static final int SOUND = 3;

    public Map<String, String> topicSettings() {
        return Map.of(
                TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG,
                replicas >= SOUND ? "2" : "1",
                TopicConfig.UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG,
                "false");
    }

    /** What makes Kafka Streams create its changelogs alike. */
    public Map<String, Object> streamSettings() {
        Map<String, Object> settings = new HashMap<>();
        settings.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, replicas);
        topicSettings().forEach((name, value) -> settings.put(StreamsConfig.topicPrefix(name), value));
        return settings;
    }
}
