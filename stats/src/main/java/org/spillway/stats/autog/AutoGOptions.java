package org.spillway.stats.autog;

import java.util.List;
import org.spillway.stats.numeric.Require;

/**
 * How to fit, and how hard to simulate.
 *
 * @param allocations rising, each from 0 to 1
 * @param chains each has its own draw of covariates and treatments. They run in eights, so this is rounded up
 * @param burnIn sweeps that a chain discards, or 0 for as many as the fitted field needs
 * @param sweeps that a chain keeps
 * @param draws of the parameters for standard errors, or 0 for none
 */
public record AutoGOptions(
        List<Double> allocations,
        Neighbours neighbours,
        Fitting fitting,
        int chains,
        int burnIn,
        int sweeps,
        int draws,
        long seed) {
    /** The Monte Carlo error comes from the spread between eights of chains, which takes two. */
    public static final int LEAST_CHAINS = 2 * Chains.LANES;

    /** How the neighbours' values enter a model. */
    public enum Neighbours {
        SUM,
        MEAN
    }

    /** Besag's two estimators. */
    public enum Fitting {
        /** On units of which no two are tied, with normal draws for standard errors. */
        CODING,
        /** On all units, with a parametric bootstrap. */
        PSEUDO_LIKELIHOOD
    }

    public AutoGOptions {
        allocations = List.copyOf(allocations);
        Require.atLeast("the number of allocations", allocations.size(), 1);
        for (int i = 0; i < allocations.size(); i++) {
            double share = allocations.get(i);
            if (!(share >= 0 && share <= 1) || (i > 0 && share <= allocations.get(i - 1))) {
                throw new IllegalArgumentException(
                        "the allocations are " + allocations + "; expected rising shares from 0 to 1");
            }
        }
        Require.atLeast("the number of chains", chains, LEAST_CHAINS);
        Require.atLeast("the burn-in", burnIn, 0);
        Require.atLeast("the number of sweeps", sweeps, 1);
        Require.atLeast("the number of draws", draws, 0);
    }

    int blocks() {
        return (chains - 1) / Chains.LANES + 1;
    }
}
