package org.spillway.reporting.text;

import java.util.ArrayList;
import java.util.List;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.AnalysisResult;

/** The covariates of an adjusted analysis. */
final class CovariateText {
    private CovariateText() {}

    static void write(AnalysisResult analysis, TextPage page) {
        if (analysis.covariates().isEmpty()) {
            return;
        }
        TextTable table = new TextTable().words("Covariate").numbers("Coefficient", "SE");
        List<String> dropped = new ArrayList<>();
        for (AnalysisResult.Coefficient covariate : analysis.covariates()) {
            if (covariate.se() == null) {
                dropped.add(covariate.name());
            } else {
                EstimateFormat digits = EstimateFormat.of(covariate.se());
                table.row(
                        Spelling.printable(covariate.name()),
                        digits.number(covariate.estimate()),
                        digits.number(covariate.se()));
            }
        }
        page.heading("Adjustment");
        if (dropped.size() < analysis.covariates().size()) {
            page.table(table).gap();
            page.note("Spillovers are adjusted for these, and Baseline is at their mean."
                    + (analysis.direct() == null ? "" : " The direct effect is not adjusted."));
        }
        if (!dropped.isEmpty()) {
            page.paragraph(
                    "Dropped as constant or collinear: " + ResultSentences.list(dropped) + ".", page.style()::caution);
        }
    }
}
