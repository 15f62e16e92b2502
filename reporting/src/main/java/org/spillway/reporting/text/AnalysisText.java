package org.spillway.reporting.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.SubgroupResult;

/** One analysis of the closed report: the conclusion first, then the estimates, then the two kinds of interval. */
final class AnalysisText {
    private AnalysisText() {}

    static void write(AnalysisResult analysis, TextPage page) {
        AnalysisResult.Settings settings = analysis.settings();
        page.title("Analysis " + Spelling.printable(analysis.name()) + ": "
                + ResultSentences.outcome(settings.outcome(), settings.visit()) + " (" + settings.better()
                + " is better)"
                + (settings.subgroupBy().isEmpty() ? "" : ", by " + ResultSentences.list(settings.subgroupBy())));
        conclusion(analysis, page);
        AnalysisResult.Overall overall = analysis.overall();
        if (overall == null) {
            if (!analysis.subgroups().isEmpty()) {
                page.gap().table(counts(analysis.subgroups()));
            }
        } else {
            estimates(analysis, overall, page);
            CovariateText.write(analysis, page);
            AnytimeText.write(analysis, overall, page);
        }
        FixedSampleText.write(analysis, page);
        power(analysis, page);
        InterimText.sensitivity(analysis.sensitivity(), page);
    }

    /** The subgroups that need rows of their own: an undivided analysis has only the overall row. */
    static List<SubgroupResult> divided(AnalysisResult analysis) {
        return analysis.settings().subgroupBy().isEmpty() ? List.of() : analysis.subgroups();
    }

    private static void conclusion(AnalysisResult analysis, TextPage page) {
        TerminalStyle style = page.style();
        AnalysisResult.Overall overall = analysis.overall();
        boolean compared =
                overall != null && overall.se() > 0 && analysis.subgroups().size() > 1;
        page.paragraph(
                ResultSentences.overall(analysis)
                        + (compared ? " " + ResultSentences.anytimeBest(analysis.subgroups()) : ""),
                style::bold);
        if (!analysis.status().equals(Report.OK)) {
            page.paragraph(ResultSentences.status(analysis.status()), style::caution);
        }
        if (analysis.variance() != null && !analysis.variance().converged()) {
            page.paragraph(
                    "The fit did not converge. Do not rely on these estimates or their intervals.", style::caution);
        }
    }

    private static TextTable counts(List<SubgroupResult> subgroups) {
        TextTable table = new TextTable().words("Subgroup").numbers("Control egonetworks", "Treated egonetworks");
        subgroups.forEach(subgroup -> table.row(
                Spelling.printable(subgroup.name()),
                NumberFormats.count(subgroup.control().egonetworks()),
                NumberFormats.count(subgroup.treatment().egonetworks())));
        return table;
    }

    private static void estimates(AnalysisResult analysis, AnalysisResult.Overall overall, TextPage page) {
        EstimateFormat digits = EstimateFormat.of(overall.se());
        TextTable table = new TextTable()
                .words("Subgroup")
                .numbers("Control", "Treated", "Members", "Baseline", "Spillover", "SE");
        for (SubgroupResult subgroup : divided(analysis)) {
            table.row(
                    Spelling.printable(subgroup.name()),
                    NumberFormats.count(subgroup.control().egonetworks()),
                    NumberFormats.count(subgroup.treatment().egonetworks()),
                    NumberFormats.count(
                            subgroup.control().members() + subgroup.treatment().members()),
                    digits.number(subgroup.baseline()),
                    digits.number(subgroup.estimate()),
                    digits.number(subgroup.se()));
        }
        List<SubgroupResult> fitted = analysis.subgroups().stream()
                .filter(subgroup -> subgroup.estimate() != null)
                .toList();
        table.row(
                page.style().bold("Overall"),
                NumberFormats.count(fitted.stream()
                        .mapToLong(subgroup -> subgroup.control().egonetworks())
                        .sum()),
                NumberFormats.count(fitted.stream()
                        .mapToLong(subgroup -> subgroup.treatment().egonetworks())
                        .sum()),
                NumberFormats.count(analysis.members()),
                fitted.size() == 1 ? digits.number(fitted.get(0).baseline()) : "",
                digits.number(overall.estimate()),
                digits.number(overall.se()));
        page.heading("Estimates").table(table).gap();
        waiting(analysis, fitted.size(), page);
        page.paragraph(model(analysis));
        page.note("Control and Treated count egonetworks with an outcome. Baseline is the members' "
                + (analysis.settings().type().equals("binary") ? "risk" : "mean")
                + " under control, and Spillover is the change in it when their index is treated.");
    }

    private static void waiting(AnalysisResult analysis, int fitted, TextPage page) {
        Map<String, List<String>> byStatus = new LinkedHashMap<>();
        divided(analysis).stream()
                .filter(subgroup -> !subgroup.status().equals(Report.OK))
                .forEach(subgroup -> byStatus.computeIfAbsent(subgroup.status(), status -> new ArrayList<>())
                        .add(subgroup.name()));
        byStatus.forEach((status, names) -> page.paragraph(
                ResultSentences.list(names) + (names.size() == 1 ? " is " : " are ") + Spelling.printable(status) + ".",
                page.style()::caution));
        if (fitted < analysis.subgroups().size()) {
            page.paragraph("Overall covers only the subgroups that have an estimate.", page.style()::caution);
        }
    }

    private static String model(AnalysisResult analysis) {
        String model = analysis.settings().model().equals("gee") ? "Exchangeable GEE" : "Linear mixed model (REML)";
        String errors = switch (analysis.settings().se()) {
            case "model" -> "model-based";
            case "sandwich-kc" -> "Kauermann-Carroll sandwich";
            default -> "sandwich";
        };
        String text = model + ", " + errors + " errors"
                + (analysis.df() == null ? "." : ", " + NumberFormats.count(analysis.df()) + " df.");
        AnalysisResult.Variance variance = analysis.variance();
        if (variance == null) {
            return text;
        }
        return text + " Variance " + NumberFormats.rounded(variance.total()) + " (SD "
                + NumberFormats.rounded(Math.sqrt(variance.total())) + ")"
                + (analysis.members() == analysis.egonetworks()
                        ? "; with one member an egonetwork there is no ICC to estimate."
                        : ", ICC " + NumberFormats.fixed(variance.icc(), 3) + ".");
    }

    private static void power(AnalysisResult analysis, TextPage page) {
        AnalysisResult.Power power = analysis.power();
        if (power == null) {
            return;
        }
        String accrual = "The fit has " + NumberFormats.count(analysis.egonetworks(), "egonetwork") + ", of "
                + NumberFormats.count(analysis.settings().plannedEgonetworks()) + " planned ("
                + NumberFormats.percent(power.fraction()) + ").";
        page.heading("Interim power");
        if (power.conditionalTrend() == null) {
            page.paragraph(accrual
                    + (power.fraction() >= 1
                            ? " There is nothing left to forecast."
                            : " A forecast waits for outcomes that vary."));
            return;
        }
        TextTable table = new TextTable().numbers("").words("");
        table.row(
                NumberFormats.chance(power.conditionalTrend()), "if the trend so far is the truth (conditional power)");
        if (power.conditionalDesign() != null) {
            table.row(
                    NumberFormats.chance(power.conditionalDesign()), "if the protocol's design effects are the truth");
        }
        if (power.predictive() != null) {
            table.row(
                    NumberFormats.chance(power.predictive()),
                    "allowing for the uncertainty in the trend (predictive power)");
        }
        page.paragraph(accrual + " The chance of ending with a significant overall benefit is:")
                .table(table);
        InterimText.prospects(power, page);
    }
}
