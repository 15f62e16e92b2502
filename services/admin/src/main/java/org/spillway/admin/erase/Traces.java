package org.spillway.admin.erase;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.spillway.admin.archive.BackupFile;
import org.spillway.admin.archive.Enclosure;
import org.spillway.admin.archive.Origin;
import org.spillway.admin.archive.Row;
import org.spillway.topology.wire.Ledgered;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.Wire;
import org.spillway.trial.event.Times;
import org.spillway.trial.input.InputException;

/** Finds the records of a backup that must go whole, some of which only another record shows to be about the withdrawn. */
final class Traces {
    private final Wire wire;
    private final String trial;
    private final Withdrawn withdrawn;
    private final Set<String> trials = new HashSet<>();
    private final Set<String> resent = new HashSet<>();
    private final Set<Origin> doomed = new HashSet<>();

    /** The sources of doomed letters that still count towards their trial's alert. */
    private final Set<Origin> counted = new HashSet<>();

    /** The keys of submissions that bear a withdrawn person's id as their own, and state facts about them. */
    private final Set<String> submissions = new HashSet<>();

    /** Everyone whose id holds a withdrawn one as a word, those included. */
    final Set<String> people = new TreeSet<>();

    final List<String> letters = new ArrayList<>();

    Traces(BackupFile backup, String trial, Withdrawn withdrawn) throws IOException {
        this.trial = trial;
        this.withdrawn = withdrawn;
        wire = backup.wire();
        backup.rows(this::survey);
        backup.rows(row -> Enclosure.in(row, wire).ifPresent(enclosure -> weigh(row, enclosure)));
    }

    private void survey(Row row) {
        if (row.topic() == Topic.SUBMISSIONS && !isOfAnotherTrial(row.keyText())) {
            new Redaction(wire, trial, withdrawn).ownSubmission(row).ifPresent(submissions::add);
        }
        Message message = message(row);
        if (message instanceof Message.Amendment) {
            trials.add(message.trial());
        } else if (message instanceof Message.Request request && request.action() == Message.Action.RESENT) {
            resent.add(request.id());
        } else if (message instanceof Message.Fitted fitted && fitted.trial().equals(trial)) {
            // A failure may name a unit. The model is fitted again in any case.
            if (withdrawn.areNamedIn(fitted.outcome().failure())) {
                doomed.add(row.origin());
            }
        } else if (message instanceof Message.Statement statement
                && statement.trial().equals(trial)) {
            Withdrawn.people(statement.event()).stream()
                    .filter(withdrawn::areNamedIn)
                    .forEach(people::add);
            if (withdrawn.areIn(statement.event())) {
                doomed.add(row.origin());
            }
        }
    }

    private void weigh(Row row, Enclosure enclosure) {
        Row original = enclosure.original();
        if (!isOfAnotherTrial(Objects.toString(enclosure.letter().getTrialId(), ""))
                && withdrawn.mayBeIn(original, wire)) {
            String id = row.partition() + "-" + row.offset();
            letters.add(id);
            doomed.add(row.origin());
            doomed.add(original.origin());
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
    String owner(Row row) {
        return row.avro(wire)
                .filter(avro -> avro.hasField("trial_id"))
                .map(avro -> avro.get("trial_id"))
                .map(Object::toString)
                .orElseGet(row::keyText);
    }

    boolean dooms(Row row) {
        if (doomed.contains(row.origin())) {
            return true;
        }
        if (row.topic() == Topic.LEDGER) {
            return !counted.isEmpty()
                    && message(row) instanceof Message.Request
                    && row.avro(wire)
                            .flatMap(Origin::namedBy)
                            .filter(counted::contains)
                            .isPresent();
        }
        if (row.topic() == Topic.SUBMISSIONS) {
            return submissions.contains(row.keyText());
        }
        // Input that has yet to become a dead letter, or whose letter holds only its start.
        return row.topic().keeping() == Topic.Keeping.INPUT
                && message(row) == null
                && !isOfAnotherTrial(owner(row))
                && withdrawn.mayBeIn(row, wire);
    }

    /** What the stream makes of a row of the ledger or the input. Null for any other, and for one that it cannot read. */
    private @Nullable Message message(Row row) {
        if (row.topic() == Topic.LEDGER) {
            return row.entry(wire).map(Ledgered::message).orElse(null);
        }
        try {
            return row.topic().keeping() != Topic.Keeping.INPUT
                    ? null
                    : row.avro(wire)
                            .map(avro -> Message.read(row.topic(), avro, () -> Times.micros(Instant.now())))
                            .orElse(null);
        } catch (InputException e) {
            return null;
        }
    }
}
