package org.spillway.admin.erase;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.spillway.admin.archive.BackupFile;
import org.spillway.admin.archive.DeadLetterContents;
import org.spillway.admin.archive.RecordPosition;
import org.spillway.admin.archive.TopicRecord;
import org.spillway.topology.wire.LedgerMessage;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;

/** Finds the records of a backup that must go whole, some of which only another record shows to be about the withdrawn. */
final class RecordsToErase {
    private final TopicCodec codec;
    private final String trial;
    private final ErasedIds erasedIds;
    private final Set<String> trials = new HashSet<>();
    private final Set<String> resent = new HashSet<>();
    private final Set<RecordPosition> positions = new HashSet<>();

    /** The sources of doomed letters that still count towards their trial's alert. */
    private final Set<RecordPosition> counted = new HashSet<>();

    /** The keys of submissions that bear a withdrawn person's id as their own, and state facts about them. */
    private final Set<String> submissions = new HashSet<>();

    /** Everyone whose id holds a withdrawn one as a word, those included. */
    final Set<String> people = new TreeSet<>();

    final List<String> letters = new ArrayList<>();

    RecordsToErase(BackupFile backup, String trial, ErasedIds erasedIds) throws IOException {
        this.trial = trial;
        this.erasedIds = erasedIds;
        codec = backup.codec();
        backup.rows(this::survey);
        backup.rows(row -> DeadLetterContents.in(row, codec).ifPresent(contents -> weigh(row, contents)));
    }

    private void survey(TopicRecord row) {
        if (row.topic() == Topic.SUBMISSIONS && !isOfAnotherTrial(row.keyText())) {
            new Redaction(codec, trial, erasedIds).ownSubmission(row).ifPresent(submissions::add);
        }
        Message message = message(row);
        if (message instanceof Message.Amendment) {
            trials.add(message.trial());
        } else if (message instanceof Message.Request request && request.action() == Message.Action.RESENT) {
            resent.add(request.id());
        } else if (message instanceof Message.Request request
                && request.trial().equals(trial)
                && erasedIds.has(request.participant())) {
            positions.add(row.origin());
        } else if (message instanceof Message.FittedModel fitted
                && fitted.trial().equals(trial)) {
            // A failure may name a unit. The model is fitted again in any case.
            if (erasedIds.areNamedIn(fitted.outcome().failure())) {
                positions.add(row.origin());
            }
        } else if (message instanceof Message.Statement statement
                && statement.trial().equals(trial)) {
            statement.event().participants().stream()
                    .filter(erasedIds::areNamedIn)
                    .forEach(people::add);
            if (erasedIds.areIn(statement.event())) {
                positions.add(row.origin());
            }
        }
    }

    private void weigh(TopicRecord row, DeadLetterContents contents) {
        TopicRecord original = contents.original();
        if (!isOfAnotherTrial(Objects.toString(contents.letter().getTrialId(), ""))
                && erasedIds.mayBeIn(original, codec)) {
            String id = row.partition() + "-" + row.offset();
            letters.add(id);
            positions.add(row.origin());
            positions.add(original.origin());
            if (!resent.contains(id)) {
                counted.add(original.origin());
            }
        }
    }

    /** The same id in another trial is another person. A key that names no trial with a protocol may be anything. */
    boolean isOfAnotherTrial(String key) {
        String named = key.split("/", 2)[0];
        return !named.equals(trial) && trials.contains(named);
    }

    /** The trial that an input names, or else the key. */
    String owner(TopicRecord row) {
        return row.avro(codec)
                .filter(avro -> avro.hasField("trial_id"))
                .map(avro -> avro.get("trial_id"))
                .map(Object::toString)
                .orElseGet(row::keyText);
    }

    boolean includes(TopicRecord row) {
        if (positions.contains(row.origin())) {
            return true;
        }
        if (row.topic() == Topic.LEDGER) {
            return !counted.isEmpty()
                    && message(row) instanceof Message.Request
                    && row.avro(codec)
                            .flatMap(RecordPosition::namedBy)
                            .filter(counted::contains)
                            .isPresent();
        }
        if (row.topic() == Topic.SUBMISSIONS) {
            return submissions.contains(row.keyText());
        }
        // Input that has yet to become a dead letter, or whose letter holds only its start.
        return row.topic().retention() == Topic.Retention.INPUT
                && message(row) == null
                && !isOfAnotherTrial(owner(row))
                && erasedIds.mayBeIn(row, codec);
    }

    /** What the stream makes of a row of the ledger or the input. Null for any other, and for one that it cannot read. */
    private @Nullable Message message(TopicRecord row) {
        if (row.topic() == Topic.LEDGER) {
            return row.entry(codec).map(LedgerMessage::message).orElse(null);
        }
        return row.topic().retention() == Topic.Retention.INPUT
                ? row.input(codec, () -> 0).orElse(null)
                : null;
    }
}
