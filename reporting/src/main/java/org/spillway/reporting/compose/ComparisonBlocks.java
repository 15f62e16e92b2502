package org.spillway.reporting.compose;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.document.Cell;
import org.spillway.reporting.document.Document;
import org.spillway.reporting.document.Forest;
import org.spillway.reporting.document.Section;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.reporting.document.TableBuilder;
import org.spillway.stats.numeric.Better;
import org.spillway.trial.format.EstimateFormat;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Labels;
import org.spillway.trial.refit.Comparisons;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.SubgroupResult;

/**
 * Fixed-sample comparisons of subgroups, whether from a trial or from a table of estimates.
 *
 * @param suffix ends the name of each table
 */
public record ComparisonBlocks(
        List<Comparisons.Compared> subgroups, Labels labels, EstimateFormat digits, String suffix) {
    /** MCB of a table of estimates. The degrees of freedom may be infinite. */
    public static Document document(Comparisons comparisons, double df, double alpha, Better better) {
        List<Comparisons.Compared> subgroups = comparisons.subgroups();
        EstimateFormat digits = EstimateFormat.of(
                subgroups.stream().mapToDouble(Comparisons.Compared::se).min().orElse(0));
        ComparisonBlocks blocks = new ComparisonBlocks(subgroups, Labels.NONE, digits, "");
        SectionBuilder section = new SectionBuilder("fixed", "For one planned analysis only", Section.Part.BODY)
                .fixedSample()
                .note(FixedSampleSection.NOT_SAFE);
        TableBuilder given = new TableBuilder(
                        "estimates",
                        NumberFormats.count(subgroups.size(), "independent estimate") + "; " + Spelling.of(better)
                                + " is better; "
                                + (Double.isInfinite(df)
                                        ? "standard errors taken as known"
                                        : NumberFormats.exact(df) + " degrees of freedom"))
                .words("Subgroup")
                .numbers("Estimate", "SE");
        subgroups.forEach(
                own -> given.row(own.name(), Cell.number(own.estimate(), digits), Cell.number(own.se(), digits)));
        blocks.mcb(alpha, better, section);
        return Document.of(
                "Multiple comparisons with the best",
                List.of(section.add(blocks.tests(null, comparisons.heterogeneity(), comparisons.mcbOverallP()))
                        .add(given)));
    }

    void mcb(double alpha, Better better, SectionBuilder section) {
        Map<String, Double> estimates = subgroups.stream()
                .collect(Collectors.toMap(Comparisons.Compared::name, Comparisons.Compared::estimate));
        TableBuilder mcb = new TableBuilder(
                        "mcb" + suffix, "Fixed-sample MCB bounds on the " + gap(digits) + " to the best of the others")
                .words("Subgroup")
                .numbers(ResultSentences.capital(gap(digits)), "MCB lower", "MCB upper", "Critical value", "p")
                .words("In the best set");
        TableBuilder pairs = new TableBuilder("pairwise" + suffix, "Fixed-sample tests against the best of the others")
                .words("Subgroup", "Best other")
                .numbers("p", "Bonferroni")
                .labelled("Benjamini–Hochberg", "Benjamini-Hochberg");
        List<Forest.Line> gaps = new ArrayList<>();
        for (Comparisons.Compared subgroup : subgroups) {
            SubgroupResult.Comparison own = subgroup.mcb();
            SubgroupResult.Rival pair = subgroup.pairwise();
            Cell name = new Cell(labels.of(subgroup.name()), subgroup.name());
            double gap = subgroup.estimate() - requireNonNull(estimates.get(pair.rival()));
            gaps.add(new Forest.Line(
                    name.shown(),
                    gap,
                    own.lower(),
                    own.upper(),
                    digits.interval(gap, own.lower(), own.upper()),
                    own.best() ? "in the set" : "ruled out",
                    false));
            mcb.row(
                    name,
                    Cell.number(gap, digits),
                    Cell.number(own.lower(), digits),
                    Cell.number(own.upper(), digits),
                    Cell.fixed(own.critical(), 3),
                    Cell.p(own.p()),
                    new Cell(own.best() ? "yes" : "no", own.best()));
            pairs.row(
                    name,
                    new Cell(labels.of(pair.rival()), pair.rival()),
                    Cell.p(pair.p()),
                    Cell.p(pair.pBonferroni()),
                    Cell.p(pair.pBh()));
        }
        section.strong(bestSet(alpha))
                .add(Forest.of(
                        "Multiple comparisons with the best (MCB): the " + gap(digits) + " to the best of the others",
                        true,
                        better == Better.HIGHER ? "Worse" : "Better",
                        better == Better.HIGHER ? "Better" : "Worse",
                        gaps,
                        digits.ratio()))
                .add(mcb)
                .note(
                        "MCB bounds always reach " + (digits.ratio() ? 1 : 0)
                                + ". A subgroup leaves the set when they go no further on the better side, and p is the alpha at which it does. That is no test of heterogeneity: among equals, some subgroup leaves more often than alpha.")
                .add(pairs);
    }

    /** How one estimate stands to another. */
    static String gap(EstimateFormat digits) {
        return digits.ratio() ? "ratio" : "gap";
    }

    private String bestSet(double alpha) {
        List<String> best = subgroups.stream()
                .filter(subgroup -> subgroup.mcb().best())
                .map(subgroup -> labels.of(subgroup.name()))
                .toList();
        String start = "With " + NumberFormats.level(alpha) + " confidence, the best set ";
        if (best.size() == subgroups.size()) {
            return start + "holds " + (best.size() == 2 ? "both" : "all " + best.size())
                    + " subgroups compared: none is ruled out as the best.";
        }
        int out = subgroups.size() - best.size();
        return start + (best.isEmpty() ? "is empty" : "is " + ResultSentences.list(best))
                + (best.size() == 1 ? " alone" : "") + "; "
                + (out == 1 ? "the other subgroup is" : "the other " + out + " subgroups are")
                + " ruled out as the best.";
    }

    TableBuilder tests(
            AnalysisResult.@Nullable WaldTest anyEffect,
            AnalysisResult.@Nullable WaldTest heterogeneity,
            @Nullable Double tukeyKramer) {
        TableBuilder table = new TableBuilder("tests" + suffix, "Fixed-sample tests of all subgroups together")
                .words("Test")
                .numbers("Chi-square", "df", "p");
        wald((digits.ratio() ? "Effect" : "Spillover") + " in any subgroup (Wald)", anyEffect, table);
        wald("Heterogeneity: the subgroups differ (Wald)", heterogeneity, table);
        return table.row(
                new Cell(
                        "Some pair of subgroups differs (Tukey-Kramer)",
                        "Some pair of subgroups differs (Tukey–Kramer)"),
                "",
                "",
                Cell.p(tukeyKramer));
    }

    private static void wald(String name, AnalysisResult.@Nullable WaldTest test, TableBuilder table) {
        if (test != null) {
            table.row(name, Cell.fixed(test.statistic(), 2), Cell.count((long) test.df()), Cell.p(test.p()));
        }
    }
}
