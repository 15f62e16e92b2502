package org.spillway.stats.numeric;

import org.apache.commons.math3.special.Gamma;

/** The result of a chi-square test. */
public record ChiSquare(double statistic, int df, double p) {
    /** Refers a statistic to the upper tail of its distribution. */
    public static ChiSquare of(double statistic, int df) {
        Require.atLeast("df", df, 1);
        // So far out the tail underflows, and the continued fraction for it could overflow.
        boolean beyondDoubles = statistic > 2000 + 10.0 * df;
        return new ChiSquare(statistic, df, beyondDoubles ? 0 : Gamma.regularizedGammaQ(df / 2.0, statistic / 2));
    }
}
