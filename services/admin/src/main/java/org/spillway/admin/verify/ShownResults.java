package org.spillway.admin.verify;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.spillway.admin.archive.TopicRecord;
import org.spillway.avro.AuditEntry;
import org.spillway.topology.wire.AuditAction;
import org.spillway.topology.wire.LedgerChain;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.interim.AlertKind;
import org.spillway.trial.interim.Look;
import org.spillway.trial.report.ClosedReport;

/** What has been published, and so must still follow from the ledger. It is to be read before the ledger is. */
final class ShownResults {
    /** Each is read before those that it rests on, since the service may be running. */
    static final List<Topic> TOPICS =
            List.of(Topic.REPORTS_CLOSED, Topic.HISTORY_CLOSED, Topic.ALERTS_OPEN, Topic.LOOKS, Topic.AUDIT);

    record Shown<T>(T result, Instant at) {}

    final Map<String, List<Shown<LedgerChain>>> chains = new TreeMap<>();
    final Map<String, Shown<ClosedReport>> reports = new TreeMap<>();
    final List<Shown<Look>> looks = new ArrayList<>();

    private final TopicCodec codec;
    private final List<Shown<Alert>> announced = new ArrayList<>();
    private final Set<String> audited = new HashSet<>();
    private final Map<String, Instant> erased = new HashMap<>();
    private Instant mended = Instant.MIN;
    private Instant salvaged = Instant.MIN;

    ShownResults(TopicCodec codec, TopicRows rows) throws IOException {
        this.codec = codec;
        rows.read(TOPICS, this::note);
    }

    private void note(TopicRecord row) {
        String trial = row.keyText().split("/", 2)[0];
        Instant at = Instant.ofEpochMilli(row.timestamp());
        LedgerChain.in(row.headers())
                .ifPresent(chain ->
                        chains.computeIfAbsent(trial, none -> new ArrayList<>()).add(new Shown<>(chain, at)));
        switch (row.topic()) {
            case REPORTS_CLOSED ->
                row.result(codec, ClosedReport.class).ifPresent(report -> reports.put(trial, new Shown<>(report, at)));
            case LOOKS -> row.result(codec, Look.class).ifPresent(look -> looks.add(new Shown<>(look, at)));
            case ALERTS_OPEN ->
                row.result(codec, Alert.class)
                        .filter(alert -> alert.kind().equals(AlertKind.LOOK_TAKEN.word()))
                        .ifPresent(alert -> announced.add(new Shown<>(alert, at)));
            case AUDIT ->
                row.read(codec, value -> codec.format().decode(value, AuditEntry.class))
                        .ifPresent(this::note);
            default -> {}
        }
    }

    private void note(AuditEntry entry) {
        String action = entry.getAction();
        if (action.equals(AuditAction.LOOK_TAKEN.word())) {
            audited.add(entry.getTrialId() + " " + entry.getDetail().split(",", 2)[0]);
        } else if (action.equals(AuditAction.ERASE.word())) {
            erased.put(entry.getTrialId(), entry.getTime());
        } else if (action.equals(AuditAction.SALVAGE.word())) {
            salvaged = entry.getTime();
        } else if (action.equals(AuditAction.MEND.word())) {
            mended = entry.getTime();
        }
    }

    /** Whether the audit trail says that records of the trial were given up after this time. */
    boolean isExcused(String trial, Instant at) {
        return at.isBefore(salvaged) || at.isBefore(erased.getOrDefault(trial, Instant.MIN));
    }

    boolean wasMendedSince(Instant at) {
        return at.isBefore(mended);
    }

    /** Looks, their alerts and their audit entries are written together, so each vouches for the others. */
    List<String> missingLooks() {
        List<String> problems = new ArrayList<>();
        Set<String> taken = looks.stream()
                .map(look -> look.result.trial() + " look " + look.result.look())
                .collect(Collectors.toSet());
        for (Shown<Alert> alert : announced) {
            if (!taken.contains(alert.result.trial() + " look " + alert.result.look())
                    && !alert.at.isBefore(salvaged)) {
                problems.add("Look " + alert.result.look() + " of the trial " + alert.result.trial()
                        + " was announced, and is gone.");
            }
        }
        for (Shown<Look> look : looks) {
            if (!audited.contains(look.result.trial() + " look " + look.result.look()) && !look.at.isBefore(salvaged)) {
                problems.add("The audit trail lacks look " + look.result.look() + " of the trial " + look.result.trial()
                        + ".");
            }
        }
        return problems;
    }
}
