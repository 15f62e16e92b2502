package org.spillway.trial.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One egocentric analysis. Its counts are of the subgroups in the fit.
 *
 * @param status "ok", or what the analysis waits for
 * @param direct the effect on the indexes' own outcomes, never adjusted for covariates
 */
public record AnalysisResult(
        String name,
        String status,
        Settings settings,
        long egonetworks,
        long members,
        @Nullable Long df,
        @Nullable Variance variance,
        List<Coefficient> covariates,
        @Nullable Overall overall,
        @Nullable Direct direct,
        List<SubgroupResult> subgroups,
        @Nullable WaldTest heterogeneity,
        @Nullable WaldTest anyEffect,
        @Nullable Double mcbOverallP,
        @Nullable Power power,
        @Nullable Sensitivity sensitivity) {
    /** An analysis that has no fit. */
    public static AnalysisResult unfitted(
            String name, String status, Settings settings, @Nullable Direct direct, List<SubgroupResult> subgroups) {
        return new AnalysisResult(
                name, status, settings, 0, 0, null, null, List.of(), null, direct, subgroups, null, null, null, null,
                null);
    }

    /** What the protocol asked for, in its own words. */
    public record Settings(
            String outcome,
            @Nullable String visit,
            String type,
            String better,
            List<String> subgroupBy,
            List<String> adjustFor,
            String model,
            String se,
            double alpha,
            long plannedEgonetworks,
            double allocation,
            String overlap) {}

    public record Variance(double total, double icc, boolean converged) {}

    /** The change in the outcome for one unit of a covariate. The status is "ok", or says why it was dropped. */
    public record Coefficient(
            String name,
            String status,
            @Nullable Double estimate,
            @Nullable Double se) {}

    /** The interval and p-value hold for one planned analysis. The anytime bounds may be watched. */
    public record Overall(
            double estimate,
            double se,
            @Nullable Double lower,
            @Nullable Double upper,
            @Nullable Double p,
            Bounds anytime) {}

    /** A null end is unbounded. */
    public record Bounds(@Nullable Double lower, @Nullable Double upper) {}

    public record Direct(
            long indexes,
            double estimate,
            double se,
            @Nullable Double lower,
            @Nullable Double upper,
            @Nullable Double p) {}

    public record WaldTest(
            @Nullable Double statistic, int df, @Nullable Double p) {}

    /**
     * What the planned end may bring. The three powers are chances that the overall effect ends significant and in the
     * better direction, and are null from full accrual on.
     *
     * @param bestSet for each subgroup that is compared
     * @param oneBest the chance that the final best set has just one subgroup
     */
    public record Power(
            double fraction,
            @Nullable Double conditionalTrend,
            @Nullable Double conditionalDesign,
            @Nullable Double predictive,
            List<BestSetChance> bestSet,
            @Nullable Double oneBest) {}

    /** A subgroup's chances to end in the fixed-sample best set, and to be the whole of it. */
    public record BestSetChance(String name, double inBestSet, double alone) {}
}
