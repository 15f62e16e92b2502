package org.spillway.stats.numeric;

import java.util.Arrays;

/**
 * The trapezoid rule for the mean of a logistic likelihood over a standard normal u, whose intercept is σu. Its error
 * falls exponentially with 1 / step, and unlike that of a Gauss–Hermite rule it stays near 1e-9 however large σ is.
 */
public final class NormalGrid {
    private static final double REACH = 8.5;

    private final double step;
    private final double[] weights;

    /** A grid fine enough for the joint chance of this many units' treatments. */
    public NormalGrid(double sigma, int units) {
        step = step(sigma, 1 + sigma * sigma * units / 4);
        weights = new double[sigma == 0 ? 1 : 2 * (int) (REACH / step) + 1];
        Arrays.setAll(weights, k -> sigma == 0 ? 1 : step * Normal.density(node(k)));
    }

    /** The step that resolves both a peak whose log has this curvature, and the logistic curve itself. */
    public static double step(double sigma, double curvature) {
        return 1 / Math.sqrt(curvature / 0.64 + 4 * sigma * sigma);
    }

    public int size() {
        return weights.length;
    }

    public double node(int k) {
        int fromMiddle = k - weights.length / 2;
        return step * fromMiddle;
    }

    public double weight(int k) {
        return weights[k];
    }
}
