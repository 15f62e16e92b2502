package org.spillway.reporting.board;

import static org.spillway.reporting.board.Html.tag;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.spillway.reporting.text.NumberFormats;
import org.spillway.reporting.text.ResultSentences;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.interim.AlertKind;
import org.spillway.trial.interim.Look;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;
import org.spillway.trial.roster.ReportData;

/** The top of the first page: what this is, what can be concluded, and the few numbers that a board asks for first. */
final class SummarySection {
    private SummarySection() {}

    static Html of(ReportData data, List<Look> looks, List<Alert> alerts) {
        Report report = data.report();
        boolean closed = data.view() == View.CLOSED;
        Html front = tag(
                "div.front",
                tag("p.kicker", (closed ? "Closed" : "Open") + " report to the monitoring board"),
                tag("h1", "Trial " + report.trial()),
                tag("p.cut", dataCut(report.asOf())));
        Html lead = tag("div.lead");
        if (report instanceof ClosedReport results && !results.analyses().isEmpty()) {
            AnalysisResult first = results.analyses().get(0);
            lead.add(tag("p.conclusion", ResultSentences.overall(first)));
            if (ResultsSection.isCompared(first)) {
                lead.add(tag("p", ResultSentences.anytimeBest(first.subgroups())));
            }
            lead.add(LooksSection.sentences(looks), ResultsSection.cautions(first));
            if (results.analyses().size() > 1) {
                lead.add(tag(
                        "p.note", "This is the first analysis, " + first.name() + ". The others are under Results."));
            }
        } else {
            lead.add(tag("p.conclusion", progress(data.open())), waiting(report.status()));
        }
        return front.add(
                lead,
                figures(data.open(), alerts),
                tag(
                        "p.note",
                        closed
                                ? "This report shows results by arm. Keep it from investigators, staff and anyone else who must stay blind."
                                : "Both arms are pooled throughout. This report says nothing of the treatment's effect."));
    }

    /** Nothing if the status waits for nothing. */
    static List<Html> waiting(String status) {
        return status.equals(Report.OK) ? List.of() : List.of(tag("p.caution", ResultSentences.status(status)));
    }

    /** The time of a data cut, to the minute. */
    static String time(Report.AsOf asOf) {
        String time = asOf.time();
        return time == null
                ? ""
                : Instant.parse(time)
                        .truncatedTo(ChronoUnit.MINUTES)
                        .toString()
                        .replace('T', ' ')
                        .replace(":00Z", " UTC");
    }

    private static String dataCut(Report.AsOf asOf) {
        return asOf.offset() == null
                ? "Data cut: the files as read."
                : "Data cut: ledger offset " + asOf.offset() + ", received " + time(asOf) + ". Protocol version "
                        + asOf.protocolVersion() + ".";
    }

    private static String progress(OpenReport open) {
        if (open.analyses().isEmpty()) {
            return "The study has " + NumberFormats.count(open.counts().participants(), "participant") + ".";
        }
        if (open.counts().indexes() == 0) {
            return "No index has been enrolled yet.";
        }
        String enrolled =
                "The trial has enrolled " + NumberFormats.count(open.counts().indexes(), "index");

        OpenReport.Progress first = open.analyses().get(0);
        return enrolled + ", and has outcomes from " + NumberFormats.count(first.egonetworks(), "egonetwork")
                + " of the " + NumberFormats.count(first.accrual().planned()) + " planned.";
    }

    private static Html figures(OpenReport open, List<Alert> alerts) {
        Html figures = tag("dl.figures");
        if (open.analyses().isEmpty()) {
            figures.add(figure(NumberFormats.count(open.counts().nominations()), "nominations"));
            figures.add(figure(NumberFormats.count(open.counts().outcomes()), "outcomes"));
        } else {
            figures.add(figure(NumberFormats.count(open.counts().indexes()), "indexes enrolled"));
            figures.add(figure(NumberFormats.count(open.counts().members()), "members named"));
            OpenReport.Progress first = open.analyses().get(0);
            Double followed = first.followUp().fraction();
            figures.add(figure(
                    NumberFormats.percent(first.accrual().fraction()), "of planned egonetworks have an outcome"));
            if (followed != null) {
                figures.add(figure(NumberFormats.percent(followed), "of expected outcomes are in"));
            }
        }
        if (open.asOf().offset() != null) {
            long standing = alerts.stream()
                    .filter(alert -> !alert.resolved() && !alert.kind().equals(AlertKind.LOOK_TAKEN.word()))
                    .count();
            figures.add(
                    figure(NumberFormats.count(standing), standing == 1 ? "alert to consider" : "alerts to consider"));
        }
        return figures;
    }

    private static Html figure(String number, String meaning) {
        return tag("div", tag("dt", meaning), tag("dd", number));
    }
}
