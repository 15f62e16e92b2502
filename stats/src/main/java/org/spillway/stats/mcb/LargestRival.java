package org.spillway.stats.mcb;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.util.FastMath;
import org.spillway.stats.numeric.Normal;

/**
 * The largest of the rivals' z statistics against one subgroup, when all effects are equal and standard errors are
 * known: the inner integral of Lemma 2 in He et al. (2025). Rival j's statistic is λZ + τE, where Z is the subgroup's
 * own error, E is the rival's, and λ² + τ² = 1.
 *
 * <p>Given Z, a rival passes x with a chance that rises over a width of about τ, which is nearly a step if the rival is
 * much the more precise. So the Gauss–Legendre panels over Z shrink to the τ of the sharpest rival that matters there.
 * When no rival is sharp, the trapezoid rule is as accurate with fewer points.
 */
final class LargestRival {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(16);

    /** Standard deviations beyond which a normal tail is negligible. */
    private static final double REACH = 6.3;

    /** A smaller λ or τ changes nothing that matters, and would make panels too narrow for doubles. */
    private static final double FLOOR = 1e-11;

    /** Steps to a standard deviation of the integrand at its sharpest. The error falls as exp(−2π² times its square). */
    private static final double STEPS = 1.05;

    /** With a shorter step, the panels take fewer points. */
    private static final double SHORTEST_STEP = 0.2;

    private final double[] lambda;
    private final double[] tau;
    private final double[] panel;
    private final double step;

    LargestRival(Estimates estimates, int h) {
        int rivals = estimates.size() - 1;
        lambda = new double[rivals];
        tau = new double[rivals];
        panel = new double[rivals];
        for (int i = 0; i < rivals; i++) {
            int j = i < h ? i : i + 1;
            lambda[i] = Math.max(FLOOR, estimates.se(h) / estimates.seOfDifference(j, h));
            tau[i] = Math.max(FLOOR, estimates.se(j) / estimates.seOfDifference(j, h));
            panel[i] = panel(i);
        }
        step = step();
    }

    /** Statistics whose correlations are the products of these loadings, each above 0 and below 1. */
    LargestRival(double[] loadings) {
        lambda = loadings.clone();
        tau = new double[lambda.length];
        panel = new double[lambda.length];
        for (int i = 0; i < lambda.length; i++) {
            tau[i] = Math.sqrt((1 - lambda[i]) * (1 + lambda[i]));
            panel[i] = panel(i);
        }
        step = step();
    }

    private double step() {
        double curvature = 1;
        for (int j = 0; j < tau.length; j++) {
            curvature += lambda[j] * lambda[j] / (tau[j] * tau[j]);
        }
        return 1 / (STEPS * Math.sqrt(curvature));
    }

    /** The largest of many errors varies less than one does, which sharpens the rise. */
    private double panel(int i) {
        return 7.5 * tau[i] / Math.sqrt(1 + lambda[i] * lambda[i] * FastMath.log(lambda.length));
    }

    /** The chance that the largest statistic is above x. */
    double tail(double x) {
        return step > SHORTEST_STEP ? onSteps(x) : onPanels(x);
    }

    private double onSteps(double x) {
        double from = Double.POSITIVE_INFINITY;
        for (int j = 0; j < tau.length; j++) {
            from = Math.min(from, start(j, x));
        }
        double[] passes = new double[(int) ((reach(x) - from) / step) + 2];
        for (int j = 0; j < tau.length; j++) {
            double atFirst = (x - lambda[j] * from) / tau[j];
            double gradient = lambda[j] * step / tau[j];
            for (int i = 0; i < passes.length; i++) {
                passes[i] = eitherPasses(passes[i], atFirst - gradient * i);
            }
        }
        return step * Normal.weighed(passes, from, step);
    }

    /** Below this Z, rival j all but never passes x. */
    private double start(int j, double x) {
        return Math.max(-REACH, lambda[j] * x - REACH * tau[j]);
    }

    /** Above this, Z is too rare to matter. */
    private static double reach(double x) {
        return x > 0 ? Math.sqrt(x * x + REACH * REACH) : REACH;
    }

    /** The chance that any rival passes, built up without subtracting a product from 1. */
    private static double eitherPasses(double others, double z) {
        return others + (1 - others) * Normal.tail(z);
    }

    double onPanels(double x) {
        // Above the end, some rival all but always passes, or Z is too rare.
        double[] start = new double[tau.length];
        double z = Double.POSITIVE_INFINITY;
        double end = reach(x);
        for (int j = 0; j < tau.length; j++) {
            start[j] = start(j, x);
            z = Math.min(z, start[j]);
            end = Math.min(end, (x + REACH * tau[j]) / lambda[j]);
        }
        double sum = Normal.tail(end);
        while (z < end) {
            double next = end;
            for (int j = 0; j < tau.length; j++) {
                next = Math.min(next, Math.max(start[j], z + panel[j]));
            }
            sum += integral(x, z, next, start);
            z = next;
        }
        return sum;
    }

    private double integral(double x, double from, double to, double[] start) {
        double middle = (from + to) / 2;
        double half = (to - from) / 2;
        double[] passes = new double[RULE.getNumberOfPoints()];
        for (int j = 0; j < tau.length; j++) {
            if (start[j] < to) {
                double atMiddle = (x - lambda[j] * middle) / tau[j];
                double gradient = lambda[j] * half / tau[j];
                for (int i = 0; i < passes.length; i++) {
                    passes[i] = eitherPasses(passes[i], atMiddle - gradient * RULE.getPoint(i));
                }
            }
        }
        double sum = 0;
        for (int i = 0; i < passes.length; i++) {
            sum += RULE.getWeight(i) * Normal.density(middle + half * RULE.getPoint(i)) * passes[i];
        }
        return half * sum;
    }
}
