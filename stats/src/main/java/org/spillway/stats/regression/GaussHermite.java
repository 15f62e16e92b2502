package org.spillway.stats.regression;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.util.FastMath;

/** Adaptive Gauss–Hermite quadrature with a set number of points, as lme4 has it. One point is Laplace's method. */
final class GaussHermite {
    private final double[] points;
    private final double[] logWeights;

    GaussHermite(int size) {
        GaussIntegrator rule = new GaussIntegratorFactory().hermite(size);
        points = new double[size];
        logWeights = new double[size];
        for (int k = 0; k < size; k++) {
            points[k] = Math.sqrt(2) * rule.getPoint(k);
            logWeights[k] = FastMath.log(rule.getWeight(k) / Math.sqrt(Math.PI)) + points[k] * points[k] / 2;
        }
    }

    /** Gives a cluster's approximate log-likelihood, and writes its exact gradient. */
    double logLikelihood(Chances chances, int[] units, double[] score) {
        ConditionalMode mode = ConditionalMode.of(chances, units);
        double scale = 1 / Math.sqrt(mode.curvature());
        double[] nodes = new double[points.length];
        double[] logs = new double[points.length];
        for (int k = 0; k < nodes.length; k++) {
            nodes[k] = mode.u() + scale * points[k];
            logs[k] = logWeights[k] + chances.logDensity(units, nodes[k]);
        }
        JointChance joint = new JointChance(chances, units, nodes, logs, scale);
        System.arraycopy(joint.score(), 0, score, 0, score.length);

        // The nodes move with θ, through the mode and the scale.
        double byMode = 0;
        double byScale = 1 / scale;
        for (int k = 0; k < nodes.length; k++) {
            double shift = chances.shift(nodes[k]);
            double slope = -nodes[k];
            for (int unit : units) {
                slope += chances.sigma() * chances.residual(unit, shift);
            }
            byMode += joint.posterior(k) * slope;
            byScale += joint.posterior(k) * slope * points[k];
        }
        addMovement(chances, units, mode, byMode, -byScale * scale / (2 * mode.curvature()), score);
        return joint.log();
    }

    /** The chain rule through the mode, where h′ = 0, and through the curvature 1 + σ²Σp(1 − p) there. */
    private static void addMovement(
            Chances chances, int[] units, ConditionalMode mode, double byMode, double byCurvature, double[] score) {
        double sigma = chances.sigma();
        double shift = chances.shift(mode.u());
        double byVariance = byCurvature * sigma * sigma;
        double skew = 0;
        for (int unit : units) {
            double p = chances.chance(unit, shift);
            skew += p * (1 - p) * (1 - 2 * p);
        }
        double bySlope = (byMode + byVariance * skew * sigma) / mode.curvature();
        for (int unit : units) {
            double p = chances.chance(unit, shift);
            Forms.add(score, p * (1 - p) * (byVariance * (1 - 2 * p) - bySlope * sigma), chances.row(unit));
        }
        score[score.length - 1] += bySlope * (mode.residuals() - sigma * mode.u() * mode.variance())
                + byCurvature * 2 * sigma * mode.variance()
                + byVariance * skew * mode.u();
    }
}
