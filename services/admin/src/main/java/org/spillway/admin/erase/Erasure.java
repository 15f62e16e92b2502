package org.spillway.admin.erase;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import org.spillway.admin.archive.BackupWriter;
import org.spillway.admin.archive.Item;
import org.spillway.admin.archive.Row;
import org.spillway.avro.AuditEntry;
import org.spillway.topology.wire.Deed;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.Wire;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.View;

/** Erases people from a trial by copying a backup without them. The original is left for its keeper to destroy. */
public final class Erasure {
    private final BackupFile backup;
    private final String trial;
    private final Set<String> ids;
    private final @Nullable String reason;
    private final Withdrawn withdrawn;
    private final Traces traces;

    public Erasure(BackupFile backup, Withdrawal withdrawal) throws IOException {
        this.backup = backup;
        trial = withdrawal.trial();
        ids = withdrawal.participants();
        reason = withdrawal.reason();
        withdrawn = new Withdrawn(ids);
        traces = new Traces(backup, trial, withdrawn);
    }

    /** Says what would go. */
    public Erased preview() throws IOException {
        return sift(row -> {});
    }

    /** Refuses if nothing would go, which is most likely a misspelt id. */
    public Erased write(Path file) throws IOException {
        Wire wire = backup.wire();
        try (BackupWriter out = new BackupWriter(
                file, wire.prefix(), Instant.parse(backup.contents().takenAt()), backup.registry())) {
            backup.all(Item.Extent.class).forEach(out::add);
            backup.all(Item.Place.class).forEach(out::add);
            Erased erased = sift(out::add);
            if (erased.isEmpty()) {
                throw new InputException("There is nothing about "
                        + ids.stream().map(Spelling::quote).collect(Collectors.joining(" or ")) + " in the trial "
                        + trial + ". Check the spelling: ids are text, so 007 is not 7.");
            }
            Instant now = Instant.now();
            int count = ids.size() - erased.absentIds().size();
            AuditEntry entry = Deed.ERASE.byOperator(
                    trial,
                    now,
                    count + (count == 1 ? " participant" : " participants") + (reason == null ? "" : ", " + reason));
            out.add(new Row(
                    Topic.AUDIT,
                    0,
                    Long.MAX_VALUE,
                    now.toEpochMilli(),
                    trial.getBytes(UTF_8),
                    wire.encode(Topic.AUDIT, entry),
                    Row.noHeaders()));
            out.finish();
            return erased;
        }
    }

    /** Two reports that differ by one outcome give its value away, and the ledger can make each again without it. */
    private boolean isReport(Row row) {
        return Stream.of(View.values())
                        .anyMatch(view -> row.topic() == Topic.of(view) || row.topic() == Topic.history(view))
                && row.keyText().split("/", 2)[0].equals(trial);
    }

    private Erased sift(Consumer<Row> kept) throws IOException {
        Redaction redaction = new Redaction(backup.wire(), trial, withdrawn);
        Map<String, Long> removed = new TreeMap<>();
        Map<String, Long> redacted = new TreeMap<>();
        Map<String, Long> mentioned = new TreeMap<>();
        backup.rows(row -> {
            String topic = Spelling.of(row.topic());
            if (isReport(row)) {
                return;
            }
            if (traces.dooms(row)) {
                removed.merge(topic, 1L, Long::sum);
            } else if (traces.isOfAnotherTrial(traces.owner(row))) {
                kept.accept(row);
            } else {
                Optional<Row> changed = redaction.of(row);
                changed.ifPresent(left -> redacted.merge(topic, 1L, Long::sum));
                if (withdrawn.areMentionedIn(changed.orElse(row), backup.wire())) {
                    mentioned.merge(topic, 1L, Long::sum);
                }
                kept.accept(changed.orElse(row));
            }
        });
        return new Erased(
                trial,
                removed,
                redacted,
                traces.letters,
                mentioned,
                traces.people.stream().filter(id -> !ids.contains(id)).toList(),
                ids.stream().filter(id -> !traces.people.contains(id)).toList());
    }
}
