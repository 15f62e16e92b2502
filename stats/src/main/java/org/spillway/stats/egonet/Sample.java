package org.spillway.stats.egonet;

import org.spillway.stats.numeric.Require;

/**
 * The totals of independent outcomes.
 *
 * @param origin any number near the mean
 * @param mean the mean, minus the origin
 * @param sumOfSquares the sum of squares about the mean
 */
public record Sample(long count, double origin, double mean, double sumOfSquares) {
    public Sample {
        Require.atLeast("count", count, 0);
        Require.finite("origin", origin);
        Require.finite("mean", mean);
        Require.nonNegative("sumOfSquares", sumOfSquares);
    }
}
