package org.spillway.stats.numeric;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;

/**
 * The distribution of U, the ratio of an estimated standard error to the true one, as masses on even cells of log U.
 * Summing over all the cells is the trapezoid rule, which converges geometrically.
 */
public final class ErrorRatio {
    /** More degrees of freedom than these make no difference. */
    public static final double MOST_DF = 1e15;

    /** Cells are left out where the density is below its peak by this much, in its logarithm. */
    private static final double NEGLIGIBLE = 26;

    private final double step;
    private final double[] centres;
    private final double[] masses;

    /** With cells fine enough for the whole mean of a function that changes over 1/steepness in log U. */
    public ErrorRatio(double degreesOfFreedom, double steepness) {
        double df = Math.min(degreesOfFreedom, MOST_DF);
        // Resolves both the density of log U, whose variance is near 1/(2·df), and the fall of the steepest normal
        // tail.
        step = 0.7 / Math.sqrt(2 * df + 80 + steepness * steepness);
        int first = -furthest(-step, df);
        int last = furthest(step, df);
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
    public static ErrorRatio fine(double df) {
        return new ErrorRatio(df, 20 * Math.sqrt(2 * Math.min(df, MOST_DF)));
    }

    /** The most steps from the peak, to one side, that are not negligible. */
    private static int furthest(double step, double df) {
        int steps = 0;
        for (int leap = 64; leap > 0; leap /= 4) {
            while (logDensity(step * (steps + leap), df) > -NEGLIGIBLE) {
                steps += leap;
            }
        }
        return steps;
    }

    private static double logDensity(double logU, double df) {
        return -df / 2 * (FastMath.expm1(2 * logU) - 2 * logU);
    }

    /** The mean of f(U). */
    public double mean(DoubleUnaryOperator f) {
        double sum = 0;
        for (int i = 0; i < centres.length; i++) {
            sum += masses[i] * f.applyAsDouble(centres[i]);
        }
        return sum;
    }

    /** The mean of f(U), counted as 0 where U is above the limit. */
    public double meanBelow(DoubleUnaryOperator f, double limit) {
        double cells = FastMath.log(limit / centres[0]) / step + 0.5;
        double sum = 0;
        for (int i = 0; i < centres.length && i < cells; i++) {
            sum += Math.min(1, cells - i) * masses[i] * f.applyAsDouble(centres[i]);
        }
        return sum;
    }

    /** The middles of so many equally likely parts, in rising order. */
    public double[] quantiles(int count) {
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
