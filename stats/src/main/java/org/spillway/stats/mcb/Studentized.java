package org.spillway.stats.mcb;

import org.apache.commons.math3.util.FastMath;
import org.spillway.stats.numeric.ErrorRatio;

/**
 * Turns the tail of a normal statistic into that of the statistic over U, the ratio of an estimated standard error to
 * the true one: the outer integral of Lemma 2 in He et al. (2025).
 */
final class Studentized {
    private final double df;
    private final ErrorRatio errorRatio;

    Studentized(double degreesOfFreedom) {
        df = Math.min(degreesOfFreedom, ErrorRatio.MOST_DF);
        errorRatio = new ErrorRatio(df, 0);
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
        double sum = errorRatio.mean(u -> curve.flattened(t / shrink * u));
        return Math.min(1, FastMath.exp(-df * logShrink) * sum);
    }
}
