package org.spillway.admin.mend;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.kafka.common.TopicPartition;
import org.spillway.admin.archive.BackupContents;
import org.spillway.admin.archive.BackupFile;
import org.spillway.admin.archive.BackupItem;
import org.spillway.admin.archive.BackupWriter;
import org.spillway.admin.archive.TopicRecord;
import org.spillway.admin.backup.Backup;
import org.spillway.admin.installation.ConsumerGroups;
import org.spillway.admin.installation.Installation;
import org.spillway.admin.installation.TopicReader;
import org.spillway.admin.verify.Verification;
import org.spillway.runtime.disk.PrivateFiles;
import org.spillway.runtime.kafka.LostOffsets;
import org.spillway.schemas.SchemaRegistry;
import org.spillway.topology.wire.AuditAction;
import org.spillway.topology.wire.LedgerChain;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.format.NumberFormats;

/** Writes a backup of all that can be read or derived of one installation, and says what cannot be. */
public final class Salvage {
    private final RemainingTopics topics;
    private final TopicCodec codec;
    private final DerivedRecords derived;

    /**
     * A backup, with what it lacks.
     *
     * @param lost a sentence for each loss
     */
    public record Result(BackupContents contents, List<String> lost) {}

    Salvage(Remains remains, TopicCodec codec) {
        topics = new RemainingTopics(remains, codec);
        this.codec = codec;
        derived = new DerivedRecords(topics);
    }

    /** Of an installation that is stopped. */
    public static Result of(Installation installation, Path file, Duration patience) throws IOException {
        installation.checkIsInUse();
        new ConsumerGroups(installation).checkIsStopped(patience);
        try (TopicReader logs = new TopicReader(installation)) {
            return new Salvage(KafkaRemains.of(installation, logs), installation.codec())
                    .write(file, installation.registry(), installation.clock().instant());
        }
    }

    /** A sentence for each loss that nothing can make good. */
    List<String> lost() {
        List<String> lost = new ArrayList<>();
        for (Topic topic : Topic.values()) {
            for (LostOffsets loss : topics.losses(topic)) {
                held(topic, loss).ifPresent(what -> lost.add(loss.text() + ", which held " + what + "."));
            }
        }
        return lost;
    }

    private Optional<String> held(Topic topic, LostOffsets loss) {
        return Optional.ofNullable(
                switch (topic) {
                    case ENROLLMENTS,
                            NOMINATIONS,
                            ASSIGNMENTS,
                            OUTCOMES,
                            DISPOSITIONS,
                            ADVERSE_EVENTS,
                            DECISIONS,
                            PROTOCOLS ->
                        derived.unaccounted(topic, loss) == 0
                                ? null
                                : "up to " + NumberFormats.count(derived.unaccounted(topic, loss), "record")
                                        + " that the ledger lacks too. They must be sent again";
                    case LOOKS ->
                        derived.hasWholeState() ? null : "looks. A trial will not know that their alpha was spent";
                    case LOOK_REPORTS -> "the reports that looks were taken on. `report --as-of` computes them again";
                    case ALERTS_OPEN, ALERTS_CLOSED ->
                        "alerts. Those that are still true will be raised and delivered again";
                    case RANDOMIZATIONS ->
                        "which places of a randomization list were used. The assignments stand. Amend the blocks before anyone else is randomized, which starts a new list";
                    case SEEDS ->
                        "the seeds of randomization lists, which can then not be verified. A new list will begin";
                    case MEETINGS -> "meetings, with their reports and decisions";
                    case DEAD_LETTERS -> "dead letters";
                    case AUDIT -> "entries of the audit trail";
                    case TOKENS -> "tokens, or their revocations. So all tokens but the owner's must be made anew";
                    case SUBMISSIONS ->
                        "what is remembered of submissions and uploads. Until they are sent again, a fact that they drop may not be retracted";
                    case LEDGER,
                            COMMANDS,
                            MODEL_RESULTS,
                            REFIT_REQUESTS,
                            TRIALS,
                            STATUSES,
                            SOURCES,
                            FINDINGS,
                            REPORTS_OPEN,
                            REPORTS_CLOSED,
                            HISTORY_OPEN,
                            HISTORY_CLOSED,
                            RECEIPTS -> null;
                });
    }

