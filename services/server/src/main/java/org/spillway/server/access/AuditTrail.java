package org.spillway.server.access;

import java.time.Clock;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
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
        entries = new IndexedTopic(cluster, Topic.AUDIT, this::keys, disk);
    }

    /**
     * Returns once Kafka has the entry. Call it before the action, so that nothing is done unrecorded.
     *
     * @param detail must not depend on arm, since admins read it
     * @throws org.spillway.runtime.kafka.UnavailableException if Kafka may not have it
     */
    public void record(Caller caller, AuditAction action, @Nullable String trial, String detail) {
        intake.write(Topic.AUDIT, trial, action.by(caller.actor(), trial, clock.instant(), detail));
    }

    /** Newest first. A null trial, an empty actor or an empty action stands for any. */
    public Page<Entry> entries(@Nullable String trial, String actor, String action, String after, int limit) {
        return entries.newestFirst(key(Objects.toString(trial, ""), actor, action), after, limit, Deadline.in(PATIENCE))
                .map(value -> Entry.of(codec.format().decode(value, AuditEntry.class)));
    }

    /** Every filter that an entry passes. */
    private Set<String> keys(byte[] value) {
        AuditEntry entry = codec.format().decode(value, AuditEntry.class);
        Set<String> keys = new HashSet<>();
        for (String trial : List.of("", Objects.toString(entry.getTrialId(), ""))) {
            for (String actor : List.of("", entry.getActor())) {
                keys.add(key(trial, actor, ""));
                keys.add(key(trial, actor, entry.getAction()));
            }
        }
        return keys;
    }

    /** Neither a trial's id nor an action has a slash. */
    private static String key(String trial, String actor, String action) {
        return trial + "/" + action + "/" + actor.strip().toLowerCase(Locale.ROOT);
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
