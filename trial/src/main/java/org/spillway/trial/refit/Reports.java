package org.spillway.trial.refit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.trial.conduct.Cohort;
import org.spillway.trial.conduct.SafetyCounts;
import org.spillway.trial.fold.Count;
import org.spillway.trial.fold.Finding;
import org.spillway.trial.fold.FoldSummary;
import org.spillway.trial.fold.Snapshot;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Endpoint;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.ComputedBy;
import org.spillway.trial.report.Conduct;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;
import org.spillway.trial.totals.Moments;
import org.spillway.trial.totals.TotalsKey;

/** Makes a trial's reports from a snapshot, each once. One thread at a time may use it. */
public final class Reports {
    private static final Logger LOG = LoggerFactory.getLogger(Reports.class);
    private static final int MOST_UNUSED = 50;
    private static final String NO_PROTOCOL = "waiting for the protocol";

    private final Snapshot snapshot;
    private final Report.AsOf asOf;
    private final ComputedBy computedBy;
    private final RefitCache cache;
    private final List<AnalysisTotals> totals = new ArrayList<>();
    private Report.@Nullable Cutoff cutoff;
    private @Nullable ConductParts conduct;
    private @Nullable PrimaryEffect primary;

    private @Nullable OpenReport open;
    private @Nullable ClosedReport closed;

    public Reports(Snapshot snapshot, Report.AsOf asOf) {
        this(snapshot, asOf, ComputedBy.now(), new RefitCache());
    }

    /** A cache that is shared with the trial's earlier reports saves time, and changes no bit. */
    public Reports(Snapshot snapshot, Report.AsOf asOf, ComputedBy computedBy, RefitCache cache) {
        this.computedBy = computedBy;
        this.cache = cache;
        this.snapshot = snapshot;
        this.asOf = asOf;
    }

    /** The reports on a snapshot that holds only the facts up to a cutoff. With null, it holds all. */
    public static Reports upTo(
            Report.@Nullable Cutoff cutoff, Snapshot snapshot, Report.AsOf asOf, ComputedBy computedBy) {
        Reports reports = new Reports(snapshot, asOf, computedBy, new RefitCache());
        reports.cutoff = cutoff;
        return reports;
    }

    public Report.@Nullable Cutoff cutoff() {
        return cutoff;
    }

    private ConductParts conduct() {
        if (conduct == null) {
            conduct = ConductParts.of(snapshot, cutoff);
        }
        return conduct;
    }

    /** Null in a trial with no schedule, no disposition and no adverse event. */
    public @Nullable Cohort cohort() {
        return conduct().cohort();
    }

    /** All of them, where a report lists only the latest. They show no arm. */
    public List<Conduct.SeriousEvent> seriousEvents() {
        SafetyCounts counts = conduct().counts();
        return counts == null ? List.of() : counts.seriousEvents(View.OPEN);
    }

    /** Gathered on first use, by the thread that fits. */
    private List<AnalysisTotals> totals() {
        Protocol protocol = snapshot.protocol();
        while (protocol != null && totals.size() < protocol.analyses().size()) {
            totals.add(AnalysisTotals.of(snapshot, totals.size()));
        }
        return totals;
    }

    /** What a look on this cut reads. Null if the trial has no analysis. */
    public @Nullable PrimaryEffect primary() {
        Protocol protocol = snapshot.protocol();
        if (primary == null && protocol != null && !protocol.analyses().isEmpty()) {
            primary = PrimaryEffect.of(protocol, protocol.analyses().get(0), totals().get(0));
        }
        return primary;
    }

    public Report.AsOf asOf() {
        return asOf;
    }

    public Report in(View view) {
        return view == View.OPEN ? open() : closed();
    }

    public Snapshot snapshot() {
        return snapshot;
    }

    public OpenReport open() {
        if (open == null) {
            open = blinded();
        }
        return open;
    }

    public ClosedReport closed() {
        if (closed == null) {
            closed = byArm();
        }
        return closed;
    }

    private OpenReport blinded() {
        Protocol protocol = snapshot.protocol();
        List<OpenReport.Progress> analyses = new ArrayList<>();
        for (int a = 0; protocol != null && a < totals().size(); a++) {
            stopIfInterrupted();
            analyses.add(BlindedProgress.of(
                    protocol,
                    protocol.analyses().get(a),
                    totals().get(a),
                    conduct().followUp(a, null),
                    cache));
        }
        String status =
                status(analyses.stream().map(OpenReport.Progress::status).toList());
        return new OpenReport(
                snapshot.trial(),
                Spelling.of(View.OPEN),
                status,
                asOf,
                computedBy,
                counts(),
                findings(),
                unusedOutcomes(),
                protocol == null || analyses.isEmpty()
                        ? null
                        : AccrualForecast.of(
                                snapshot.totals(), protocol.design().enrolmentTarget()),
                analyses,
                cutoff,
                conduct().retention(View.OPEN),
                conduct().safety(View.OPEN),
                conduct().conduct(View.OPEN));
    }

