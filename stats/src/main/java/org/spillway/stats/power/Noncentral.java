package org.spillway.stats.power;

import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;
import org.spillway.stats.numeric.ChiSquare;
import org.spillway.stats.numeric.ErrorRatio;
import org.spillway.stats.numeric.Normal;
import org.spillway.stats.numeric.Roots;
import org.spillway.stats.numeric.StudentT;

/** The power of t and chi-square tests. The shift is the length of the true effect in standard errors. */
final class Noncentral {
    /** Bounds the work where one degree of freedom meets a tiny alpha. */
    private static final double STEEPEST = 2000;

    private Noncentral() {}

    /** Of the two-sided t test. */
    static double t(double shift, double df, double alpha) {
        double critical = StudentT.upperQuantile(alpha / 2, df);
        // U is all but never above 7, so a larger shift than 7 critical values is never near the threshold.
        ErrorRatio ratio = new ErrorRatio(df, Math.min(STEEPEST, Math.min(shift, 7 * critical)));
        return 1 - ratio.mean(u -> Normal.tail(shift - critical * u) - Normal.tail(shift + critical * u));
    }

    /** Of the chi-square test: a Poisson mixture of central tails. */
    static double chiSquare(double shift, int df, double alpha) {
        double critical = Roots.ofTail(x -> ChiSquare.of(x, df).p(), alpha, 0, 2 * df - 3 * FastMath.log(alpha));
        double mean = shift * shift / 2;
        if (mean == 0 || shift > Math.sqrt(critical) + 9) {
            return mean == 0 ? alpha : 1;
        }
        double reach = 8 * Math.sqrt(mean) + 10;
        double sum = 0;
        for (int j = (int) Math.max(0, mean - reach); j < mean + reach; j++) {
            sum += FastMath.exp(j * FastMath.log(mean) - mean - Gamma.logGamma(j + 1))
                    * ChiSquare.of(critical, df + 2 * j).p();
        }
        return sum;
    }
}
