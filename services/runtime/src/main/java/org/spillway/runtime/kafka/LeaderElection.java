package org.spillway.runtime.kafka;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.RangeAssignor;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.topology.wire.Topic;

/**
 * Picks one of several instances for a job: the member of a consumer group that is given a topic's first partition. It
 * is the instance with the lowest id, so jobs that the same instances stand for go to the same one.
 */
public final class LeaderElection implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LeaderElection.class);
    private static final Duration POLL = Duration.ofSeconds(1);

    /** Under the five minutes for which a group waits for a member. */
    private static final Duration LONGEST_HANDOVER = Duration.ofMinutes(4);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final TopicPartition seat;
    private final Lock working = new ReentrantLock();
    private final Thread thread = new Thread(this::stand, "election");
    private final Runnable onElected;
    private volatile boolean leading;

    /** Nothing is read from the topic. */
    public LeaderElection(KafkaCluster cluster, Topic topic, String job, String instance, Runnable onElected) {
        this.onElected = onElected;
        seat = new TopicPartition(cluster.codec().name(topic), 0);
        consumer = cluster.member(
                seat.topic() + "." + job,
                instance,
                Map.of(ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG, RangeAssignor.class.getName()));
        thread.start();
    }

    public boolean isLeading() {
        return leading;
    }

    /** Does the work if this instance leads, and says whether it did. A handover waits for the work to end. */
    public boolean ifLeading(Runnable work) {
        working.lock();
        try {
            boolean leads = leading;
            if (leads) {
                work.run();
            }
            return leads;
        } finally {
            working.unlock();
        }
    }

    private void stand() {
        try {
            consumer.subscribe(List.of(seat.topic()), new Handover());
            while (!Thread.currentThread().isInterrupted()) {
                try {
                    consumer.poll(POLL);
                } catch (InterruptException e) {
                    break;
                } catch (KafkaException e) {
                    LOG.warn("Could not take part in an election, and will try again: {}", e.toString());
                    LockSupport.parkNanos(POLL.toNanos());
                }
            }
        } finally {
            leading = false;
            KafkaCluster.leave(consumer);
        }
    }

    @Override
    public void close() {
        thread.interrupt();
        try {
            thread.join(TimeUnit.SECONDS.toMillis(3));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private final class Handover implements ConsumerRebalanceListener {
        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            consumer.pause(partitions);
            if (partitions.contains(seat)) {
                leading = true;
                onElected.run();
            }
        }

        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            leading = false;
            try {
                if (working.tryLock(LONGEST_HANDOVER.toSeconds(), TimeUnit.SECONDS)) {
                    working.unlock();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
