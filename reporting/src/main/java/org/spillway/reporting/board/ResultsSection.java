package org.spillway.reporting.board;

import static org.spillway.reporting.board.Html.tag;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.spillway.reporting.board.ReportTable.Cell;
import org.spillway.reporting.text.EstimateFormat;
import org.spillway.reporting.text.NumberFormats;
import org.spillway.reporting.text.ResultSentences;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.SubgroupResult;

/** One analysis of the closed report: its conclusion, its estimates, and the two kinds of interval, kept apart. */
final class ResultsSection {
    private ResultsSection() {}

    static List<Html> of(ClosedReport report, ReportTables downloads) {
        List<Html> parts = new ArrayList<>();
        for (int a = 0; a < report.analyses().size(); a++) {
            analysis(report.analyses().get(a), a + 1, downloads, parts);
        }
        for (int m = 0; m < report.models().size(); m++) {
            parts.addAll(ModelTables.of(report.models().get(m), m + 1, downloads));
        }
        return parts.isEmpty() ? List.of(tag("p", "The protocol asks for no analysis.")) : parts;
    }

    static boolean isCompared(AnalysisResult analysis) {
        return analysis.overall() != null
                && analysis.overall().se() > 0
                && analysis.subgroups().size() > 1;
    }

    /** The subgroups that need rows of their own: an undivided analysis has only the overall row. */
    static List<SubgroupResult> divided(AnalysisResult analysis) {
        return analysis.settings().subgroupBy().isEmpty() ? List.of() : analysis.subgroups();
    }

    /** What must be read with the conclusion. */
    static List<Html> cautions(AnalysisResult analysis) {
        List<Html> cautions = new ArrayList<>(SummarySection.waiting(analysis.status()));
        if (analysis.variance() != null && !analysis.variance().converged()) {
            cautions.add(
                    tag("p.caution", "The fit did not converge. Do not rely on these estimates or their intervals."));
        }
        if (analysis.overall() != null
                && analysis.subgroups().stream().anyMatch(subgroup -> subgroup.estimate() == null)) {
            cautions.add(tag("p.caution", "The overall spillover covers only the subgroups that have an estimate."));
        }
        return cautions;
    }

    private static void analysis(AnalysisResult analysis, int number, ReportTables downloads, List<Html> parts) {
        AnalysisResult.Settings settings = analysis.settings();
        parts.add(tag(
                "h3",
                "Analysis " + analysis.name() + ": " + ResultSentences.outcome(settings.outcome(), settings.visit())
                        + " (" + settings.better() + " is better)"));
        parts.add(tag(
                "p",
                ResultSentences.overall(analysis),
                isCompared(analysis) ? " " + ResultSentences.anytimeBest(analysis.subgroups()) : ""));
        parts.addAll(cautions(analysis));
        if (!analysis.subgroups().isEmpty()) {
            parts.add(downloads.table(estimates(analysis, number)));
            parts.add(tag(
                    "p.note",
                    "Control and Treatment count egonetworks with an outcome. The spillover is the change in a member's "
                            + (settings.type().equals("binary") ? "risk" : "mean outcome")
                            + " when their index is treated.",
                    variance(analysis)));
        }
        AnalysisResult.Overall overall = analysis.overall();
        if (overall != null) {
            Map<String, List<String>> waiting = new LinkedHashMap<>();
            divided(analysis).stream()
                    .filter(subgroup -> !subgroup.status().equals(Report.OK))
                    .forEach(subgroup -> waiting.computeIfAbsent(subgroup.status(), status -> new ArrayList<>())
                            .add(subgroup.name()));
            waiting.forEach((status, names) -> parts.add(tag(
                    "p.caution", ResultSentences.list(names) + (names.size() == 1 ? " is " : " are ") + status + ".")));
            parts.addAll(covariates(analysis, number, downloads));
            IntervalPanels intervals = new IntervalPanels(analysis, overall, number, downloads);
            parts.add(intervals.anytime());
            if (overall.p() != null) {
                parts.add(intervals.fixedSample());
            }
        }
        parts.addAll(ForecastSection.of(analysis, number, downloads));
    }

    private static ReportTable estimates(AnalysisResult analysis, int number) {
        AnalysisResult.Overall overall = analysis.overall();
        EstimateFormat digits = EstimateFormat.of(overall == null ? 0 : overall.se());
        ReportTable sheet = new ReportTable("estimates-" + number, "Estimates")
                .words("Subgroup")
                .numbers(
                        "Spillover",
                        "SE",
                        "Control",
                        "Treatment",
                        "Members",
                        analysis.settings().type().equals("binary") ? "Control risk" : "Control mean");
        for (SubgroupResult subgroup : overall == null ? analysis.subgroups() : divided(analysis)) {
            sheet.row(
                    subgroup.name(),
                    Cell.number(subgroup.estimate(), digits),
                    Cell.number(subgroup.se(), digits),
                    Cell.count(subgroup.control().egonetworks()),
                    Cell.count(subgroup.treatment().egonetworks()),
                    Cell.count(
                            subgroup.control().members() + subgroup.treatment().members()),
                    Cell.number(subgroup.baseline(), digits));
        }
        if (overall != null) {
            List<SubgroupResult> fitted = analysis.subgroups().stream()
                    .filter(subgroup -> subgroup.estimate() != null)
                    .toList();
            sheet.total(
                    "Overall",
                    Cell.number(overall.estimate(), digits),
                    Cell.number(overall.se(), digits),
                    Cell.count(fitted.stream()
                            .mapToLong(subgroup -> subgroup.control().egonetworks())
                            .sum()),
                    Cell.count(fitted.stream()
                            .mapToLong(subgroup -> subgroup.treatment().egonetworks())
                            .sum()),
                    Cell.count(analysis.members()),
                    fitted.size() == 1 ? Cell.number(fitted.get(0).baseline(), digits) : "");
        }
        return sheet;
    }

    private static List<Html> covariates(AnalysisResult analysis, int number, ReportTables downloads) {
        if (analysis.covariates().isEmpty()) {
            return List.of();
        }
        ReportTable sheet = new ReportTable("covariates-" + number, "Covariates")
                .words("Covariate")
                .numbers("Coefficient", "SE")
                .words("Status");
        for (AnalysisResult.Coefficient covariate : analysis.covariates()) {
            EstimateFormat digits = EstimateFormat.of(Objects.requireNonNullElse(covariate.se(), 0.0));
            sheet.row(
                    covariate.name(),
                    Cell.number(covariate.estimate(), digits),
                    Cell.number(covariate.se(), digits),
                    covariate.status());
        }
        return List.of(
                downloads.table(sheet),
                tag(
                        "p.note",
                        "Spillovers are adjusted for these, and the control arm's level is at their mean. A direct effect is not adjusted."));
    }

    private static String variance(AnalysisResult analysis) {
        AnalysisResult.Variance variance = analysis.variance();
        if (variance == null || analysis.df() == null) {
            return "";
        }
        return " The fit has " + NumberFormats.count(analysis.df()) + " degrees of freedom and a residual SD of "
                + NumberFormats.rounded(Math.sqrt(variance.total()))
                + (analysis.members() == analysis.egonetworks()
                        ? "."
                        : ", with an intraclass correlation of " + NumberFormats.fixed(variance.icc(), 3) + ".");
    }
}
