package org.spillway.runtime.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.spillway.topology.wire.Topic;

class TopicCheckTest {
    /** A topic as Spillway creates it, where the broker's default retention is a week, with one setting changed. */
    private static TopicCheck check(Topic topic, int replicas, String change) {
        Map<String, String> actual = new HashMap<>(Map.of("retention.ms", "604800000", "retention.bytes", "-1"));
        actual.putAll(TopicSettings.of(topic));
        actual.putAll(new TopicReplication(replicas).topicSettings());
        actual.put(change.split("=", 2)[0], change.split("=", 2)[1]);
        return new TopicCheck(TopicSettings.of(topic), actual, replicas);
    }

    @ParameterizedTest
    @EnumSource(Topic.class)
    void whatSpillwayCreatesPasses(Topic topic) {
        for (int replicas = 1; replicas <= 5; replicas++) {
            assertThat(check(topic, replicas, "segment.ms=1").refusals()).isEmpty();
            assertThat(check(topic, replicas, "segment.ms=1").warnings(replicas))
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        LEDGER   | retention.ms=604800000              | retention.ms=-1
        AUDIT    | retention.bytes=1000000             | retention.bytes=-1
        OUTCOMES | retention.ms=0                      | retention.ms=-1
        LOOKS    | cleanup.policy=compact              | cleanup.policy=delete
        TOKENS   | cleanup.policy=delete               | cleanup.policy=compact
        TRIALS   | cleanup.policy=compact,delete       | cleanup.policy=compact
        LEDGER   | unclean.leader.election.enable=true | unclean.leader.election.enable=false
        """)
    void whatLosesDataIsRefusedWithItsCure(Topic topic, String change, String cure) {
        assertThat(check(topic, 3, change).refusals())
                .singleElement()
                .asString()
                .startsWith(change)
                .endsWith("Set " + cure + " on it.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        LEDGER   | 3 | min.insync.replicas=1             | Set min.insync.replicas=2
        LEDGER   | 3 | min.insync.replicas=3             | Set min.insync.replicas=2
        LEDGER   | 1 | unclean.leader.election.enable=true | to 3 replicas
        LOOKS    | 3 | max.message.bytes=1048588         | Set max.message.bytes=25165824
        OUTCOMES | 3 | message.timestamp.type=CreateTime | Set message.timestamp.type=LogAppendTime
        """)
    void aLesserFaultIsOnlyAWarning(Topic topic, int replicas, String change, String cure) {
        assertThat(check(topic, replicas, change).refusals()).isEmpty();
        assertThat(check(topic, replicas, change).warnings(3))
                .singleElement()
                .asString()
                .contains(cure);
    }

    @Test
    void changelogsAreReplicatedAsTheOtherTopicsAre() {
        assertThat(new TopicReplication(3).streamSettings())
                .containsEntry("replication.factor", 3)
                .containsEntry("topic.min.insync.replicas", "2");
    }
}
