package org.spillway.server.access;

import java.time.Clock;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.spillway.avro.AuditEntry;
import org.spillway.runtime.disk.DiskMap;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.InputWriter;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.server.monitor.IndexedTopic;
import org.spillway.server.monitor.Page;
import org.spillway.topology.wire.AuditAction;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.input.Spelling;

/** The audit trail: who read closed data, took a look, amended a protocol or made a token, and when. */
public final class AuditTrail implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final TopicCodec codec;
    private final InputWriter intake;
    private final IndexedTopic entries;
    private final Clock clock;

    AuditTrail(KafkaCluster cluster, InputWriter intake, DiskMap disk) {
        this.intake = intake;
        codec = cluster.codec();
        clock = cluster.clock();
        entries = new IndexedTopic(cluster, Topic.AUDIT, disk);
    }

    /**
     * Returns once Kafka has the entry. Call it before the deed, so that nothing is done unrecorded.
     *
     * @param detail must not depend on arm, since admins read it
     * @throws org.spillway.runtime.kafka.UnavailableException if Kafka may not have it
     */
    public void record(Caller caller, AuditAction action, @Nullable String trial, String detail) {
        intake.write(
                Topic.AUDIT,
                trial,
                new AuditEntry(
                        clock.instant(),
                        caller.name(),
                        caller.id(),
                        Spelling.of(caller.role()),
                        action.word(),
                        trial,
                        detail));
    }

    /** Newest first, of one trial or with null of everything. */
    public Page<Entry> entries(@Nullable String trial, String after, int limit) {
        return entries.newestFirst(trial, after, limit, Deadline.in(PATIENCE))
                .map(value -> Entry.of(codec.format().decode(value, AuditEntry.class)));
    }

    @Override
    public void close() {
        entries.close();
    }

    /** An entry as the API shows it. */
    public record Entry(
            String time,
            String actor,
            String actorId,
            String role,
            String action,
            @Nullable String trial,
            String detail) {
        static Entry of(AuditEntry entry) {
            return new Entry(
                    entry.getTime().toString(),
                    entry.getActor(),
                    entry.getActorId(),
                    entry.getRole(),
                    entry.getAction(),
                    entry.getTrialId(),
                    entry.getDetail());
        }
    }
}
