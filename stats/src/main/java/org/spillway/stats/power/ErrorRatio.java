package org.spillway.stats.power;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;

/**
 * The distribution of U, the ratio of an estimated standard error to the true one, as masses on even cells of log U.
 * Summing over all the cells is the trapezoid rule, which converges geometrically.
 */
final class ErrorRatio {
    /** More degrees of freedom than these make no difference. */
    private static final double MOST_DF = 1e15;

    /** Cells are left out where the density is below its peak by this much, in its logarithm. */
    private static final double NEGLIGIBLE = 22;

    private final double step;
    private final double[] centres;
    private final double[] masses;

    /** With cells fine enough for the whole mean of a function that changes over 1/steepness in log U. */
    ErrorRatio(double degreesOfFreedom, double steepness) {
        double df = Math.min(degreesOfFreedom, MOST_DF);
        step = 0.7 / Math.sqrt(2 * df + 80 + steepness * steepness);
        int first = 0;
        int last = 0;
        while (logDensity(step * (first - 1), df) > -NEGLIGIBLE) {
            first--;
        }
        while (logDensity(step * (last + 1), df) > -NEGLIGIBLE) {
            last++;
        }
        centres = new double[last - first + 1];
        masses = new double[centres.length];
        double sum = 0;
        for (int i = 0; i < centres.length; i++) {
            centres[i] = FastMath.exp(step * (first + i));
            masses[i] = FastMath.exp(logDensity(step * (first + i), df));
            sum += masses[i];
        }
        for (int i = 0; i < centres.length; i++) {
            masses[i] /= sum;
        }
    }

    /** With cells so fine that the density is flat within each, as quantiles and partial means need. */
    static ErrorRatio fine(double df) {
        return new ErrorRatio(df, 20 * Math.sqrt(2 * Math.min(df, MOST_DF)));
    }

    private static double logDensity(double logU, double df) {
        return -df / 2 * (FastMath.expm1(2 * logU) - 2 * logU);
    }

    double mean(DoubleUnaryOperator f) {
        return meanBelow(f, Double.POSITIVE_INFINITY);
    }

    /** The mean of f(U), counted as 0 where U is above the limit. */
    double meanBelow(DoubleUnaryOperator f, double limit) {
        double cells = FastMath.log(limit / centres[0]) / step + 0.5;
        double sum = 0;
        for (int i = 0; i < centres.length && i < cells; i++) {
            sum += Math.min(1, cells - i) * masses[i] * f.applyAsDouble(centres[i]);
        }
        return sum;
    }

    /** The middles of so many equally likely parts, in rising order. */
    double[] quantiles(int count) {
        double[] quantiles = new double[count];
        int cell = 0;
        double below = 0;
        for (int i = 0; i < count; i++) {
            double p = (i + 0.5) / count;
            while (cell < masses.length - 1 && below + masses[cell] < p) {
                below += masses[cell++];
            }
            quantiles[i] = centres[cell] * (1 + step * ((p - below) / masses[cell] - 0.5));
        }
        return quantiles;
    }
}
