package org.spillway.server.monitor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.spillway.runtime.disk.DiskMap;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.TopicFollower;
import org.spillway.topology.wire.Topic;

/** A topic of small records, read newest first, by any of the keys that each is given. The records stay in Kafka. */
public final class IndexedTopic implements AutoCloseable {
    private final KafkaCluster cluster;
    private final Topic topic;
    private final RecordFetcher fetcher;
    private final Function<byte[], Set<String>> keys;
    private final DiskMap keyed;
    private final Map<String, RecordIndex> byKey = new ConcurrentHashMap<>();
    private final TopicFollower follower;

    public IndexedTopic(KafkaCluster cluster, Topic topic, Function<byte[], Set<String>> keys, DiskMap disk) {
        this.keys = keys;
        keyed = disk;
        this.cluster = cluster;
        this.topic = topic;
        fetcher = new RecordFetcher(cluster);
        follower = new TopicFollower(cluster, List.of(topic), this::read);
    }

    private void read(ConsumerRecord<byte[], byte[]> record) {
        if (!cluster.codec().holds(topic, record.value())) {
            throw new IllegalArgumentException("not of this topic");
        }
        RecordIndex.Place place = new RecordIndex.Place(record.partition(), record.offset());
        keys.apply(record.value())
                .forEach(key -> byKey.computeIfAbsent(key, this::blank).add(place));
    }

    private RecordIndex blank(String key) {
        return new RecordIndex(keyed.within(key));
    }

    /** Starts from the last record written before the call. The cursor is how many older records remain. */
    public Page<byte[]> newestFirst(String key, String cursor, int limit, Deadline deadline) {
        long remaining = Page.cursor(cursor, Integer.MAX_VALUE);
        follower.catchUp(deadline);
        RecordIndex index = byKey.getOrDefault(key, blank(key));
        int end = (int) Math.min(index.size(), remaining);
        int start = Math.max(0, end - limit);
        List<byte[]> values = new ArrayList<>(
                fetcher.read(topic, index, Integer.toString(start), end - start).items());
        Collections.reverse(values);
        return new Page<>(values, start == 0 ? null : Integer.toString(start));
    }

    @Override
    public void close() {
        follower.close();
    }
}
