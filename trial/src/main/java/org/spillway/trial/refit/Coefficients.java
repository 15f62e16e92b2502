package org.spillway.trial.refit;

import java.util.ArrayList;
import java.util.List;
import org.spillway.stats.numeric.Estimate;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.Report;

/** The covariates of a fit, as the closed report lists them. */
final class Coefficients {
    static final String TOO_FEW = "waiting for enough egonetworks to adjust for the covariates";

    private static final String DROPPED =
            "dropped: constant, or collinear with the subgroups, the arm and the covariates before it";

    private Coefficients() {}

    static List<AnalysisResult.Coefficient> of(Analysis analysis, SubgroupFit fit) {
        List<AnalysisResult.Coefficient> coefficients = new ArrayList<>();
        for (int a = 0; a < analysis.adjustFor().size(); a++) {
            String name = analysis.adjustFor().get(a).name();
            Estimate slope = fit.covariates().get(a);
            coefficients.add(
                    slope == null
                            ? new AnalysisResult.Coefficient(name, DROPPED, null, null)
                            : new AnalysisResult.Coefficient(name, Report.OK, slope.value() + 0.0, slope.se()));
        }
        return coefficients;
    }
}
