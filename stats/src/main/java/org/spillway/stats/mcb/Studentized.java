package org.spillway.stats.mcb;

import org.apache.commons.math3.util.FastMath;

/**
 * Turns the tail of a normal statistic into that of the statistic over U, the ratio of an estimated standard error to
 * the true one: the outer integral of Lemma 2 in He et al. (2025). It uses the trapezoid rule in log U, which converges
 * geometrically for any degrees of freedom.
 */
final class Studentized {
    /** More degrees of freedom than these make no difference. */
    private static final double MOST_DF = 1e15;

    /** Nodes are left out where the density is below its peak by this much, in its logarithm. */
    private static final double NEGLIGIBLE = 26;

    private final double df;
    private final double[] nodes;
    private final double[] weights;

    Studentized(double degreesOfFreedom) {
        df = Math.min(degreesOfFreedom, MOST_DF);
        // Resolves both the density of log U, whose variance is near 1/(2·df), and the fall of the steepest tail.
        double step = 0.7 / Math.sqrt(2 * df + 80);
        int first = 0;
        int last = 0;
        while (logDensity(step * (first - 1)) > -NEGLIGIBLE) {
            first--;
        }
        while (logDensity(step * (last + 1)) > -NEGLIGIBLE) {
            last++;
        }
        nodes = new double[last - first + 1];
        weights = new double[nodes.length];
        double sum = 0;
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = FastMath.exp(step * (first + i));
            weights[i] = FastMath.exp(logDensity(step * (first + i)));
            sum += weights[i];
        }
        for (int i = 0; i < nodes.length; i++) {
            weights[i] /= sum;
        }
    }

    private double logDensity(double logU) {
        return -df / 2 * (FastMath.expm1(2 * logU) - 2 * logU);
    }

    /**
     * E[G(tU)]. For t above 0, the factor exp(−t²U²/2) of G joins the density of U and only shrinks U by √(1 + t²/df).
     * So the same nodes serve however small the tail is.
     */
    double tail(TailCurve curve, double t) {
        if (Double.isInfinite(t)) {
            return t > 0 ? 0 : 1;
        }
        double ratio = Math.max(0, t) / Math.sqrt(df);
        double shrink = FastMath.hypot(1, ratio);
        double logShrink = ratio < 1 ? FastMath.log1p(ratio * ratio) / 2 : FastMath.log(shrink);
        double sum = 0;
        for (int i = 0; i < nodes.length; i++) {
            sum += weights[i] * curve.flattened(t / shrink * nodes[i]);
        }
        return Math.min(1, FastMath.exp(-df * logShrink) * sum);
    }
}
