package org.spillway.trial.interim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Conduct;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.Safety;

/** The alerts on harm. They go to webhooks and are kept for ever, so they name nobody. */
final class SafetyAlertRules {
    private SafetyAlertRules() {}

    static List<AlertCondition> of(Reports reports) {
        List<AlertCondition> conditions = new ArrayList<>();
        for (Conduct.SeriousEvent event : reports.seriousEvents()) {
            conditions.add(new AlertCondition(
                    AlertKind.SERIOUS_EVENT,
                    null,
                    null,
                    null,
                    Json.compact(Arrays.asList(event.participantId(), event.id())),
                    (event.id() == null
                                    ? "A death has been reported"
                                    : "A serious adverse event has been reported: " + Spelling.quote(event.term()))
                            + (event.date() == null ? "" : ", dated " + event.date()) + ". The open report lists it."));
        }
        ClosedReport closed = reports.closed();
        Conduct conduct = closed.conduct();
        if (conduct != null) {
            excess(conduct.allEvents(), "Serious events and deaths", conditions);
        }
        closed.safety().forEach(term -> excess(term, "Events of " + Spelling.quote(term.name()), conditions));
        return conditions;
    }

    private static void excess(Safety row, String what, List<AlertCondition> conditions) {
        if (row.excess() != null) {
            conditions.add(new AlertCondition(
                    AlertKind.SAFETY_EXCESS,
                    null,
                    null,
                    null,
                    Spelling.key(what + " " + row.excess()),
                    what + " are more common in the " + row.excess()
                            + " arm than chance allows, by a rule that is safe to watch."));
        }
    }
}
