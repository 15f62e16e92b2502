package org.spillway.trial.refit;

import java.util.ArrayList;
import java.util.List;
import org.spillway.stats.mcb.Estimates;
import org.spillway.stats.mcb.Mcb;
import org.spillway.stats.mcb.Pairwise;
import org.spillway.stats.mcb.Wald;
import org.spillway.stats.numeric.Better;
import org.spillway.stats.numeric.ChiSquare;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.SubgroupResult;

/**
 * The fixed-sample comparisons of some subgroups, whether they come from a trial or from a table of estimates.
 *
 * @param subgroups in the order given
 */
public record Comparisons(List<Compared> subgroups, AnalysisResult.WaldTest heterogeneity, double mcbOverallP) {
    /** Needs two subgroups or more. */
    public static Comparisons of(List<String> names, Estimates estimates, double alpha, Better better) {
        List<Mcb.Comparison> mcb = Mcb.of(estimates, alpha, better);
        List<Pairwise> pairwise = Pairwise.of(estimates, better);
        List<Compared> subgroups = new ArrayList<>();
        for (int h = 0; h < names.size(); h++) {
            Mcb.Comparison own = mcb.get(h);
            Pairwise pair = pairwise.get(h);
            subgroups.add(new Compared(
                    names.get(h),
                    estimates.value(h),
                    estimates.se(h),
                    new SubgroupResult.Comparison(
                            own.critical(), own.lower() + 0.0, own.upper() + 0.0, own.best(), own.p()),
                    new SubgroupResult.Rival(names.get(pair.rival()), pair.p(), pair.bonferroni(), pair.bh())));
        }
        return new Comparisons(subgroups, test(Wald.heterogeneity(estimates)), Mcb.overallP(estimates));
    }

    static AnalysisResult.WaldTest test(ChiSquare test) {
        return new AnalysisResult.WaldTest(Json.finite(test.statistic()), test.df(), Json.finite(test.p()));
    }

    public record Compared(
            String name, double estimate, double se, SubgroupResult.Comparison mcb, SubgroupResult.Rival pairwise) {}
}
