package org.spillway.runtime.kafka;

import java.time.Duration;
import java.util.Collection;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.spillway.runtime.StartupException;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.input.Spelling;

/** An empty topic which says that a restore has begun and not ended, how far it has come, and from which backup. */
public enum RestoreMarker {
    /** An erasure is deleting the topics that the backup will replace. */
    CLEARING,
    RESTORING;

    private static final int DIGITS = 16;

    public String topic(TopicCodec codec, String checksum) {
        return start(codec) + checksum.substring(0, DIGITS);
    }

    private String start(TopicCodec codec) {
        return codec.prefix() + "." + Spelling.of(this) + ".";
    }

    /** Throws {@link StartupException} if the installation has a mark. */
    public static void refuse(KafkaCluster cluster) {
        refuse(cluster.codec(), cluster.topicNames(Deadline.in(Duration.ofSeconds(30))));
    }

    public static void refuse(TopicCodec codec, Collection<String> topics) {
        for (String topic : topics) {
            if (Stream.of(values())
                    .anyMatch(mark -> topic.matches(Pattern.quote(mark.start(codec)) + "[0-9a-f]{" + DIGITS + "}"))) {
                throw new StartupException("A restore or an erasure of the topics " + codec.prefix()
                        + ".* has not finished. " + "Run `spillway restore` on the backup whose checksum starts "
                        + topic.substring(topic.length() - DIGITS) + ".");
            }
        }
    }
}
