package org.spillway.trial.report;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One egocentric analysis. Its counts are of the subgroups in the fit.
 *
 * @param status "ok", or what the analysis waits for
 * @param direct the effect on the indexes' own outcomes, never adjusted for covariates. A regression has none
 * @param measure with a ratio, every estimate, error and bound is of its logarithm, but for those under {@code ratio}
 * @param people the members, and any indexes whose own outcomes are analysed
 * @param events the sum of the outcomes of a regression that counts them
 * @param visits the overall effect at each, if the model has several
 * @param byArm for a regression
 * @param information null only as release 0.1.0 stored a report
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
        @Nullable Sensitivity sensitivity,
        String measure,
        Long people,
        @Nullable Long events,
        List<Visit> visits,
        List<ArmSummary> byArm,
        @Nullable Information information) {

    public AnalysisResult {
        measure = Objects.requireNonNullElse(measure, "difference");
        people = Objects.requireNonNullElse(people, members);
        visits = Objects.requireNonNullElse(visits, List.of());
        byArm = Objects.requireNonNullElse(byArm, List.of());
    }

    /** How far it has come. */
    public Information reached() {
        return information != null
                ? information
                : new Information(
                        Information.EGONETWORKS,
                        subgroups.stream()
                                .mapToLong(SubgroupResult::egonetworks)
                                .sum(),
                        settings.plannedEgonetworks());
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
            String overlap,
            String population,
            List<String> where,
            List<String> strata,
            List<String> visits,
            String missingSubgroup,
            @Nullable String eventTime) {
        public Settings {
            population = Objects.requireNonNullElse(population, "members");
            where = Objects.requireNonNullElse(where, List.of());
            strata = Objects.requireNonNullElse(strata, List.of());
            visits = Objects.requireNonNullElse(visits, List.of());
            missingSubgroup = Objects.requireNonNullElse(missingSubgroup, "wait");
        }
    }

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
            Bounds anytime,
            @Nullable Ratio ratio) {}

    /** With too few data at the visit, it has a name alone. */
    public record Visit(
            String name,
            @Nullable Double estimate,
            @Nullable Double se,
            @Nullable Double lower,
            @Nullable Double upper,
            @Nullable Double p,
            @Nullable Ratio ratio) {}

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
