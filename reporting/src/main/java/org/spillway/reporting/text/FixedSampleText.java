package org.spillway.reporting.text;

import java.util.ArrayList;
import java.util.List;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.refit.Comparisons;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.SubgroupResult;

/** The part of an analysis that holds for one planned look only: intervals, p-values, MCB and tests. */
final class FixedSampleText {
    private FixedSampleText() {}

    static void heading(double alpha, TextPage page) {
        page.heading(
                "For one planned analysis only: " + NumberFormats.level(alpha) + " intervals and p-values",
                page.style()::caution);
        page.note("Not safe to watch: read again and again, these show effects that are not there.")
                .gap();
    }

    static void write(AnalysisResult analysis, TextPage page) {
        AnalysisResult.Overall overall = analysis.overall();
        AnalysisResult.Direct direct = analysis.direct();
        if ((overall == null || overall.p() == null) && direct == null) {
            return;
        }
        heading(analysis.settings().alpha(), page);
        page.table(intervals(analysis, page.style()));
        if (direct != null) {
            page.note("The direct effect is on the own outcomes of " + NumberFormats.count(direct.indexes(), "index")
                    + " (Welch). The rest are spillovers.");
        }
        List<Comparisons.Compared> compared = new ArrayList<>();
        for (SubgroupResult subgroup : analysis.subgroups()) {
            if (subgroup.estimate() != null
                    && subgroup.se() != null
                    && subgroup.mcb() != null
                    && subgroup.pairwise() != null) {
                compared.add(new Comparisons.Compared(
                        subgroup.name(), subgroup.estimate(), subgroup.se(), subgroup.mcb(), subgroup.pairwise()));
            }
        }
        if (overall != null && !compared.isEmpty()) {
            page.gap().paragraph("Multiple comparisons with the best (MCB)", page.style()::bold);
            page.paragraph(ResultSentences.bestSet(compared, analysis.settings().alpha()));
            ComparisonText.tables(compared, EstimateFormat.of(overall.se()), page);
            ComparisonText.tests(analysis.heterogeneity(), analysis.anyEffect(), analysis.mcbOverallP(), page);
        }
    }

    private static TextTable intervals(AnalysisResult analysis, TerminalStyle style) {
        TextTable table = new TextTable().words("Effect").numbers("Estimate", "SE", "Lower", "Upper", "p");
        AnalysisResult.Overall overall = analysis.overall();
        if (overall != null) {
            EstimateFormat digits = EstimateFormat.of(overall.se());
            for (SubgroupResult subgroup : AnalysisText.divided(analysis)) {
                table.row(
                        Spelling.printable(subgroup.name()),
                        digits.number(subgroup.estimate()),
                        digits.number(subgroup.se()),
                        digits.number(subgroup.lower()),
                        digits.number(subgroup.upper()),
                        NumberFormats.p(subgroup.p()));
            }
            table.row(
                    style.bold("Overall"),
                    digits.number(overall.estimate()),
                    digits.number(overall.se()),
                    digits.number(overall.lower()),
                    digits.number(overall.upper()),
                    NumberFormats.p(overall.p()));
        }
        AnalysisResult.Direct direct = analysis.direct();
        if (direct != null) {
            EstimateFormat digits =
                    EstimateFormat.of(overall == null || overall.se() == 0 ? direct.se() : overall.se());
            table.row(
                    "Direct effect",
                    digits.number(direct.estimate()),
                    digits.number(direct.se()),
                    digits.number(direct.lower()),
                    digits.number(direct.upper()),
                    NumberFormats.p(direct.p()));
        }
        return table;
    }
}
