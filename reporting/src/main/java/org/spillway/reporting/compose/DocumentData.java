package org.spillway.reporting.compose;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.conduct.VisitAccount;
import org.spillway.trial.event.Arm;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.interim.AlertKind;
import org.spillway.trial.interim.Look;
import org.spillway.trial.interim.LookSchedule;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.InterimPlan;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;
import org.spillway.trial.roster.ReportData;
import org.spillway.trial.roster.Roster;
import org.spillway.trial.roster.RosterColumn;

/**
 * All that a trial's document is composed from. Looks and alerts that are past the report's cut, or not of its view,
 * are dropped here.
 */
public final class DocumentData {
    private final Protocol protocol;
    private final Report report;
    private final List<Look> looks;
    private final List<Alert> alerts;
    private final @Nullable Full full;
    private Oversight oversight = Oversight.NONE;
    private final List<AnalysisData> analyses = new ArrayList<>();

    /**
     * @param alerts given as any of their revisions, and kept as each stood at the cut, the standing ones first
     * @param full what needs every person and not just the totals, or null to leave that out
     */
    public DocumentData(Protocol protocol, Report report, List<Look> looks, List<Alert> alerts, @Nullable Full full) {
        this.protocol = protocol;
        this.report = report;
        this.full = full;
        long cut = offset(report.asOf());
        boolean closed = report instanceof ClosedReport;
        this.looks = looks.stream()
                .filter(look -> closed && offset(look.asOf()) <= cut)
                .toList();
        Map<String, Alert> latest = new HashMap<>();
        alerts.stream()
                .filter(alert -> offset(alert.asOf()) <= cut && (closed || alert.audience() == View.OPEN))
                .forEach(alert -> latest.merge(
                        alert.id(), alert, (one, other) -> one.revision() > other.revision() ? one : other));
        // Once a look is taken, that it was due says nothing more. Serious events have a listing of their own.
        this.alerts = latest.values().stream()
                .filter(alert -> !alert.kind().equals(AlertKind.SERIOUS_EVENT.word()))
                .filter(alert -> !(alert.resolved() && alert.kind().equals(AlertKind.LOOK_DUE.word())))
                .sorted(Comparator.comparing(Alert::resolved)
                        .thenComparingLong(alert -> offset(alert.asOf()))
                        .thenComparing(Alert::message)
                        .thenComparing(Alert::id))
                .toList();
        List<AnalysisResult> results = results();
        for (int a = 0; a < results.size(); a++) {
            Analysis plan = protocol.analyses().get(a);
            analyses.add(new AnalysisData(
                    a + 1, plan, results.get(a), ForecastSection.power(this, a == 0, plan, results.get(a))));
        }
    }

    /** The command makes the report again. */
    public record Full(OpenReport open, Roster roster, Map<RosterColumn, List<VisitAccount>> visits, String command) {}

    /** Files have no looks and no alerts. */
    public static DocumentData ofFiles(Protocol protocol, Report report) {
        return new DocumentData(protocol, report, List.of(), List.of(), null);
    }

    public static DocumentData inFull(ReportData data, List<Look> looks, List<Alert> alerts, String command) {
        return new DocumentData(
                data.protocol(),
                data.report(),
                looks,
                alerts,
                new Full(data.open(), data.roster(), data.visits(), command));
    }

    /** Adds what a server knows. All that is past the report's cut is dropped. */
    public DocumentData with(Oversight known) {
        oversight = known.at(offset(report.asOf()));
        return this;
    }

    Oversight oversight() {
        return oversight;
    }

    boolean closed() {
        return report instanceof ClosedReport;
    }

    private static long offset(Report.AsOf asOf) {
        return requireNonNullElse(asOf.offset(), 0L);
    }

    Protocol protocol() {
        return protocol;
    }

    Report report() {
        return report;
    }

    List<Look> looks() {
        return looks;
    }

    List<Alert> alerts() {
        return alerts;
    }

    @Nullable
    Full full() {
        return full;
    }

    boolean fromFiles() {
        return report.asOf().offset() == null;
    }

    @Nullable
    OpenReport open() {
        return report instanceof OpenReport open ? open : full == null ? null : full.open();
    }

    /** None in the open view. */
    List<AnalysisData> analyses() {
        return analyses;
    }

    private List<AnalysisResult> results() {
        return report instanceof ClosedReport closed ? closed.analyses() : List.of();
    }

    /** For a closed report that has an analysis. */
    LookSchedule schedule() {
        return new LookSchedule(protocol, looks, results().get(0).reached());
    }

    /** The first crossing, which later looks do not undo. */
    Optional<Look> crossing() {
        return looks.stream().filter(Look::crossed).findFirst();
    }

    /** The look that the conclusion follows: the first crossing, or else the latest. */
    Optional<Look> decidingLook() {
        return crossing()
                .or(() -> looks.stream().reduce((earlier, later) -> later))
                .filter(look -> followsLooks());
    }

    boolean followsLooks() {
        return protocol.interim().rule() == InterimPlan.Rule.LOOKS;
    }

    boolean isCorrected(Look look) {
        return alerts.stream()
                .anyMatch(alert -> alert.kind().equals(AlertKind.LOOK_DATA_CORRECTED.word())
                        && Objects.equals(alert.look(), look.look()));
    }

    String arm(Arm arm) {
        return protocol.labels().byName().getOrDefault(Spelling.of(arm), ResultSentences.capital(Spelling.of(arm)));
    }
}
