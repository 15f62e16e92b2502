package org.spillway.reporting.compose;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import org.spillway.reporting.document.Cell;
import org.spillway.reporting.document.Conclusion;
import org.spillway.reporting.document.Document;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.reporting.document.TrialDocument;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.ComputedBy;
import org.spillway.trial.report.Report;

/** Composes a trial's document. A section is drawn in its part, in the order in which it is added here. */
public final class TrialComposer {
    private TrialComposer() {}

    public static TrialDocument of(DocumentData data) {
        Report report = data.report();
        boolean closed = report instanceof ClosedReport;
        Conclusion conclusion = ConclusionRule.of(data);
        List<SectionBuilder> sections = new ArrayList<>(SummarySections.of(data, conclusion));
        sections.add(ChangesSection.of(data));
        sections.add(LooksSection.of(data));
        for (AnalysisData analysis : data.analyses()) {
            sections.add(AnalysisSection.of(data, analysis));
            sections.add(EstimatesSection.of(data, analysis));
            sections.add(FixedSampleSection.of(analysis));
            sections.add(ForecastSection.of(data, analysis));
        }
        sections.addAll(ModelSections.of(data));
        sections.addAll(SafetySections.of(data));
        sections.addAll(AlertSections.of(data));
        sections.addAll(AccrualSections.of(data));
        sections.add(RetentionSection.of(data));
        sections.add(OversightSection.of(data));
        DocumentData.Full full = data.full();
        if (full != null) {
            sections.add(FlowSection.of(data, full));
            sections.add(PlanSection.of(data.protocol()));
            sections.add(BaselineSection.of(data, full.roster()));
            sections.add(MethodsSection.of(data));
            sections.add(MethodsSection.remake(report.asOf(), full.command()));
        }
        sections.add(ResultsTable.of(data, conclusion));
        return new TrialDocument(
                report.trial(),
                report.view(),
                report.asOf(),
                report.computedBy(),
                closed ? "CLOSED · CONFIDENTIAL" : "OPEN · BLINDED",
                cut(report),
                ReproductionCommands.stem(report),
                conclusion,
                LooksSection.next(data),
                data.protocol().analyses().stream()
                        .map(analysis -> new Cell(analysis.title(), analysis.name()))
                        .toList(),
                Document.of(title(data), sections));
    }

    private static String title(DocumentData data) {
        Oversight.Occasion meeting = data.oversight().meeting();
        return requireNonNullElse(
                        data.protocol().labels().title(),
                        "Trial " + data.report().trial())
                + (data.oversight().status().locked()
                        ? ": final report"
                        : meeting == null ? "" : ": meeting " + meeting.name());
    }

    private static String cut(Report report) {
        Report.AsOf asOf = report.asOf();
        ComputedBy by = report.computedBy();
        Report.Cutoff cutoff = report.cutoff();
        return (asOf.offset() == null
                        ? "Data cut: the files as read."
                        : "Data cut: ledger offset " + asOf.offset() + ", received " + ResultSentences.time(asOf.time())
                                + (asOf.protocolVersion() > 0 ? ", protocol version " + asOf.protocolVersion() : "")
                                + ".")
                + (cutoff == null ? "" : " Cutoff: " + cutoff.date() + ".")
                + " Computed by Spillway " + by.release() + ", methods version " + by.methodVersion() + ".";
    }
}
