package org.spillway.runtime.kafka;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.topology.wire.Topic;

/** Reads some topics from their start, and goes on reading, on a thread of its own. */
public final class TopicFollower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TopicFollower.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final String AWAITED = "the latest results to be read";

    private final KafkaCluster cluster;
    private final List<TopicPartition> partitions;
    private final Consumer<ConsumerRecord<byte[], byte[]>> reader;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Map<TopicPartition, Long> positions = new ConcurrentHashMap<>();
    private final Thread thread = new Thread(this::follow, "follower");
    private volatile boolean closed;

    public TopicFollower(
            KafkaCluster cluster, Collection<Topic> topics, Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        this.cluster = cluster;
        this.reader = reader;
        partitions = cluster.partitions(topics, Deadline.in(Duration.ofSeconds(30)));
        // It never seeks, and closes without waiting, so it need not ask an idle broker often.
        consumer = cluster.consumer(Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 1000));
        consumer.assign(partitions);
        thread.start();
    }

    /** Waits until the reader has had every record written before this call. */
    public void catchUp(Deadline deadline) {
        Map<TopicPartition, Long> ends = cluster.ends(partitions, deadline);
        deadline.await(() -> hasReached(ends), AWAITED);
    }

    /** The same for a backlog of any size: it gives up only when nothing has been read for so long. */
    public void catchUp(Duration patience) {
        Map<TopicPartition, Long> ends = cluster.ends(partitions, Deadline.in(patience));
        while (!hasReached(ends)) {
            Map<TopicPartition, Long> before = Map.copyOf(positions);
            Deadline.in(patience).await(() -> hasReached(ends) || !before.equals(positions), AWAITED);
        }
    }

    private boolean hasReached(Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream().allMatch(end -> positions.getOrDefault(end.getKey(), 0L) >= end.getValue());
    }

    private void follow() {
        try {
            while (!closed) {
                try {
                    consumer.poll(POLL).forEach(this::read);
                    partitions.forEach(partition -> positions.put(partition, consumer.position(partition)));
                } catch (WakeupException e) {
                    return;
                } catch (KafkaException e) {
                    LOG.warn("Could not read results, and will try again: {}", e.toString());
                    LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
                }
            }
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private void read(ConsumerRecord<byte[], byte[]> record) {
        try {
            reader.accept(record);
        } catch (RuntimeException e) {
            // The message might quote a closed record.
            LOG.warn(
                    "Passed over {}-{} offset {}: {}",
                    record.topic(),
                    record.partition(),
                    record.offset(),
                    e.getClass().getSimpleName());
        }
    }

    @Override
    public void close() {
        closed = true;
        consumer.wakeup();
        try {
            thread.join(TimeUnit.SECONDS.toMillis(5));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
