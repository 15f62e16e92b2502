package org.spillway.admin.erase;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.admin.archive.BackupFile;
import org.spillway.admin.archive.BackupItem;
import org.spillway.admin.archive.BackupWriter;
import org.spillway.admin.archive.TopicRecord;
import org.spillway.admin.installation.ProcessedRecords;
import org.spillway.avro.AuditEntry;
import org.spillway.topology.wire.AuditAction;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.View;

/** Erases people from a trial by copying a backup without them. The original is left for its keeper to destroy. */
public final class Erasure {
    private final BackupFile backup;
    private final String trial;
    private final Set<String> ids;
    private final @Nullable String reason;
    private final ErasedIds erasedIds;
    private final RecordsToErase toErase;

    public Erasure(BackupFile backup, ErasureRequest request) throws IOException {
        ProcessedRecords.of(backup);
        this.backup = backup;
        trial = request.trial();
        ids = request.participants();
        reason = request.reason();
        erasedIds = new ErasedIds(ids);
        toErase = new RecordsToErase(backup, trial, erasedIds);
    }

    /** Says what would go. */
    public ErasureResult preview() throws IOException {
        return filter(row -> {});
    }

    /** Refuses if nothing would go, which is most likely a misspelt id. */
    public ErasureResult write(Path file, Instant now) throws IOException {
        TopicCodec codec = backup.codec();
        try (BackupWriter out = new BackupWriter(
                file, codec.prefix(), Instant.parse(backup.contents().takenAt()), backup.registry())) {
            backup.all(BackupItem.PartitionEnd.class).forEach(out::add);
            backup.all(BackupItem.GroupOffset.class).forEach(out::add);
            ErasureResult erased = filter(out::add);
            if (erased.isEmpty()) {
                throw new InputException("There is nothing about "
                        + ids.stream().map(Spelling::quote).collect(Collectors.joining(" or ")) + " in the trial "
                        + trial + ". Check the spelling: ids are text, so 007 is not 7.");
            }

            int count = ids.size() - erased.absentIds().size();
            AuditEntry entry = AuditAction.ERASE.byOperator(
                    trial,
                    now,
                    count + (count == 1 ? " participant" : " participants") + (reason == null ? "" : ", " + reason));
            out.add(TopicRecord.of(entry, codec));
            out.finish();
            return erased;
        }
    }

    /** Two reports that differ by one outcome give its value away, and the ledger can make each again without it. */
    private boolean isReport(TopicRecord row) {
        return Stream.of(View.values())
                        .anyMatch(view -> row.topic() == Topic.of(view) || row.topic() == Topic.history(view))
                && row.keyText().split("/", 2)[0].equals(trial);
    }

    private ErasureResult filter(Consumer<TopicRecord> kept) throws IOException {
        Redaction redaction = new Redaction(backup.codec(), trial, erasedIds);
        Map<String, Long> removed = new TreeMap<>();
        Map<String, Long> redacted = new TreeMap<>();
        Map<String, Long> mentioned = new TreeMap<>();
        backup.rows(row -> {
            String topic = Spelling.of(row.topic());
            if (isReport(row)) {
                return;
            }
            if (toErase.includes(row)) {
                removed.merge(topic, 1L, Long::sum);
            } else if (toErase.isOfAnotherTrial(toErase.owner(row))) {
                kept.accept(row);
            } else {
                Optional<TopicRecord> changed = redaction.of(row);
                changed.ifPresent(left -> redacted.merge(topic, 1L, Long::sum));
                if (erasedIds.areMentionedIn(changed.orElse(row), backup.codec())) {
                    mentioned.merge(topic, 1L, Long::sum);
                }
                // With the hash of the old ledger, an erased value could be found by trying.
                kept.accept(changed.orElse(row).withoutChain());
            }
        });
        return new ErasureResult(
                trial,
                removed,
                redacted,
                toErase.letters,
                mentioned,
                toErase.people.stream().filter(id -> !ids.contains(id)).toList(),
                ids.stream().filter(id -> !toErase.people.contains(id)).toList());
    }
}
