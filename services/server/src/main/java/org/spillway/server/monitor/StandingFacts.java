package org.spillway.server.monitor;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.LedgerReader;
import org.spillway.topology.wire.AuditAction;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.event.Event;

/** Finds in a trial's ledger what was last said of some facts. It needs no monitor. What it gives may show arms. */
public record StandingFacts(KafkaCluster cluster, ResultRefresher freshness) {
    /** Covers every event that was acknowledged before the call. */
    public Map<Event.Key, Event> of(String trial, Set<Event.Key> subjects) {
        freshness.ask(trial, Message.Action.ECHO, AuditAction.Actor.SPILLWAY);
        Deadline deadline = Deadline.in(Duration.ofSeconds(20));
        List<TopicPartition> partitions = cluster.partitions(List.of(Topic.LEDGER), deadline);
        TopicPartition own = partitions.get(TopicCodec.partitionOf(trial, partitions.size()));
        Map<Event.Key, Event> standing = new HashMap<>();
        new LedgerReader(cluster)
                .read(
                        trial,
                        own.partition(),
                        0,
                        cluster.ends(List.of(own), deadline).getOrDefault(own, 0L) - 1,
                        (entry, offset) -> {
                            if (entry.message() instanceof Message.Statement statement
                                    && subjects.contains(statement.event().key())) {
                                standing.merge(
                                        statement.event().key(),
                                        statement.event(),
                                        (one, other) -> other.recordedAt() > one.recordedAt()
                                                        || (other.recordedAt() == one.recordedAt() && other.retracted())
                                                ? other
                                                : one);
                            }
                        });
        return standing;
    }
}
