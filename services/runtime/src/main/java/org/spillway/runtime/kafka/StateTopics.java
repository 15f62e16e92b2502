package org.spillway.runtime.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.spillway.topology.StreamSettings;
import org.spillway.topology.state.TrialStores;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.Wire;

/** The topics that the stream's local stores are a copy of. */
public record StateTopics(Cluster cluster) {

    public static List<String> changelogs(Wire wire) {
        return TrialStores.builders().stream()
                .map(store -> changelog(wire, store.name()))
                .toList();
    }

    public static String changelog(Wire wire, String store) {
        return StreamSettings.applicationId(wire) + "-" + store + "-changelog";
    }

    /** Changes when the ledger or a changelog is made anew, though its name does not. */
    String identity() {
        Deadline deadline = Deadline.in(Duration.ofSeconds(30));
        List<String> names = new ArrayList<>(changelogs(cluster.wire()));
        names.retainAll(cluster.topicNames(deadline));
        names.add(cluster.wire().name(Topic.LEDGER));
        return cluster.describe(names, deadline).values().stream()
                .map(topic -> topic.name() + " " + topic.topicId() + "\n")
                .sorted()
                .collect(Collectors.joining());
    }
}