    private ClosedReport byArm() {
        Protocol protocol = snapshot.protocol();
        List<AnalysisResult> analyses = new ArrayList<>();
        List<ClosedReport.ModelResult> models = new ArrayList<>();
        if (protocol != null) {
            for (int a = 0; a < totals().size(); a++) {
                stopIfInterrupted();
                analyses.add(refit(protocol, protocol.analyses().get(a), a));
            }
            protocol.models().forEach(model -> models.add(ModelFits.result(model, snapshot)));
        }
        String status = status(analyses.stream().map(AnalysisResult::status).toList());
        return new ClosedReport(
                snapshot.trial(),
                Spelling.of(View.CLOSED),
                status,
                asOf,
                computedBy,
                counts(),
                findings(),
                unusedOutcomes(),
                analyses,
                models,
                cutoff,
                conduct().retention(View.CLOSED),
                conduct().safety(View.CLOSED),
                conduct().conduct(View.CLOSED));
    }

    private static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
    }

    /** A failing fit marks its own analysis and leaves the others running. */
    private AnalysisResult refit(Protocol protocol, Analysis analysis, int position) {
        AnalysisRefit refit = new AnalysisRefit(protocol, analysis, totals().get(position));
        try {
            // With no member shared, the overlap rules agree.
            return refit.result(
                    cache,
                    rule -> snapshot.summary().count(Finding.OVERLAP) == 0
                            ? refit.totals()
                            : new AnalysisTotals(snapshot, position, rule),
                    arm -> conduct().followUp(position, arm));
        } catch (RuntimeException e) {
            // The reason may hold numbers by arm, so it goes into the closed report and not into the log.
            LOG.warn("An analysis of trial {} failed; its closed report has the reason", snapshot.trial());
            return refit.unfitted(Report.FAILED + e, null, List.of());
        }
    }

    /** The trial's status is that of its first analysis. */
    private String status(List<String> analyses) {
        if (snapshot.protocol() == null) {
            return NO_PROTOCOL;
        }
        return analyses.isEmpty() ? Report.OK : analyses.get(0);
    }

    private Report.Counts counts() {
        FoldSummary summary = snapshot.summary();
        return new Report.Counts(
                summary.count(Count.PARTICIPANTS),
                summary.count(Count.INDEXES),
                summary.count(Count.ASSIGNED_INDEXES),
                summary.count(Count.MEMBERS),
                summary.count(Count.NOMINATIONS),
                summary.count(Count.OUTCOMES),
                summary.count(Count.UNUSED_OUTCOMES));
    }

    private List<Report.UnusedOutcome> unusedOutcomes() {
        return snapshot.totals().entrySet().stream()
                .filter(entry -> entry.getKey().scope() == TotalsKey.Scope.UNUSED_OUTCOME)
                .sorted(Comparator.comparingLong((Map.Entry<TotalsKey, Moments> entry) ->
                                -entry.getValue().egonetworks())
                        .thenComparing(entry -> entry.getKey().subgroup())
                        .thenComparingInt(entry -> entry.getKey().size()))
                .limit(MOST_UNUSED)
                .map(entry -> {
                    String both = entry.getKey().subgroup();
                    int end = entry.getKey().size();
                    return new Report.UnusedOutcome(
                            both.substring(0, end),
                            end == both.length() ? null : both.substring(end),
                            entry.getValue().egonetworks());
                })
                .toList();
    }

    private List<Report.FindingCount> findings() {
        List<Report.FindingCount> findings = new ArrayList<>();
        for (Finding finding : Finding.values()) {
            long count = snapshot.summary().count(finding);
            if (count > 0) {
                findings.add(new Report.FindingCount(finding.kind(), count, finding.meaning() + consequence(finding)));
            }
        }
        long crowded =
                totals().stream().filter(AnalysisTotals::hasTooManySubgroups).count();
        if (crowded > 0) {
            findings.add(new Report.FindingCount(
                    "too_many_subgroups",
                    crowded,
                    "analyses with more than " + Limits.SUBGROUPS + " subgroups; they wait"));
        }
        return findings;
    }

    private String consequence(Finding finding) {
        Protocol protocol = snapshot.protocol();
        if (finding == Finding.MISSING_SUBGROUP
                && protocol != null
                && protocol.analyses().stream()
                        .anyMatch(analysis -> analysis.endpoint().missingSubgroup() == Endpoint.MissingSubgroup.KEEP)) {
            return ", but count in the overall effect where missing_subgroup is keep";
        }
        if (finding != Finding.OVERLAP || protocol == null) {
            return "";
        }
        return protocol.design().overlap() == Design.Overlap.FIRST ? ", kept with the first" : ", left out";
    }
}
