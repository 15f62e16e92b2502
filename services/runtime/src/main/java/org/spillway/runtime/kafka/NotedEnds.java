package org.spillway.runtime.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.spillway.runtime.StartupException;
import org.spillway.topology.StreamSettings;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;

/**
 * How far each of the installation's topics is known to have reached, kept as the offsets of a consumer group that reads
 * nothing. A topic that ends before its note has lost records, and Kafka would give their offsets to others.
 */
public record NotedEnds(KafkaCluster cluster) {
    /** Nothing rests on these for longer than a request or a refit takes. */
    private static final Set<Topic> PASSING = Set.of(Topic.RECEIPTS, Topic.REFIT_REQUESTS);

    /** The stream's own offsets count too, since an earlier release kept no notes. */
    public List<LostOffsets> losses(Deadline deadline) {
        Map<TopicPartition, OffsetAndMetadata> noted = offsets(group(), deadline);
        Map<TopicPartition, OffsetAndMetadata> read = offsets(StreamSettings.applicationId(cluster.codec()), deadline);
        Map<TopicPartition, OffsetAndMetadata> now = ends(deadline);
        List<String> was = words(noted.get(ledger()));
        if (!was.isEmpty()
                && !was.get(0)
                        .equals(words(now.get(ledger())).stream().findFirst().orElse(""))) {
            // A restore has made all the topics anew.
            return List.of();
        }
        List<LostOffsets> lost = new ArrayList<>();
        now.forEach((partition, end) -> {
            long reached = Stream.of(noted.get(partition), read.get(partition))
                    .filter(Objects::nonNull)
                    // A leader that has been cut off and replaced is behind, and has lost nothing.
                    .filter(note ->
                            note.leaderEpoch().orElse(-1) <= end.leaderEpoch().orElse(Integer.MAX_VALUE))
                    .mapToLong(OffsetAndMetadata::offset)
                    .max()
                    .orElse(0);
            if (reached > end.offset()) {
                lost.add(new LostOffsets(partition.topic(), partition.partition(), end.offset(), reached));
            }
        });
        // Kafka forgets the offsets of a topic that is deleted, so the ledger's note also names those that had records.
        List<String> is = words(now.get(ledger()));
        was.stream()
                .filter(name -> !is.contains(name))
                .map(name -> cluster.codec().prefix() + "." + name)
                .filter(topic -> lost.stream().noneMatch(loss -> loss.topic().equals(topic)))
                .forEach(topic -> lost.add(new LostOffsets(topic, 0, 0, 1)));
        lost.sort(Comparator.comparing(LostOffsets::topic).thenComparingInt(LostOffsets::partition));
        return lost;
    }

    /** Throws {@link StartupException}, with the way to recover, if a topic has lost records. */
    public void refuseLosses() {
        List<LostOffsets> lost = losses(Deadline.in(Duration.ofSeconds(60)));
        if (!lost.isEmpty()) {
            throw new StartupException(refusal(lost));
        }
    }

    public String refusal(List<LostOffsets> lost) {
        return "Kafka has lost records that it once held: " + LostOffsets.text(lost)
                + (lost.stream().allMatch(this::isDerived)
                        ? " They can be derived again. Stop every instance, and run `spillway rebuild`."
                        : " Stop every instance. Then restore a backup, under another --topic-prefix or in a new --data-dir. `spillway backup FILE --salvage` makes one of all that can still be read or derived.");
    }

    /** Whether a rebuild makes it again. */
    public boolean isDerived(LostOffsets lost) {
        TopicCodec codec = cluster.codec();
        return StateTopics.changelogs(codec).contains(lost.topic())
                || Stream.of(Topic.FINDINGS, Topic.TRIALS, Topic.STATUSES, Topic.REPORTS_OPEN, Topic.REPORTS_CLOSED)
                        .map(codec::name)
                        .anyMatch(lost.topic()::equals);
    }

    /** Takes the topics as they are now to be whole. */
    public void note(Deadline deadline) {
        note(ends(deadline), deadline);
    }

    void note(Map<TopicPartition, OffsetAndMetadata> ends, Deadline deadline) {
        deadline.await(
                cluster.admin().alterConsumerGroupOffsets(group(), ends).all(), "Kafka to note the ends of the topics");
    }

    Map<TopicPartition, OffsetAndMetadata> ends(Deadline deadline) {
        TopicCodec codec = cluster.codec();
        List<String> names = new ArrayList<>(StateTopics.changelogs(codec));
        Stream.of(Topic.values())
                .filter(topic -> !PASSING.contains(topic))
                .map(codec::name)
                .forEach(names::add);
        names.retainAll(cluster.topicNames(deadline));
        Map<String, TopicDescription> topics = cluster.describe(names, deadline);
        Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
        topics.forEach((name, topic) -> topic.partitions()
                .forEach(one -> latest.put(new TopicPartition(name, one.partition()), OffsetSpec.latest())));
        Map<TopicPartition, OffsetAndMetadata> ends = new HashMap<>();
        deadline.await(cluster.admin().listOffsets(latest).all(), "Kafka")
                .forEach((partition, end) ->
                        ends.put(partition, new OffsetAndMetadata(end.offset(), end.leaderEpoch(), "")));
        String filled = ends.entrySet().stream()
                .filter(end -> end.getValue().offset() > 0)
                .map(end -> " " + end.getKey().topic().substring(codec.prefix().length() + 1))
                .distinct()
                .sorted()
                .collect(Collectors.joining());
        ends.computeIfPresent(
                ledger(),
                (ledger, end) -> new OffsetAndMetadata(
                        end.offset(),
                        end.leaderEpoch(),
                        requireNonNull(topics.get(ledger.topic())).topicId() + filled));
        return ends;
    }

    /** The ledger's topic id, and then the topics that have had records. */
    private static List<String> words(@Nullable OffsetAndMetadata note) {
        return note == null || note.metadata().isEmpty()
                ? List.of()
                : List.of(note.metadata().split(" ", -1));
    }

    private Map<TopicPartition, OffsetAndMetadata> offsets(String group, Deadline deadline) {
        return deadline.await(cluster.admin().listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata(), "Kafka");
    }

    private TopicPartition ledger() {
        return new TopicPartition(cluster.codec().name(Topic.LEDGER), 0);
    }

    private String group() {
        return cluster.codec().prefix() + ".ends";
    }
}
