package org.spillway.stats.numeric;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/** The number treated when each of n is treated independently with chance α, which may be 0 or 1. */
public final class Binomial {
    private final double logTreated;
    private final double logUntreated;

    public Binomial(double alpha) {
        logTreated = FastMath.log(alpha);
        logUntreated = FastMath.log1p(-alpha);
    }

    public static double logChoose(int n, int s) {
        return Gamma.logGamma(n + 1.0) - Gamma.logGamma(s + 1.0) - Gamma.logGamma(n - s + 1.0);
    }

    /** The log chance of one particular assignment that treats s. */
    public double logAssignment(int n, int s) {
        return (s == 0 ? 0 : s * logTreated) + (s == n ? 0 : (n - s) * logUntreated);
    }

    /** The chances of 0 to n. */
    public double[] chances(int n) {
        double[] chances = new double[n + 1];
        Arrays.setAll(chances, s -> FastMath.exp(logChoose(n, s) + logAssignment(n, s)));
        return chances;
    }
}
