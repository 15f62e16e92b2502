package org.spillway.trial.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fitted cluster or network model. Its intervals hold for one analysis of a fixed sample.
 *
 * @param alpha 1 minus the level of the intervals
 * @param propensity null if the method has no model of treatment
 * @param outcomeModel null if the method has no one model of the outcome
 * @param sampling null if the method draws no random numbers
 * @param conditionals the models of auto-g-computation, with the outcome's first
 * @param horvitzThompson the same estimands by weighting alone, to set beside the effects
 * @param groups the effects within each group of units
 * @param assignmentEffects the effects under one assignment of treatment, and not averaged over an allocation
 */
public record ModelFit(
        String method,
        double alpha,
        @Nullable Propensity propensity,
        @Nullable OutcomeModel outcomeModel,
        List<ModelEffect> effects,
        Diagnostics diagnostics,
        @Nullable Sampling sampling,
        List<Conditional> conditionals,
        List<ModelEffect> horvitzThompson,
        List<GroupEffects> groups,
        List<AssignmentEffect> assignmentEffects) {

    /** A fit that drew no random numbers. */
    public ModelFit(
            String method,
            double alpha,
            @Nullable Propensity propensity,
            @Nullable OutcomeModel outcomeModel,
            List<ModelEffect> effects,
            Diagnostics diagnostics) {
        this(
                method,
                alpha,
                propensity,
                outcomeModel,
                effects,
                diagnostics,
                null,
                List.of(),
                List.of(),
                List.of(),
                List.of());
    }

    /** The model of treatment. Sigma is the standard deviation of the clusters' intercepts, in log odds. */
    public record Propensity(double sigma, double logLikelihood, List<ModelTerm> coefficients) {}

    /** The linear model of the outcome. Its clusterSd is null if it has no random intercept. */
    public record OutcomeModel(double residualSd, @Nullable Double clusterSd, List<ModelTerm> coefficients) {}

    public record ModelTerm(
            String term, double estimate, @Nullable Double se) {}

    /**
     * One estimand.
     *
     * @param allocation the share treated. Where it differs by stratum, this is its mean over the units
     * @param versus the lower allocation of a contrast between two, and otherwise null
     * @param monteCarloSe how far another seed would move the estimate
     * @param rHat the split R-hat of the chains, which is near 1 once they agree
     * @param level the treatment that is compared with none, or null if there is only one
     * @param stratumAllocations null if the allocation is the same for everyone
     */
    public record ModelEffect(
            String estimand,
            double allocation,
            @Nullable Double versus,
            @Nullable Double estimate,
            @Nullable Double se,
            @Nullable Double lower,
            @Nullable Double upper,
            @Nullable Double monteCarloSe,
            @Nullable Double rHat,
            @Nullable Double effectiveSamples,
            @Nullable String level,
            @Nullable List<StratumAllocation> stratumAllocations) {

        /** An effect of a binary treatment, computed without random numbers. */
        public ModelEffect(
                String estimand,
                double allocation,
                @Nullable Double versus,
                @Nullable Double estimate,
                @Nullable Double se,
                @Nullable Double lower,
                @Nullable Double upper) {
            this(estimand, allocation, versus, estimate, se, lower, upper, null, null, null, null, null);
        }
    }

    public record StratumAllocation(String stratum, double allocation) {}

    /** Effects averaged over one group's units. */
    public record GroupEffects(String group, long units, List<ModelEffect> effects) {}

    /**
     * An effect with the other units' treatments held at one assignment.
     *
     * @param estimand {@code direct} is the A-CATE, and {@code spillover_untreated} the A-CASE against treating no one
     * @param assignment {@code observed}, or the name of the one that was given
     */
    public record AssignmentEffect(
            String estimand,
            String assignment,
            @Nullable Double estimate,
            @Nullable Double se,
            @Nullable Double lower,
            @Nullable Double upper,
            @Nullable Double monteCarloSe,
            @Nullable Double rHat,
            @Nullable Double effectiveSamples,
            @Nullable String level) {}

    /**
     * How a sampler was run.
     *
     * @param burnIn sweeps that each chain discards
     * @param sweeps that each chain keeps
     * @param draws of the parameters, from which the intervals come
     * @param interval {@link #NONE}, {@link #NORMAL_DRAWS}, {@link #PARAMETRIC_BOOTSTRAP} or {@link #CREDIBLE}
     * @param independentSet how many units the coding estimator was fitted to, or null for any other
     */
    public record Sampling(
            long seed,
            int chains,
            int burnIn,
            int sweeps,
            int draws,
            String interval,
            @Nullable Long independentSet,
            @Nullable Double largestRHat,
            @Nullable Double smallestEffectiveSamples) {
        public static final String NONE = "none";
        public static final String NORMAL_DRAWS = "normal-draws";
        public static final String PARAMETRIC_BOOTSTRAP = "parametric-bootstrap";
        public static final String CREDIBLE = "credible";
    }

    /**
     * The model of one variable given all else in the network.
     *
     * @param family {@code logistic} or {@code gaussian}
     * @param residualSd null for a logistic model
     */
    public record Conditional(
            String variable, String family, @Nullable Double residualSd, List<ModelTerm> coefficients) {}

    /**
     * How far to trust the fit.
     *
     * @param units those in the fit, with or without an outcome
     * @param leftOut units that lack a value without which they cannot be in the fit at all
     * @param withoutOutcome units in the fit whose treatment counts, but whose outcome or its covariates are missing
     * @param missing how many units lack each column
     * @param network null if the method reads no ties
     * @param weights one for each allocation, or none if the method does not weight
     */
    public record Diagnostics(
            long units,
            long clusters,
            long treated,
            long leftOut,
            long withoutOutcome,
            List<MissingValues> missing,
            boolean converged,
            int iterations,
            @Nullable NetworkCounts network,
            List<AllocationWeights> weights,
            List<String> warnings) {}

    public record MissingValues(String column, long units) {}

    /**
     * The network as it was fitted.
     *
     * @param ties pairs of units in the fit, each once
     * @param droppedTies pairs of which one is unknown or was left out
     */
    public record NetworkCounts(long ties, long isolates, long tiesAcrossClusters, long selfTies, long droppedTies) {}

    /**
     * The weights at one allocation.
     *
     * @param mean near 1 if the propensity model is right and the data reach the allocation
     * @param effectiveClusters Kish's (Σw)² / Σw², of the clusters' weights
     */
    public record AllocationWeights(
            double allocation,
            @Nullable Double largest,
            @Nullable Double mean,
            double effectiveClusters,
            boolean supported) {}
}
