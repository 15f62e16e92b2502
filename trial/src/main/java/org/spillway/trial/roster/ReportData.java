package org.spillway.trial.roster;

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
 */
public record ReportData(Protocol protocol, OpenReport open, Report report, Roster roster) {
    public static ReportData of(Protocol protocol, Reports reports, RosterBuilder rosterBuilder, View view) {
        OpenReport open = reports.open();
        Report report = view == View.OPEN ? open : reports.closed();
        return new ReportData(protocol, open, report, rosterBuilder.roster(report));
    }

    public View view() {
        return report instanceof ClosedReport ? View.CLOSED : View.OPEN;
    }
}
