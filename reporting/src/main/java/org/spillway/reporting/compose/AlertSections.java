package org.spillway.reporting.compose;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.spillway.reporting.document.Cell;
import org.spillway.reporting.document.Document;
import org.spillway.reporting.document.Section;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.reporting.document.TableBuilder;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.interim.AlertKind;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;

/** What the board should know of the trial's conduct: its alerts and findings. */
public final class AlertSections {
    /** These say what has happened, and the results show it. The rest ask for attention. */
    private static final List<String> NEWS = Stream.of(
                    AlertKind.LOOK_TAKEN,
                    AlertKind.ANYTIME_EFFECT,
                    AlertKind.SUBGROUP_DROPPED,
                    AlertKind.BEST_ISOLATED,
                    AlertKind.SERIOUS_EVENT)
            .map(AlertKind::word)
            .toList();

    private static final int MOST_NAMED = 8;

    private AlertSections() {}

    public static boolean asksForAttention(Alert alert) {
        return !alert.resolved() && !NEWS.contains(alert.kind());
    }

    static List<Alert> toConsider(DocumentData data) {
        return data.alerts().stream().filter(AlertSections::asksForAttention).toList();
    }

    static List<SectionBuilder> of(DocumentData data) {
        SectionBuilder conduct = new SectionBuilder("conduct", "Alerts and findings", Section.Part.BODY);
        toConsider(data).forEach(alert -> conduct.caution(alert.message()));
        if (toConsider(data).isEmpty()) {
            conduct.say(
                    data.fromFiles()
                            ? "Alerts are raised by a server, so a report from files has none."
                            : "No alert asks for attention.");
        }
        Report report = data.report();
        if (report.cutoff() != null && !data.alerts().isEmpty()) {
            conduct.note("Alerts follow all the data, and not only those up to the cutoff.");
        }
        if (report.findings().isEmpty()) {
            conduct.say("No findings from the checks of the data against the design.");
        } else {
            TableBuilder findings = new TableBuilder("findings", "Findings: data that break the design")
                    .words("Finding")
                    .numbers("Count")
                    .words("Meaning");
            report.findings()
                    .forEach(finding ->
                            findings.row(Cell.code(finding.kind()), Cell.count(finding.count()), finding.meaning()));
            conduct.add(findings);
        }
        unused(data, conduct);
        SectionBuilder all = new SectionBuilder("alerts", "All alerts", Section.Part.APPENDIX);
        return List.of(conduct, data.alerts().isEmpty() ? all : all.add(table(data.alerts())));
    }

    /** Alerts with no report beside them. */
    public static Document document(String trial, List<Alert> alerts) {
        SectionBuilder section = new SectionBuilder("alerts", "", Section.Part.BODY);
        return Document.of(
                "Trial " + trial + ": alerts",
                List.of(
                        alerts.isEmpty()
                                ? section.say("There are none.")
                                : section.add(table(alerts.stream()
                                                .sorted(Comparator.comparing(Alert::resolved))
                                                .toList()))
                                        .note("Times are UTC.")));
    }

    private static TableBuilder table(List<Alert> alerts) {
        TableBuilder table =
                new TableBuilder("alerts", "").words("Alert", "Message").numbers("Since cut", "Raised");
        alerts.forEach(alert -> table.group("State", alert.resolved() ? "Resolved" : "Standing")
                .row(
                        Cell.code(alert.kind()),
                        alert.message(),
                        Cell.offset(alert.asOf()),
                        new Cell(ResultSentences.time(alert.raisedAt()).replace(" UTC", ""), alert.raisedAt())));
        return table;
    }

    /** Another visit of an outcome that is analysed is no cause for alarm, unless the analysis has nothing of its own. */
    private static void unused(DocumentData data, SectionBuilder section) {
        Report report = data.report();
        long count = report.counts().unusedOutcomes();
        if (count == 0) {
            return;
        }
        List<String> named = report.unusedOutcomes().stream()
                .limit(MOST_NAMED)
                .map(own -> ResultSentences.outcome(own.outcome(), own.visit()) + " ("
                        + NumberFormats.count(own.count()) + ")")
                .toList();
        boolean lacking = report instanceof OpenReport open
                ? open.analyses().stream().anyMatch(own -> own.egonetworks() == 0)
                : data.analyses().stream()
                        .anyMatch(own ->
                                own.result().subgroups().stream().allMatch(subgroup -> subgroup.egonetworks() == 0));
        boolean otherVisits = !lacking
                && !named.isEmpty()
                && report.unusedOutcomes().stream()
                        .allMatch(own -> data.protocol().analyses().stream()
                                .anyMatch(analysis -> analysis.outcome().equals(own.outcome())));
        String which = "No analysis uses " + NumberFormats.count(count) + " of the outcomes"
                + (named.isEmpty()
                        ? "."
                        : ": " + ResultSentences.list(named)
                                + (report.unusedOutcomes().size() > MOST_NAMED ? ", among others." : "."));
        if (otherVisits) {
            section.note(which + " They are from other visits than those analysed.");
        } else {
            section.caution(which + " If one should, check that its name and visit are spelt as in the protocol.");
        }
    }
}
