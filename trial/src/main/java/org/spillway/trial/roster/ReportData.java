package org.spillway.trial.roster;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.spillway.trial.conduct.Cohort;
import org.spillway.trial.conduct.VisitAccount;
import org.spillway.trial.event.Arm;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;

/**
 * All that one view may know of a trial's data at one cut.
 *
 * @param report the view's own, which for the open view is {@code open} again
 * @param visits what became of those who were assigned, for each column that the view has. Empty if nothing says
 */
public record ReportData(
        Protocol protocol,
        OpenReport open,
        Report report,
        Roster roster,
        Map<RosterColumn, List<VisitAccount>> visits) {
    public static ReportData of(Protocol protocol, Reports reports, RosterBuilder rosterBuilder, View view) {
        OpenReport open = reports.open();
        Report report = view == View.OPEN ? open : reports.closed();
        Map<RosterColumn, List<VisitAccount>> visits = new EnumMap<>(RosterColumn.class);
        Cohort cohort = reports.cohort();
        if (cohort != null) {
            visits.put(RosterColumn.ALL, VisitAccount.of(cohort, null));
            Stream.of(Arm.values())
                    .filter(arm -> view == View.CLOSED)
                    .forEach(arm -> visits.put(RosterColumn.of(arm), VisitAccount.of(cohort, arm)));
        }
        return new ReportData(protocol, open, report, rosterBuilder.roster(report), visits);
    }

    public View view() {
        return report instanceof ClosedReport ? View.CLOSED : View.OPEN;
    }
}
