package org.spillway.reporting.board;

import static org.spillway.reporting.board.Html.tag;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spillway.reporting.board.ReportTable.Cell;
import org.spillway.reporting.text.NumberFormats;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.interim.AlertKind;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;

/** What the board should know of the trial's conduct: its alerts and findings. */
final class AlertsSection {
    private AlertsSection() {}

    /** Each alert of a view as it stood at a cut, the active ones first. */
    static List<Alert> standing(List<Alert> revisions, View view, long cut) {
        Map<String, Alert> latest = new HashMap<>();
        for (Alert alert : revisions) {
            if (BoardReport.offset(alert.asOf()) <= cut && (view == View.CLOSED || alert.audience() == View.OPEN)) {
                latest.merge(alert.id(), alert, (one, other) -> one.revision() > other.revision() ? one : other);
            }
        }
        // Once a look is taken, that it was due says nothing more.
        return latest.values().stream()
                .filter(alert -> !(alert.resolved() && alert.kind().equals(AlertKind.LOOK_DUE.word())))
                .sorted(Comparator.comparing(Alert::resolved)
                        .thenComparingLong(alert -> BoardReport.offset(alert.asOf()))
                        .thenComparing(Alert::message)
                        .thenComparing(Alert::id))
                .toList();
    }

    static List<Html> of(Report report, List<Alert> alerts, ReportTables downloads) {
        List<Html> parts = new ArrayList<>();
        if (alerts.isEmpty()) {
            parts.add(tag(
                    "p",
                    report.asOf().offset() == null
                            ? "Alerts are raised by a server, so a report from files has none."
                            : "No alert had been raised by this data cut."));
        } else {
            ReportTable sheet = new ReportTable("alerts", "Alerts")
                    .words("Alert", "Message")
                    .numbers("Since cut");
            for (Alert alert : alerts) {
                long since = BoardReport.offset(alert.asOf());
                sheet.group("State", alert.resolved() ? "Resolved" : "Standing")
                        .row(words(alert.kind()), alert.message(), new Cell(Long.toString(since), since));
            }
            parts.add(downloads.table(sheet));
            parts.add(tag("p.note", "A message gives the numbers of the data cut at which it was raised."));
        }
        if (report.findings().isEmpty()) {
            parts.add(tag("p", "No findings from the checks of the data against the design."));
        } else {
            ReportTable sheet = new ReportTable("findings", "Findings: data that break the design")
                    .words("Finding")
                    .numbers("Count")
                    .words("Meaning");
            report.findings()
                    .forEach(finding ->
                            sheet.row(words(finding.kind()), Cell.count(finding.count()), finding.meaning()));
            parts.add(downloads.table(sheet));
        }
        if (report.counts().unusedOutcomes() > 0) {
            parts.add(
                    tag(
                            "p.caution",
                            "No analysis uses "
                                    + NumberFormats.count(report.counts().unusedOutcomes())
                                    + " of the outcomes. If one should, check that their name and visit are spelt as in the protocol."));
        }
        return parts;
    }

    /** A code such as {@code look_taken}: in words on the page, and as it is in the CSV. */
    static Cell words(String code) {
        return new Cell(
                Character.toUpperCase(code.charAt(0)) + code.substring(1).replace('_', ' '), code);
    }
}
