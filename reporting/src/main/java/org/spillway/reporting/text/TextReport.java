package org.spillway.reporting.text;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.spillway.stats.numeric.Better;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.refit.Comparisons;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.ModelFit;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;

/** Reports for people to read, within 100 columns. Each ends in a line break. */
public final class TextReport {
    private TextReport() {}

    public static String of(Report report, TerminalStyle style) {
        TextPage page = new TextPage(style);
        String view = report instanceof ClosedReport ? "closed report (unblinded)" : "open report (blinded)";
        page.title("Trial " + Spelling.printable(report.trial()) + ": " + view);
        page.paragraph(dataCut(report.asOf()));
        data(report, page);
        if (report instanceof ClosedReport closed) {
            status(closed.analyses(), report, page);
            closed.analyses().forEach(analysis -> AnalysisText.write(analysis, page));
            models(closed.models(), page);
        } else if (report instanceof OpenReport open) {
            InterimText.enrolment(open.enrollment(), page);
            status(open.analyses(), report, page);
            open.analyses().forEach(progress -> ProgressText.write(progress, page));
        }
        return page.toString();
    }

    /** MCB of a table of estimates. The degrees of freedom may be infinite. */
    public static String of(Comparisons comparisons, double df, double alpha, Better better, TerminalStyle style) {
        TextPage page = new TextPage(style).title("Multiple comparisons with the best");
        List<Comparisons.Compared> subgroups = comparisons.subgroups();
        page.paragraph(ResultSentences.bestSet(subgroups, alpha), style::bold);
        page.note(NumberFormats.count(subgroups.size(), "independent estimate") + "; " + Spelling.of(better)
                + " is better; "
                + (Double.isInfinite(df)
                        ? "standard errors taken as known"
                        : NumberFormats.exact(df) + " degrees of freedom")
                + ".");
        EstimateFormat digits = EstimateFormat.of(
                subgroups.stream().mapToDouble(Comparisons.Compared::se).min().orElse(0));
        FixedSampleText.heading(alpha, page);
        ComparisonText.plot(subgroups, digits, page);
        ComparisonText.tables(subgroups, digits, page);
        ComparisonText.tests(comparisons.heterogeneity(), null, comparisons.mcbOverallP(), page);
        return page.toString();
    }

    private static String dataCut(Report.AsOf asOf) {
        if (asOf.offset() == null) {
            return "Data cut: the files as read.";
        }
        return "Data cut: ledger offset " + asOf.offset()
                + (asOf.time() == null ? "" : ", received " + Spelling.printable(asOf.time()))
                + (asOf.protocolVersion() > 0 ? ", protocol version " + asOf.protocolVersion() : "") + ".";
    }

    private static void data(Report report, TextPage page) {
        Report.Counts counts = report.counts();
        String roles = counts.indexes() == 0
                ? ""
                : ": " + NumberFormats.count(counts.indexes(), "index") + " ("
                        + NumberFormats.count(counts.assignedIndexes()) + " assigned) and "
                        + NumberFormats.count(counts.members(), "member");
        page.paragraph(NumberFormats.count(counts.participants(), "participant") + roles
                + "; " + NumberFormats.count(counts.nominations(), "nomination") + ", "
                + NumberFormats.count(counts.outcomes(), "outcome") + ".");
        if (counts.unusedOutcomes() > 0) {
            page.paragraph(
                    "No analysis uses " + NumberFormats.count(counts.unusedOutcomes())
                            + " of the outcomes. If one should, check "
                            + "that their outcome name and visit are spelt as in the protocol.",
                    page.style()::caution);
        }
        if (report.findings().isEmpty()) {
            page.paragraph("No findings from the checks of the data against the design.");
            return;
        }
        TextTable table = new TextTable().drawing("Finding").numbers("Count").words("Meaning");
        report.findings()
                .forEach(finding -> table.row(
                        Spelling.printable(finding.kind()),
                        NumberFormats.count(finding.count()),
                        Spelling.printable(finding.meaning())));
        page.gap().table(table);
    }

    /** With no analysis to say what is awaited, the trial says it. */
    private static void status(List<?> analyses, Report report, TextPage page) {
        if (analyses.isEmpty() && !report.status().equals(Report.OK)) {
            page.gap().paragraph(ResultSentences.status(report.status()), page.style()::caution);
        }
    }

    private static void models(List<ClosedReport.ModelResult> models, TextPage page) {
        for (ClosedReport.ModelResult model : models) {
            ModelFit fit = model.fit();
            page.title("Model " + Spelling.printable(model.name()) + ": "
                    + (fit == null ? Spelling.printable(model.method()) : ModelSentences.method(fit)));
            boolean ok = model.status().equals(Report.OK);
            if (!ok) {
                page.paragraph(ResultSentences.status(model.status()), page.style()::caution);
            }
            if (fit != null) {
                Long offset = requireNonNull(model.asOf()).offset();
                if (offset != null) {
                    page.paragraph((ok ? "Fitted" : "The last good fit is") + " at ledger offset " + offset + ".");
                }
                ModelText.add(page, fit);
            }
        }
    }
}
