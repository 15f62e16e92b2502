package org.spillway.server.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.spillway.avro.AuditEntry;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.runtime.kafka.KafkaCluster;
import org.spillway.runtime.kafka.LedgerReader;
import org.spillway.topology.replay.TrialLedger;
import org.spillway.topology.wire.AuditAction;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.event.Times;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolChanges;
import org.spillway.trial.status.ProtocolAmendment;

/** Tells of a trial's amendments, from its ledger and the audit trail. Both are read once for each new version. */
final class AmendmentHistory {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final Set<String> READINGS = Set.of(AuditAction.READ_CLOSED.word(), AuditAction.REQUEST_LOOK.word());

    private final KafkaCluster cluster;
    private final Map<String, List<ProtocolAmendment>> known = new ConcurrentHashMap<>();

    AmendmentHistory(KafkaCluster cluster) {
        this.cluster = cluster;
    }

    /** Up to the protocol in force, which stands at an offset of the ledger. */
    List<ProtocolAmendment> of(ProtocolInForce inForce, long offset) {
        String trial = inForce.protocol().trial();
        List<ProtocolAmendment> amendments = known.getOrDefault(trial, List.of());
        if (amendments.size() < inForce.version() - 1) {
            amendments = read(trial, new LedgerReader(cluster).upTo(trial, inForce.ledgerPartition(), offset));
            known.put(trial, amendments);
        }
        return amendments;
    }

    private List<ProtocolAmendment> read(String trial, TrialLedger ledger) {
        List<AuditEntry> audit =
                cluster.values(List.of(Topic.AUDIT), trial.getBytes(UTF_8), Deadline.in(PATIENCE)).stream()
                        .map(value -> cluster.codec().format().decode(value, AuditEntry.class))
                        .toList();
        List<Protocol> versions = new ArrayList<>();
        List<ProtocolAmendment> amendments = new ArrayList<>();
        ledger.readApplied((entry, offset) -> {
            if (entry.message() instanceof Message.Amendment amendment) {
                versions.add(amendment.protocol());
                int version = versions.size();
                if (version > 1) {
                    List<AuditEntry> before = before(version, audit);
                    amendments.add(new ProtocolAmendment(
                            version,
                            offset,
                            Times.instant(entry.receivedAt()).toString(),
                            sender(amendment, before),
                            ProtocolChanges.made(versions.get(version - 2), amendment.protocol()),
                            before.stream().anyMatch(one -> READINGS.contains(one.getAction()))));
                }
            }
        });
        return List.copyOf(amendments);
    }

    /** The entries before the one that put a version in force. */
    private static List<AuditEntry> before(int version, List<AuditEntry> audit) {
        return audit.stream()
                .takeWhile(one -> !(one.getAction().equals(AuditAction.PROTOCOL_CHANGED.word())
                        && one.getDetail().startsWith("version " + version + ",")))
                .toList();
    }

    /** Whoever last submitted its text, unless an earlier version came of that. */
    private static @Nullable String sender(Message.Amendment amendment, List<AuditEntry> before) {
        String by = null;
        for (AuditEntry one : before) {
            if (one.getDetail().endsWith(amendment.fingerprint())) {
                by = one.getAction().equals(AuditAction.SUBMIT_PROTOCOL.word()) ? one.getActor() : null;
            }
        }
        return by;
    }
}
