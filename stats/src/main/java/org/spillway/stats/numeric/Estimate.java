package org.spillway.stats.numeric;

/**
 * An estimate whose error over its standard error follows Student's t.
 *
 * @param df degrees of freedom: 1 or more, whole or not, and infinite for a normal estimate
 */
public record Estimate(double value, double se, double df) {
    public Estimate {
        Require.finite("estimate", value);
        Require.nonNegative("se", se);
        Require.degreesOfFreedom(df);
    }

    /** The two-sided interval of level 1 − alpha, valid for one planned analysis. */
    public Interval interval(double alpha) {
        Require.probability("alpha", alpha);
        return Interval.around(value, se == 0 ? 0 : se * StudentT.upperQuantile(alpha / 2, df));
    }

    /** The two-sided p-value of no effect, or NaN when the standard error is 0. */
    public double p() {
        return se == 0 ? Double.NaN : 2 * StudentT.tail(Math.abs(value / se), df);
    }
}
