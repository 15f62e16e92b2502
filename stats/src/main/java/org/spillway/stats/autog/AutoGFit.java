package org.spillway.stats.autog;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Effects on one network. A number that could not be had is NaN.
 *
 * @param conditionals the outcome's model, and then each covariate's
 * @param complete units whose own outcome and whose neighbours' outcomes are all known
 * @param fitted those of them that the outcome's model was fitted to
 * @param draws of the parameters that gave effects. One for which the field has no law gives none
 */
public record AutoGFit(
        List<Effect> effects,
        List<Conditional> conditionals,
        int complete,
        int fitted,
        int iterations,
        Mixing mixing,
        int chains,
        int burnIn,
        int draws) {

    /** Versus is the lower allocation of a contrast between two, and otherwise null. */
    public record Effect(
            String estimand,
            double allocation,
            @Nullable Double versus,
            double estimate,
            double se,
            double monteCarloSe) {}

    /** The residual standard deviation is NaN for a logistic model. */
    public record Conditional(String variable, double residualSd, List<Slope> slopes) {}

    public record Slope(String term, double estimate, double se) {}

    /**
     * How soon chains that start far apart, and share their random numbers, come together.
     *
     * @param sweeps that it took, or that were tried
     * @param apart the variables whose chains never met
     * @param improper those of them whose chains flew apart: their Gaussian conditionals belong to no distribution
     */
    public record Mixing(int sweeps, List<String> apart, List<String> improper) {}

    /** Whether the field mixes, and the chains were given the time to. */
    public boolean converged() {
        return mixing.apart().isEmpty() && burnIn >= mixing.sweeps();
    }
}
