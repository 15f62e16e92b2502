package org.spillway.topology.wire;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;
import org.spillway.avro.Assignment;
import org.spillway.avro.AuditEntry;
import org.spillway.avro.Command;
import org.spillway.avro.DeadLetter;
import org.spillway.avro.Enrollment;
import org.spillway.avro.LedgerEntry;
import org.spillway.avro.Nomination;
import org.spillway.avro.Outcome;
import org.spillway.avro.ParticipantFinding;
import org.spillway.avro.ProtocolText;
import org.spillway.avro.ProtocolVersion;
import org.spillway.avro.Receipt;
import org.spillway.avro.Token;
import org.spillway.trial.event.EventType;
import org.spillway.trial.report.View;

/** Every topic that outside programs may write or read, with its schema and how long it is kept. */
public enum Topic {
    ENROLLMENTS(Retention.INPUT, Enrollment::new),
    NOMINATIONS(Retention.INPUT, Nomination::new),
    ASSIGNMENTS(Retention.INPUT, Assignment::new),
    OUTCOMES(Retention.INPUT, Outcome::new),
    PROTOCOLS(Retention.INPUT, ProtocolText::new),
    COMMANDS(Retention.INPUT, Command::new),
    MODEL_RESULTS(Retention.INPUT, org.spillway.avro.model.ModelOutcome::new),
    REFIT_REQUESTS(Retention.LATEST, org.spillway.avro.RefitRequest::new),
    LEDGER(Retention.RECORD, LedgerEntry::new),
    DEAD_LETTERS(Retention.RECORD, DeadLetter::new),
    TRIALS(Retention.LATEST, ProtocolVersion::new),
    SUBMISSIONS(Retention.LATEST, org.spillway.avro.SubmissionMemory::new),
    SOURCES(Retention.LATEST, org.spillway.avro.SourceState::new),
    FINDINGS(Retention.LATEST, ParticipantFinding::new),
    REPORTS_OPEN(Retention.LATEST, org.spillway.avro.open.OpenReport::new),
    REPORTS_CLOSED(Retention.LATEST, org.spillway.avro.closed.ClosedReport::new),
    HISTORY_OPEN(Retention.LATEST, org.spillway.avro.open.OpenReport::new),
    HISTORY_CLOSED(Retention.LATEST, org.spillway.avro.closed.ClosedReport::new),
    LOOKS(Retention.RECORD, org.spillway.avro.look.Look::new),
    LOOK_REPORTS(Retention.RECORD, org.spillway.avro.closed.ClosedReport::new),
    ALERTS_OPEN(Retention.RECORD, org.spillway.avro.alert.Alert::new),
    ALERTS_CLOSED(Retention.RECORD, org.spillway.avro.alert.Alert::new),
    RECEIPTS(Retention.BRIEF, Receipt::new),
    TOKENS(Retention.LATEST, Token::new),
    AUDIT(Retention.RECORD, AuditEntry::new),
    DISPOSITIONS(Retention.INPUT, org.spillway.avro.Disposition::new),
    ADVERSE_EVENTS(Retention.INPUT, org.spillway.avro.AdverseEvent::new),
    DECISIONS(Retention.INPUT, org.spillway.avro.Decision::new),
    STATUSES(Retention.LATEST, org.spillway.avro.status.TrialStatus::new),
    RANDOMIZATIONS(Retention.RECORD, org.spillway.avro.randomization.Randomization::new),
    SEEDS(Retention.RECORD, org.spillway.avro.randomization.RandomizationList::new),
    MEETINGS(Retention.RECORD, org.spillway.avro.meeting.MeetingRecord::new);

    private final Retention retention;

    @SuppressWarnings("ImmutableEnumChecker") // It is a constructor.
    private final Supplier<SpecificRecordBase> blank;

    Topic(Retention retention, Supplier<SpecificRecordBase> blank) {
        this.retention = retention;
        this.blank = blank;
    }

    public static Topic of(EventType type) {
        return switch (type) {
            case ENROLLMENT -> ENROLLMENTS;
            case NOMINATION -> NOMINATIONS;
            case ASSIGNMENT -> ASSIGNMENTS;
            case OUTCOME -> OUTCOMES;
            case DISPOSITION -> DISPOSITIONS;
            case ADVERSE_EVENT -> ADVERSE_EVENTS;
        };
    }

    /** Null unless it carries events. */
    public @Nullable EventType eventType() {
        for (EventType type : EventType.values()) {
            if (of(type) == this) {
                return type;
            }
        }
        return null;
    }

    public static Topic of(View view) {
        return view == View.OPEN ? REPORTS_OPEN : REPORTS_CLOSED;
    }

    public static Topic history(View view) {
        return view == View.OPEN ? HISTORY_OPEN : HISTORY_CLOSED;
    }

    public static Topic alerts(View view) {
        return view == View.OPEN ? ALERTS_OPEN : ALERTS_CLOSED;
    }

    /** What the fold writes and the monitor reads. */
    public static List<Topic> results() {
        return Stream.of(values())
                .filter(topic -> topic != LEDGER && !topic.isWrittenByTheApi() && topic.retention != Retention.INPUT)
                .filter(topic -> topic != SUBMISSIONS && topic != SOURCES)
                .toList();
    }

    public static List<Topic> inputs() {
        return Stream.of(values())
                .filter(topic -> topic.retention == Retention.INPUT)
                .toList();
    }

    /** Such a topic has one partition, so that all instances read it in one order. */
    public boolean isWrittenByTheApi() {
        return this == TOKENS || this == AUDIT || this == MEETINGS;
    }

    public Retention retention() {
        return retention;
    }

    /** A record of this topic's generated class, with no field set. */
    SpecificRecordBase blank() {
        return blank.get();
    }

    /** How long a topic's records are kept. */
    public enum Retention {
        /** Written by anyone, and kept for ever, but for old results of models. */
        INPUT,
        /** Written by Spillway, and kept for ever. */
        RECORD,
        /** Compacted to the last record of each key. */
        LATEST,
        /** Of use only to whoever is waiting for it. */
        BRIEF
    }
}
