package org.spillway.topology.wire;

import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.generic.GenericContainer;
import org.apache.avro.specific.SpecificRecord;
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
    ENROLLMENTS(Retention.INPUT, Enrollment.class),
    NOMINATIONS(Retention.INPUT, Nomination.class),
    ASSIGNMENTS(Retention.INPUT, Assignment.class),
    OUTCOMES(Retention.INPUT, Outcome.class),
    PROTOCOLS(Retention.INPUT, ProtocolText.class),
    COMMANDS(Retention.INPUT, Command.class),
    MODEL_RESULTS(Retention.INPUT, org.spillway.avro.model.ModelOutcome.class),
    REFIT_REQUESTS(Retention.LATEST, org.spillway.avro.RefitRequest.class),
    LEDGER(Retention.RECORD, LedgerEntry.class),
    DEAD_LETTERS(Retention.RECORD, DeadLetter.class),
    TRIALS(Retention.LATEST, ProtocolVersion.class),
    SUBMISSIONS(Retention.LATEST, org.spillway.avro.SubmissionMemory.class),
    SOURCES(Retention.LATEST, org.spillway.avro.SourceState.class),
    FINDINGS(Retention.LATEST, ParticipantFinding.class),
    REPORTS_OPEN(Retention.LATEST, org.spillway.avro.open.OpenReport.class),
    REPORTS_CLOSED(Retention.LATEST, org.spillway.avro.closed.ClosedReport.class),
    HISTORY_OPEN(Retention.LATEST, org.spillway.avro.open.OpenReport.class),
    HISTORY_CLOSED(Retention.LATEST, org.spillway.avro.closed.ClosedReport.class),
    LOOKS(Retention.RECORD, org.spillway.avro.look.Look.class),
    ALERTS_OPEN(Retention.RECORD, org.spillway.avro.alert.Alert.class),
    ALERTS_CLOSED(Retention.RECORD, org.spillway.avro.alert.Alert.class),
    RECEIPTS(Retention.BRIEF, Receipt.class),
    TOKENS(Retention.LATEST, Token.class),
    AUDIT(Retention.RECORD, AuditEntry.class);

    private final Retention retention;
    private final Class<? extends SpecificRecord> type;

    Topic(Retention retention, Class<? extends SpecificRecord> type) {
        this.retention = retention;
        this.type = type;
    }

    public static Topic of(EventType type) {
        return switch (type) {
            case ENROLLMENT -> ENROLLMENTS;
            case NOMINATION -> NOMINATIONS;
            case ASSIGNMENT -> ASSIGNMENTS;
            case OUTCOME -> OUTCOMES;
        };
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
                .filter(topic -> topic != LEDGER && !topic.isAboutAccess() && topic.retention != Retention.INPUT)
                .filter(topic -> topic != SUBMISSIONS && topic != SOURCES)
                .toList();
    }

    public static List<Topic> inputs() {
        return Stream.of(values())
                .filter(topic -> topic.retention == Retention.INPUT)
                .toList();
    }

    /** Such a topic has one partition, so that all instances read it in one order. */
    public boolean isAboutAccess() {
        return this == TOKENS || this == AUDIT;
    }

    public Retention retention() {
        return retention;
    }

    /** A record of this topic's generated class, with no field set. */
    GenericContainer blank() {
        try {
            return type.getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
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
