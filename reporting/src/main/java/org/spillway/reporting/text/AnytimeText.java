package org.spillway.reporting.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.SubgroupResult;

/** The part of an analysis that may be read at any time: the anytime bounds. */
final class AnytimeText {
    static final int PLOT = 37;

    private AnytimeText() {}

    static void write(AnalysisResult analysis, AnalysisResult.Overall overall, TextPage page) {
        TerminalStyle style = page.style();
        page.heading(
                "Safe to watch: " + NumberFormats.level(analysis.settings().alpha()) + " anytime bounds", style::good);
        List<SubgroupResult> subgroups = AnalysisText.divided(analysis);
        if (overall.anytime().lower() == null
                && subgroups.stream().allMatch(subgroup -> subgroup.anytime().lower() == null)) {
            page.paragraph("None yet: they have not started. " + ResultSentences.awaited(analysis.settings())
                    + " A trial planned to be large may need more.");
            return;
        }
        page.note("These hold however often you look and whenever you stop. In small samples they are approximate.");
        EstimateFormat digits = EstimateFormat.of(overall.se());
        page.gap().table(plot(subgroups, overall, digits, style));
        if (overall.anytime().lower() == null
                || subgroups.stream().anyMatch(subgroup -> subgroup.anytime().lower() == null)) {
            page.gap().note("The infinite bounds have not started. " + ResultSentences.awaited(analysis.settings()));
        }
        if (subgroups.size() > 1) {
            TextTable gaps = new TextTable()
                    .words("Subgroup")
                    .numbers("Gap: lower", "upper")
                    .drawing("May be the best");
            for (SubgroupResult subgroup : subgroups) {
                SubgroupResult.Anytime bounds = subgroup.anytime();
                gaps.row(
                        Spelling.printable(subgroup.name()),
                        digits.lower(bounds.gapLower()),
                        digits.upper(bounds.gapUpper()),
                        bounds.best() ? style.good("yes") : "ruled out");
            }
            page.gap()
                    .table(gaps)
                    .note(
                            "The gap is a subgroup's spillover minus the best of the others. The bounds rest on today's data, so "
                                    + "a subgroup that is only just ruled out can return.");
        }
    }

    private static TextTable plot(
            List<SubgroupResult> subgroups,
            AnalysisResult.Overall overall,
            EstimateFormat digits,
            TerminalStyle style) {
        TextForestPlot.Line summary = new TextForestPlot.Line(
                overall.estimate(), overall.anytime().lower(), overall.anytime().upper());
        List<TextForestPlot.Line> lines = new ArrayList<>(List.of(summary));
        subgroups.forEach(subgroup -> line(subgroup).ifPresent(lines::add));
        TextForestPlot forest = TextForestPlot.around(lines, PLOT, style);
        TextTable table = new TextTable()
                .words("Subgroup")
                .numbers("Spillover", "Lower", "Upper")
                .drawing("");
        for (SubgroupResult subgroup : subgroups) {
            table.row(
                    Spelling.printable(subgroup.name()),
                    digits.number(subgroup.estimate()),
                    digits.lower(subgroup.anytime().lower()),
                    digits.upper(subgroup.anytime().upper()),
                    line(subgroup).map(forest::row).orElseGet(forest::empty));
        }
        return table.row(
                        style.bold("Overall"),
                        digits.number(summary.estimate()),
                        digits.lower(summary.lower()),
                        digits.upper(summary.upper()),
                        forest.summary(summary))
                .row("", "", "", "", style.dim(forest.axis()))
                .row("", "", "", "", style.dim(forest.labels()));
    }

    private static Optional<TextForestPlot.Line> line(SubgroupResult subgroup) {
        return Optional.ofNullable(subgroup.estimate())
                .map(estimate -> new TextForestPlot.Line(
                        estimate, subgroup.anytime().lower(), subgroup.anytime().upper()));
    }
}
