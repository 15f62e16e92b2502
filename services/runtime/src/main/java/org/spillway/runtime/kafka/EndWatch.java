package org.spillway.runtime.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps {@link NotedEnds} up to date while the service runs, and stops all writing if a topic loses records meanwhile. */
public final class EndWatch {
    private static final Logger LOG = LoggerFactory.getLogger(EndWatch.class);

    /** A cluster forgets offsets that are not committed again within some days. */
    private static final Duration RENEWAL = Duration.ofHours(1);

    private final NotedEnds notes;
    private final KafkaReachability reachability;
    private Map<TopicPartition, OffsetAndMetadata> noted = Map.of();
    private Deadline renewal = Deadline.in(Duration.ZERO);

    public EndWatch(KafkaCluster cluster, KafkaReachability reachability) {
        notes = new NotedEnds(cluster);
        this.reachability = reachability;
    }

    public synchronized void check(Deadline deadline) {
        try {
            Map<TopicPartition, OffsetAndMetadata> ends = notes.ends(deadline);
            if (reachability.loss() != null || (ends.equals(noted) && !renewal.hasPassed())) {
                return;
            }
            List<LostOffsets> lost = notes.losses(deadline);
            if (!lost.isEmpty()) {
                LOG.error(notes.refusal(lost));
                reachability.lose(notes.refusal(lost));
                return;
            }
            notes.note(ends, deadline);
            noted = ends;
            renewal = Deadline.in(RENEWAL);
        } catch (UnavailableException e) {
            LOG.debug("The ends of the topics will be noted later", e);
        }
    }
}
