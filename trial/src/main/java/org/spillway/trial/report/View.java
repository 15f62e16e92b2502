package org.spillway.trial.report;

/** Who a report is for: those who must stay blind, or those who may see results by arm. */
public enum View {
    OPEN(OpenReport.class),
    CLOSED(ClosedReport.class);

    private final Class<? extends Report> type;

    View(Class<? extends Report> type) {
        this.type = type;
    }

    public Class<? extends Report> type() {
        return type;
    }
}
