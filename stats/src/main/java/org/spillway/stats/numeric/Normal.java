package org.spillway.stats.numeric;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;

/** The standard normal distribution, with tails that keep their relative accuracy. */
public final class Normal {
    private static final double DENSITY_AT_ZERO = 1 / Math.sqrt(2 * Math.PI);
    private static final double UNDERFLOW = 38.5;
    private static final int KNOTS_PER_UNIT = 64;
    private static final int TERMS = 7;

    /** Adding this rounds to the nearest knot and leaves its number in the low bits, which is faster than two casts. */
    private static final double ROUNDER = 0x1p52 / KNOTS_PER_UNIT;

    /**
     * Taylor coefficients of the tail at evenly spaced knots. One MCB analysis needs the tail some 100,000 times, and
     * the error function of Commons Math, which fills this table, is too slow for that.
     */
    private static final double[] TAYLOR = taylorCoefficients();

    private Normal() {}

    public static double density(double z) {
        return DENSITY_AT_ZERO * FastMath.exp(-z * z / 2);
    }

    /** The sum of values at evenly spaced points, each times the density there. It takes three exponentials in all. */
    public static double weighed(double[] values, double first, double step) {
        double density = density(first);
        double ratio = FastMath.exp(-step * (first + step / 2));
        double decay = FastMath.exp(-step * step);
        double sum = 0;
        for (double value : values) {
            sum += density * value;
            density *= ratio;
            ratio *= decay;
        }
        return sum;
    }

    /** P(Z ≤ z). */
    public static double cdf(double z) {
        return tail(-z);
    }

    /** P(Z &gt; z), with a relative error under 1e-12 up to z = 8, and under 1e-7 until it underflows. */
    public static double tail(double z) {
        // The sign is hard to predict in a quadrature, so arithmetic is faster than a branch.
        double sign = Math.copySign(1, z);
        return (1 - sign) / 2 + sign * positiveTail(Math.abs(z));
    }

    /** The z with P(Z &gt; z) = p. */
    public static double upperQuantile(double p) {
        Require.probability("p", p);
        if (p >= 0.5) {
            return p == 0.5 ? 0 : -upperQuantile(1 - p);
        }
        return Roots.ofTail(Normal::tail, p, 0, Math.sqrt(-2 * FastMath.log(p)));
    }

    private static double positiveTail(double z) {
        if (!(z < UNDERFLOW)) {
            return z > 0 ? 0 : Double.NaN;
        }
        double rounded = z + ROUNDER;
        int knot = (int) Double.doubleToRawLongBits(rounded);
        double d = z - (rounded - ROUNDER);
        double[] c = TAYLOR;
        int i = knot * TERMS;
        return c[i] + d * (c[i + 1] + d * (c[i + 2] + d * (c[i + 3] + d * (c[i + 4] + d * (c[i + 5] + d * c[i + 6])))));
    }

    /** The k-th derivative of the tail is (−1)^k times the density times the Hermite polynomial of degree k − 1. */
    private static double[] taylorCoefficients() {
        int knots = (int) (UNDERFLOW * KNOTS_PER_UNIT) + 1;
        double[] table = new double[knots * TERMS];
        for (int knot = 0; knot < knots; knot++) {
            double z = (double) knot / KNOTS_PER_UNIT;
            table[knot * TERMS] = Erf.erfc(z / Math.sqrt(2)) / 2;
            double factor = density(z);
            double hermite = 1;
            double previous = 0;
            for (int k = 1; k < TERMS; k++) {
                factor /= -k;
                table[knot * TERMS + k] = factor * hermite;
                double next = z * hermite - (k - 1) * previous;
                previous = hermite;
                hermite = next;
            }
        }
        return table;
    }
}
