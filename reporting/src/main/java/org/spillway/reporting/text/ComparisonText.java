package org.spillway.reporting.text;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.refit.Comparisons;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.SubgroupResult;

/** Fixed-sample comparisons of subgroups, whether from a trial or from a table of estimates. */
final class ComparisonText {
    private ComparisonText() {}

    /** The estimates, and each one's gap to the best of the others within its MCB bounds. */
    static void plot(List<Comparisons.Compared> subgroups, EstimateFormat digits, TextPage page) {
        Map<String, Double> estimates = new HashMap<>();
        subgroups.forEach(subgroup -> estimates.put(subgroup.name(), subgroup.estimate()));
        List<TextForestPlot.Line> gaps = subgroups.stream()
                .map(subgroup -> new TextForestPlot.Line(
                        subgroup.estimate()
                                - requireNonNull(
                                        estimates.get(subgroup.pairwise().rival())),
                        subgroup.mcb().lower(),
                        subgroup.mcb().upper()))
                .toList();
        TextForestPlot forest = TextForestPlot.around(gaps, AnytimeText.PLOT, page.style());
        TextTable table = new TextTable()
                .words("Subgroup")
                .numbers("Estimate", "SE", "Gap")
                .drawing("with its MCB bounds");
        for (int h = 0; h < gaps.size(); h++) {
            Comparisons.Compared subgroup = subgroups.get(h);
            table.row(
                    Spelling.printable(subgroup.name()),
                    digits.number(subgroup.estimate()),
                    digits.number(subgroup.se()),
                    digits.number(gaps.get(h).estimate()),
                    forest.row(gaps.get(h)));
        }
        page.table(table.row("", "", "", "", page.style().dim(forest.axis()))
                .row("", "", "", "", page.style().dim(forest.labels())));
    }

    static void tables(List<Comparisons.Compared> subgroups, EstimateFormat digits, TextPage page) {
        TextTable mcb = new TextTable()
                .words("Subgroup")
                .numbers("Gap: lower", "upper", "Critical", "p")
                .drawing("In the best set");
        TextTable pairs =
                new TextTable().words("Subgroup", "Best other").numbers("p", "Bonferroni", "Benjamini-Hochberg");
        for (Comparisons.Compared subgroup : subgroups) {
            String name = Spelling.printable(subgroup.name());
            SubgroupResult.Comparison own = subgroup.mcb();
            mcb.row(
                    name,
                    digits.number(own.lower()),
                    digits.number(own.upper()),
                    NumberFormats.fixed(own.critical(), 3),
                    NumberFormats.p(own.p()),
                    own.best() ? "yes" : "no");
            SubgroupResult.Rival pair = subgroup.pairwise();
            pairs.row(
                    name,
                    Spelling.printable(pair.rival()),
                    NumberFormats.p(pair.p()),
                    NumberFormats.p(pair.pBonferroni()),
                    NumberFormats.p(pair.pBh()));
        }
        page.gap().table(mcb);
        page.note("The gap is to the best of the others, and p is the alpha at which a subgroup leaves the set.");
        if (subgroups.stream().anyMatch(subgroup -> !subgroup.mcb().best())) {
            page.note("MCB bounds always reach 0; a subgroup is dropped when they go no further on the better side. "
                    + "That is no test of heterogeneity: among equals, some subgroup is dropped "
                    + "more often than alpha. The tests below answer that question.");
        }
        page.gap().table(pairs).note("Two-sided t tests of each subgroup against the best of the others.");
    }

    static void tests(
            AnalysisResult.@Nullable WaldTest heterogeneity,
            AnalysisResult.@Nullable WaldTest anyEffect,
            @Nullable Double tukeyKramer,
            TextPage page) {
        TextTable table = new TextTable().words("Test").numbers("Chi-square", "df", "p");
        wald("Spillover in any subgroup (Wald)", anyEffect, table);
        wald("Heterogeneity: the subgroups differ (Wald)", heterogeneity, table);
        table.row("Some pair of subgroups differs (Tukey-Kramer)", "", "", NumberFormats.p(tukeyKramer));
        page.gap().table(table);
    }

    private static void wald(String name, AnalysisResult.@Nullable WaldTest test, TextTable table) {
        if (test != null) {
            table.row(
                    name,
                    NumberFormats.fixed(test.statistic(), 2),
                    NumberFormats.count(test.df()),
                    NumberFormats.p(test.p()));
        }
    }
}
