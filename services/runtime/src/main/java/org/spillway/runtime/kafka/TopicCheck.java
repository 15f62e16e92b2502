package org.spillway.runtime.kafka;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_COMPACT;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_DELETE;
import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG;
import static org.spillway.runtime.kafka.TopicSettings.FOR_EVER;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Compares the settings that a topic has with those that it should have. Each finding follows "The topic has". */
record TopicCheck(Map<String, String> wanted, Map<String, String> actual, int replicas) {

    /** The settings under which Kafka would lose what it has acknowledged. */
    List<String> refusals() {
        List<String> found = new ArrayList<>();
        if (limits(wanted).isEmpty()) {
            for (String limit : limits(actual)) {
                String loss = "Kafka would delete a trial's history";
                found.add(compacts(wanted) ? differs(CLEANUP_POLICY_CONFIG, loss) : mend(limit, loss, FOR_EVER));
            }
        }
        if (compacts(actual) && !compacts(wanted)) {
            found.add(differs(CLEANUP_POLICY_CONFIG, "Kafka would keep only each trial's last record"));
        }
        if (replicas > 1 && "true".equals(actual.get(UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG))) {
            found.add(mend(
                    UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG,
                    "a replica that lacks acknowledged records could become the leader",
                    "false"));
        }
        return found.stream().distinct().toList();
    }

    /** The settings that are a risk, on a cluster where a topic should have so many replicas. */
    List<String> warnings(int replicasWanted) {
        List<String> found = new ArrayList<>();
        if (replicas < replicasWanted) {
            found.add("a replication factor of " + replicas + ", so it survives the loss of fewer brokers than it "
                    + "could. Reassign its partitions to " + replicasWanted + " replicas.");
        }
        long inSync = number(actual, MIN_IN_SYNC_REPLICAS_CONFIG);
        if (replicas >= TopicReplication.SOUND && inSync == 1) {
            found.add(mend(MIN_IN_SYNC_REPLICAS_CONFIG, "a write may be acknowledged with one copy", "2"));
        } else if (replicas > 1 && inSync >= replicas) {
            found.add(mend(
                    MIN_IN_SYNC_REPLICAS_CONFIG,
                    "writes stop when any one broker does",
                    Integer.toString(replicas - 1)));
        }
        if (actual.containsKey(MAX_MESSAGE_BYTES_CONFIG)
                && number(actual, MAX_MESSAGE_BYTES_CONFIG) < number(wanted, MAX_MESSAGE_BYTES_CONFIG)) {
            found.add(differs(MAX_MESSAGE_BYTES_CONFIG, "a large record would be refused, which can stop the stream"));
        }
        if (compacts(wanted) && !compacts(actual)) {
            found.add(differs(CLEANUP_POLICY_CONFIG, "it grows without bound"));
        }
        String clock = wanted.get(MESSAGE_TIMESTAMP_TYPE_CONFIG);
        if (clock != null && !clock.equals(actual.getOrDefault(MESSAGE_TIMESTAMP_TYPE_CONFIG, clock))) {
            found.add(differs(MESSAGE_TIMESTAMP_TYPE_CONFIG, "an event with no time is stamped by its sender's clock"));
        }
        return found;
    }

    /** The settings by which old records are deleted. */
    private static List<String> limits(Map<String, String> settings) {
        boolean deletes = settings.getOrDefault(CLEANUP_POLICY_CONFIG, "").contains(CLEANUP_POLICY_DELETE);
        return Stream.of(RETENTION_MS_CONFIG, RETENTION_BYTES_CONFIG)
                .filter(limit -> deletes && number(settings, limit) >= 0)
                .toList();
    }

    private static boolean compacts(Map<String, String> settings) {
        return settings.getOrDefault(CLEANUP_POLICY_CONFIG, "").contains(CLEANUP_POLICY_COMPACT);
    }

    private static long number(Map<String, String> settings, String name) {
        return Long.parseLong(settings.getOrDefault(name, "-1"));
    }

    private String differs(String setting, String harm) {
        return mend(setting, harm, String.valueOf(wanted.get(setting)));
    }

    private String mend(String setting, String harm, String right) {
        return setting + "=" + actual.get(setting) + ", so " + harm + ". Set " + setting + "=" + right + " on it.";
    }
}
