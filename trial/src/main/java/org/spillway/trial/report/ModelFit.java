package org.spillway.trial.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fitted cluster or network model. Its intervals hold for one analysis of a fixed sample.
 *
 * @param alpha 1 minus the level of the intervals
 * @param propensity null if the method has no model of treatment
 * @param outcomeModel null if the method has no one model of the outcome
 */
public record ModelFit(
        String method,
        double alpha,
        @Nullable Propensity propensity,
        @Nullable OutcomeModel outcomeModel,
        List<ModelEffect> effects,
        Diagnostics diagnostics) {

    /** The model of treatment. Sigma is the standard deviation of the clusters' intercepts, in log odds. */
    public record Propensity(double sigma, double logLikelihood, List<ModelTerm> coefficients) {}

    /** The linear model of the outcome. Its clusterSd is null if it has no random intercept. */
    public record OutcomeModel(double residualSd, @Nullable Double clusterSd, List<ModelTerm> coefficients) {}

    public record ModelTerm(
            String term, double estimate, @Nullable Double se) {}

    /** One estimand. Versus is the lower allocation of a contrast between two, and otherwise null. */
    public record ModelEffect(
            String estimand,
            double allocation,
            @Nullable Double versus,
            @Nullable Double estimate,
            @Nullable Double se,
            @Nullable Double lower,
            @Nullable Double upper) {}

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
