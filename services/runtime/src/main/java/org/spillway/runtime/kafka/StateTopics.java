package org.spillway.runtime.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.spillway.topology.StreamSettings;
import org.spillway.topology.state.TrialStores;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;

/** The topics that the stream's local stores are a copy of. */
public record StateTopics(KafkaCluster cluster) {

    public static List<String> changelogs(TopicCodec codec) {
        return TrialStores.builders().stream()
                .map(store -> changelog(codec, store.name()))
                .toList();
    }

    public static String changelog(TopicCodec codec, String store) {
        return StreamSettings.applicationId(codec) + "-" + store + "-changelog";
    }

    /** Changes when the ledger or a changelog is made anew, though its name does not. */
    String identity() {
        Deadline deadline = Deadline.in(Duration.ofSeconds(30));
        List<String> names = new ArrayList<>(changelogs(cluster.codec()));
        names.retainAll(cluster.topicNames(deadline));
        names.add(cluster.codec().name(Topic.LEDGER));
        return cluster.describe(names, deadline).values().stream()
                .map(topic -> topic.name() + " " + topic.topicId() + "\n")
                .sorted()
                .collect(Collectors.joining());
    }
}