    /** What a restore of it will differ in, though nothing is lost. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        int entries = topics.partitions(Topic.LEDGER).stream()
                .mapToInt(partition -> derived.of(partition).size())
                .sum();
        if (entries > 0) {
            notes.add(
                    "The ledger has got " + NumberFormats.count(entries, "record")
                            + " back from the input topics. `spillway verify` says whether each look's data cut still gives that look.");
        }
        if (!topics.losses(Topic.HISTORY_OPEN).isEmpty()
                || !topics.losses(Topic.HISTORY_CLOSED).isEmpty()) {
            notes.add("The history has fewer past reports. `report --as-of` computes any of them.");
        }
        return notes;
    }

    Result write(Path file, SchemaRegistry registry, Instant now) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + "." + UUID.randomUUID() + ".draft");
        try {
            // Some losses show only in what rests on them, and the audit trail must say that there were any.
            List<String> lost = new ArrayList<>(lost());
            write(draft, registry, now, lost);
            List<String> unseen = Verification.problems(BackupFile.open(draft));
            if (unseen.isEmpty()) {
                BackupWriter.checkIsNew(file);
                PrivateFiles.publish(draft, file);
                return new Result(BackupFile.open(file).contents(), lost);
            }
            lost.addAll(unseen);
            return new Result(write(file, registry, now, lost), lost);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private BackupContents write(Path file, SchemaRegistry registry, Instant now, List<String> lost)
            throws IOException {
        try (BackupWriter out = new BackupWriter(file, codec.prefix(), now, registry)) {
            for (Topic topic : Topic.values()) {
                if (Backup.holds(topic)) {
                    topics.partitions(topic).forEach(partition -> copy(topic, partition, out));
                }
            }
            topics.remains().deliveries().forEach(out::add);
            List<LostOffsets> damage = topics.remains().losses();
            out.add(TopicRecord.of(
                    (lost.isEmpty() ? AuditAction.MEND : AuditAction.SALVAGE)
                            .byOperator(
                                    null,
                                    now,
                                    damage.isEmpty()
                                            ? "no topic of Spillway's own has lost an offset"
                                            : LostOffsets.text(damage)),
                    codec));
            return out.finish();
        }
    }

    private void copy(Topic topic, TopicPartition partition, BackupWriter out) {
        NavigableMap<Long, TopicRecord> found = new TreeMap<>(derived.of(partition));
        out.add(new BackupItem.PartitionEnd(
                topic,
                partition.partition(),
                Math.max(topics.end(partition), topic == Topic.LEDGER && !found.isEmpty() ? found.lastKey() + 1 : 0)));
        if (topic == Topic.TOKENS && !topics.losses(topic).isEmpty()) {
            return;
        }
        List<LostOffsets> ledger = topics.losses(Topic.LEDGER);
        topics.rows(partition, row -> {
            while (!found.isEmpty() && found.firstKey() < row.offset()) {
                out.add(found.pollFirstEntry().getValue());
            }
            if (!derived.isStaleRequest(row)) {
                out.add(coversAGap(row, ledger) ? row.withoutChain() : row);
            }
        });
        found.values().forEach(out::add);
    }

    /** An entry that was derived again need not have the bytes or the offset that it had. */
    private boolean coversAGap(TopicRecord result, List<LostOffsets> ledger) {
        return !ledger.isEmpty()
                && LedgerChain.in(result.headers())
                        .filter(chain -> {
                            int partition = topics.partitionOf(result.keyText().split("/", 2)[0], Topic.LEDGER);
                            return ledger.stream()
                                    .anyMatch(lost -> lost.partition() == partition && lost.from() <= chain.to());
                        })
                        .isPresent();
    }
}
