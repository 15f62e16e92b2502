package org.spillway.stats.numeric;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.util.FastMath;

/** Student's t distribution for any degrees of freedom from 1 to infinity, whole or not. */
public final class StudentT {
    /** Above this the incomplete beta function loses more digits than a normal approximation does. */
    private static final double NEARLY_NORMAL = 1e6;

    /** From this multiple of 1 + z² on, the series for a quantile is as accurate as a search. */
    private static final double SERIES_FROM = 25;

    private StudentT() {}

    /** P(T &gt; t), to relative accuracy however small it is. */
    public static double tail(double t, double df) {
        Require.degreesOfFreedom(df);
        if (t < 0) {
            return 1 - tail(-t, df);
        }
        double square = t * t;
        if (Double.isInfinite(df)) {
            return Normal.tail(t);
        }
        if (df > NEARLY_NORMAL) {
            return Normal.tail(Math.sqrt((df - 0.5) * FastMath.log1p(square / df)));
        }
        return square < 1
                ? (1 - Beta.regularizedBeta(square / (df + square), 0.5, df / 2)) / 2
                : Beta.regularizedBeta(df / (df + square), df / 2, 0.5) / 2;
    }

    /** The t with P(T &gt; t) = p. */
    public static double upperQuantile(double p, double df) {
        Require.degreesOfFreedom(df);
        double z = Normal.upperQuantile(p);
        if (Double.isInfinite(df)) {
            return z;
        }
        if (p > 0.5) {
            return -upperQuantile(1 - p, df);
        }
        if (df > SERIES_FROM * (1 + z * z)) {
            return cornishFisher(z, df);
        }
        // The normal deviate of t has a square between df − 1/2 and df times log(1 + t²/df).
        double logLower = z * z / df;
        DoubleUnaryOperator t = log -> Math.sqrt(df * FastMath.expm1(log));
        return t.applyAsDouble(Roots.ofTail(x -> tail(t.applyAsDouble(x * logLower), df), p, 1, df / (df - 0.5))
                * logLower);
    }

    /** Fisher and Cornish's (1960) expansion of t in the normal quantile z, to the fifth power of 1/df. */
    private static double cornishFisher(double z, double df) {
        double s = z * z;
        double first = (s + 1) / 4;
        double second = ((5 * s + 16) * s + 3) / 96;
        double third = (((3 * s + 19) * s + 17) * s - 15) / 384;
        double fourth = ((((79 * s + 776) * s + 1482) * s - 1920) * s - 945) / 92_160;
        double fifth = (((((27 * s + 339) * s + 930) * s - 1782) * s - 765) * s + 17_955) / 368_640;
        return z * (1 + (first + (second + (third + (fourth + fifth / df) / df) / df) / df) / df);
    }
}
