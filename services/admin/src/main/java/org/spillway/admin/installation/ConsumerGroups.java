package org.spillway.admin.installation;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.topology.StreamSettings;
import org.spillway.trial.input.InputException;

/** The consumer groups of a site. */
public record ConsumerGroups(Installation installation) {

    /** The stream's own. */
    public String processor() {
        return StreamSettings.applicationId(installation.codec());
    }

    /** Those of the stream, the workers, the sinks and the sources. Another installation's prefix may start with this one. */
    public List<String> all() {
        List<String> own = List.of(processor(), installation.codec().prefix() + ".workers");
        List<String> topics = installation.ownNames();
        return Installation.patience().await(installation.admin().listGroups().all(), "Kafka").stream()
                .map(GroupListing::groupId)
                .filter(group ->
                        own.contains(group) || topics.stream().anyMatch(topic -> group.startsWith(topic + ".")))
                .sorted()
                .toList();
    }

    public Map<TopicPartition, Long> places(String group) {
        Map<TopicPartition, Long> places = new HashMap<>();
        Installation.patience()
                .await(installation.admin().listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata(), "Kafka")
                .forEach((partition, place) -> {
                    if (place != null) {
                        places.put(partition, place.offset());
                    }
                });
        return places;
    }

    public void move(String group, Map<TopicPartition, Long> places) {
        if (!places.isEmpty()) {
            Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
            places.forEach((partition, offset) -> offsets.put(partition, new OffsetAndMetadata(offset)));
            Installation.patience()
                    .await(
                            installation
                                    .admin()
                                    .alterConsumerGroupOffsets(group, offsets)
                                    .all(),
                            "Kafka to move the group " + group);
        }
    }

    /**
     * Refuses if the service runs. A member that has stopped stays in its group until its session ends.
     *
     * @param patience how long to wait for that
     */
    public void checkIsStopped(Duration patience) {
        if (installation.folder().isPresent()) {
            // The folder's lock is held, so they are certainly gone.
            active().forEach(this::dismiss);
        }
        Deadline given = Deadline.in(patience);
        Deadline.in(patience.plusMinutes(1)).await(() -> given.hasPassed() || active().isEmpty(), "Kafka");
        List<String> active = active();
        if (!active.isEmpty()) {
            throw new InputException("Spillway is running: the consumer group " + active.get(0)
                    + " has members. Stop every instance first.");
        }
    }

    private void dismiss(String group) {
        try {
            Installation.patience()
                    .await(
                            installation
                                    .admin()
                                    .removeMembersFromConsumerGroup(group, new RemoveMembersFromConsumerGroupOptions())
                                    .all(),
                            "Kafka");
        } catch (UnavailableException e) {
            // Their sessions may have ended meanwhile.
            if (active().contains(group)) {
                throw e;
            }
        }
    }

    private List<String> active() {
        return all().stream().filter(this::hasMembers).toList();
    }

    private boolean hasMembers(String group) {
        try {
            return !requireNonNull(Installation.patience()
                            .await(
                                    installation
                                            .admin()
                                            .describeConsumerGroups(List.of(group))
                                            .all(),
                                    "Kafka")
                            .get(group))
                    .members()
                    .isEmpty();
        } catch (UnavailableException e) {
            if (e.getCause() instanceof GroupIdNotFoundException) {
                return false;
            }
            throw e;
        }
    }
}
