package org.spillway.trial.report;

import java.util.List;

/** The unblinded view. But for its data cut, it depends on the protocol and the events alone. */
public record ClosedReport(
        String trial,
        String view,
        String status,
        AsOf asOf,
        Counts counts,
        List<FindingCount> findings,
        List<AnalysisResult> analyses,
        List<ModelResult> models)
        implements Report {
    public record ModelResult(String name, String status) {}
}
