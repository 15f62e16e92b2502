package org.spillway.server.monitor;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.topology.wire.Topic;

/** Fetches old records from the result topics. */
final class RecordFetcher {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    /** A page of large records is cut short here, and its cursor leads on. */
    private static final long PAGE_BYTES = 16 << 20;

    /** The records wanted may lie far apart, and each seek waits for the fetch in flight. */
    private static final Map<String, Object> HOPPING = Map.of(
            ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 5, ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 256 << 10);

    private final KafkaCluster cluster;

    RecordFetcher(KafkaCluster cluster) {
        this.cluster = cluster;
    }

    /** The values along a trail, but for any that Kafka has since been told to delete. */
    Page<byte[]> read(Topic topic, RecordIndex index, String after, int limit) {
        return read(topic, index, place -> true, after, limit, (place, value) -> value);
    }

    /** Those at the places that pass a test. The cursor counts all places. */
    <T> Page<T> read(
            Topic topic,
            RecordIndex index,
            Predicate<RecordIndex.Place> wanted,
            String after,
            int limit,
            BiFunction<RecordIndex.Place, byte[], T> reader) {
        List<RecordIndex.Place> places = new ArrayList<>();
        List<Long> cursors = new ArrayList<>();
        long cursor = Page.cursor(after, 0);
        // One more than a page shows whether there is another.
        for (String next = after; next != null && places.size() <= limit; ) {
            Page<RecordIndex.Place> page = index.after(next, limit + 1);
            for (RecordIndex.Place place : page.items()) {
                if (wanted.test(place)) {
                    places.add(place);
                    cursors.add(cursor);
                }
                cursor++;
            }
            next = page.next();
        }
        List<T> items = new ArrayList<>();
        int passed = visit(
                topic,
                places.subList(0, Math.min(limit, places.size())),
                (place, value) -> items.add(reader.apply(place, value)));
        return new Page<>(items, passed < places.size() ? Long.toString(cursors.get(passed)) : null);
    }

    /** Visits the values at the first of the places, as many as make a page, and says how many places it passed. */
    int visit(Topic topic, List<RecordIndex.Place> places, BiConsumer<RecordIndex.Place, byte[]> visitor) {
        if (places.isEmpty()) {
            return 0;
        }
        Deadline deadline = Deadline.in(PATIENCE);
        Map<RecordIndex.Place, byte[]> values = new HashMap<>();
        Set<RecordIndex.Place> wanted = Set.copyOf(places);
        long bytes = 0;
        try (KafkaConsumer<byte[], byte[]> consumer = cluster.consumer(HOPPING)) {
            for (int i = 0; i < places.size(); i++) {
                if (bytes > PAGE_BYTES) {
                    return i;
                }
                RecordIndex.Place place = places.get(i);
                if (!values.containsKey(place)) {
                    TopicPartition partition =
                            new TopicPartition(cluster.codec().name(topic), place.partition());
                    consumer.assign(List.of(partition));
                    consumer.seek(partition, place.offset());
                    deadline.await(
                            () -> fetch(consumer, partition, wanted, values) > place.offset(),
                            "Kafka to give old records");
                }
                byte[] value = values.remove(place);
                if (value != null) {
                    visitor.accept(place, value);
                    bytes += value.length;
                }
            }
        } catch (KafkaException e) {
            throw new UnavailableException("Kafka is away.", e);
        }
        return places.size();
    }

    /** Keeps what is wanted of one fetch, and says how far that reached. */
    private static long fetch(
            KafkaConsumer<byte[], byte[]> consumer,
            TopicPartition partition,
            Set<RecordIndex.Place> wanted,
            Map<RecordIndex.Place, byte[]> values) {
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(500))) {
            RecordIndex.Place place = new RecordIndex.Place(record.partition(), record.offset());
            if (wanted.contains(place)) {
                values.put(place, record.value());
            }
        }
        return consumer.position(partition, PATIENCE);
    }
}
