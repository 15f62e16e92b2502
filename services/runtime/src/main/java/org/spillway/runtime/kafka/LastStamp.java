package org.spillway.runtime.kafka;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.event.EventType;
import org.spillway.trial.event.Times;

/** Finds where stamps must go on from, so that they never go back when the clock does. */
public final class LastStamp {
    private static final Logger LOG = LoggerFactory.getLogger(LastStamp.class);

    /** The events of one request are stamped a microsecond apart. */
    private static final Duration ONE_REQUEST = Duration.ofSeconds(1);

    private LastStamp() {}

    /** In microseconds. Unless Kafka holds input that was received later than it is now, it is long ago. */
    public static long of(KafkaCluster cluster) {
        Deadline deadline = Deadline.in(Duration.ofSeconds(60));
        Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
        cluster.partitions(Stream.of(EventType.values()).map(Topic::of).toList(), deadline)
                .forEach(partition -> latest.put(partition, OffsetSpec.maxTimestamp()));
        Instant last = Instant.ofEpochMilli(
                deadline.await(cluster.admin().listOffsets(latest).all(), "Kafka").values().stream()
                        .mapToLong(ListOffsetsResult.ListOffsetsResultInfo::timestamp)
                        .max()
                        .orElse(0));
        if (!last.isAfter(cluster.clock().instant().plus(ONE_REQUEST))) {
            return Long.MIN_VALUE;
        }
        LOG.warn(
                "Events were received at {}, which by this machine's clock is still to come. Until then, those with no date are stamped from that time on.",
                last);
        return Times.micros(last.plus(ONE_REQUEST));
    }
}
