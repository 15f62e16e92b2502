package org.spillway.stats.power;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.spillway.stats.numeric.Normal;

/** The chance that a standard Brownian motion is above a bound at any of some times, by the recursion of Armitage et al. */
final class FirstCrossing {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(12);

    /** Standard deviations beyond which a normal tail is negligible. */
    private static final double REACH = 8;

    /** Times that differ by a smaller share are taken as one. That moves the chance by under 0.002. */
    private static final double LEAST_STEP = 1e-4;

    private FirstCrossing() {}

    /** The times rise from above 0. A bound may be infinite. */
    static double chance(double[] times, double[] bounds) {
        // The paths that have not crossed yet, as masses at rising points.
        double[] points = {0};
        double[] masses = {1};
        double before = 0;
        double crossed = 0;
        int k = 0;
        while (k < times.length) {
            double time = times[k];
            double bound = bounds[k];
            while (++k < times.length && times[k] - time < LEAST_STEP * time) {
                bound = Math.min(bound, bounds[k]);
            }
            double step = Math.sqrt(time - before);
            for (int i = 0; i < points.length; i++) {
                crossed += masses[i] * Normal.tail((bound - points[i]) / step);
            }
            double from = -REACH * Math.sqrt(time);
            double length = Math.min(bound, -from) - from;
            if (k == times.length || length <= 0) {
                break;
            }
            int panels = (int) Math.ceil(length / (4 * Math.min(step, Math.sqrt(times[k] - time))));
            int order = RULE.getNumberOfPoints();
            double[] next = new double[panels * order];
            double[] left = new double[next.length];
            for (int j = 0; j < next.length; j++) {
                int panel = j / order;
                next[j] = from + length * (panel + (1 + RULE.getPoint(j % order)) / 2) / panels;
                left[j] = RULE.getWeight(j % order) * length / (2 * panels) * density(next[j], points, masses, step);
            }
            points = next;
            masses = left;
            before = time;
        }
        return Math.min(1, crossed);
    }

    private static double density(double at, double[] points, double[] masses, double step) {
        double sum = 0;
        for (int i = 0; i < points.length && points[i] < at + REACH * step; i++) {
            sum += points[i] > at - REACH * step ? masses[i] * Normal.density((at - points[i]) / step) : 0;
        }
        return sum / step;
    }
}
