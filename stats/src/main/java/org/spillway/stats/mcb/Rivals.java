package org.spillway.stats.mcb;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The correlations of the rivals' z statistics against one subgroup, and the one-factor model nearest to them. */
final class Rivals {
    private static final int SWEEPS = 40;
    private static final double LEAST_LOADING = 1e-3;
    private static final double MOST_LOADING = 1 - 1e-9;

    /** The misfit allowed for each rival past the second, as errors offset one another, and the most allowed in all. */
    private static final double CLOSE = 0.004;

    private static final double FURTHEST = 0.04;

    final int[] subgroups;
    final double[][] correlation;
    private final double[] loadings;

    Rivals(Estimates estimates, int h) {
        int count = estimates.size() - 1;
        subgroups = new int[count];
        Arrays.setAll(subgroups, i -> i < h ? i : i + 1);
        // Rival i's statistic is theirs[i] times its own standardised error, minus loadings[i] times the subgroup's.
        double[] theirs = new double[count];
        loadings = new double[count];
        for (int i = 0; i < count; i++) {
            double se = estimates.seOfDifference(subgroups[i], h);
            theirs[i] = estimates.se(subgroups[i]) / se;
            loadings[i] = estimates.se(h) / se;
        }
        correlation = new double[count][count];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < i; j++) {
                double r = loadings[i] * loadings[j]
                        + theirs[i] * theirs[j] * estimates.correlation(subgroups[i], subgroups[j])
                        - theirs[i] * loadings[j] * estimates.correlation(subgroups[i], h)
                        - theirs[j] * loadings[i] * estimates.correlation(subgroups[j], h);
                correlation[i][j] = Math.max(-MOST_LOADING, Math.min(MOST_LOADING, r));
                correlation[j][i] = correlation[i][j];
            }
        }
        Arrays.setAll(loadings, i -> bounded(loadings[i]));
        for (int sweep = 0; count > 1 && sweep < SWEEPS; sweep++) {
            for (int i = 0; i < count; i++) {
                loadings[i] = leastSquares(i);
            }
        }
    }

    private double leastSquares(int i) {
        double products = 0;
        double squares = 0;
        for (int j = 0; j < loadings.length; j++) {
            if (j != i) {
                products += correlation[i][j] * loadings[j];
                squares += loadings[j] * loadings[j];
            }
        }
        return bounded(products / squares);
    }

    private static double bounded(double loading) {
        return Math.max(LEAST_LOADING, Math.min(MOST_LOADING, loading));
    }

    /** Hsu's (1992) factor-analytic approximation, or null if it might move a critical value by 0.001. */
    @Nullable
    LargestRival oneFactor(double df) {
        // Few degrees of freedom stretch the tail, and the error in a critical value with it.
        double allowed = Math.min(FURTHEST, CLOSE * Math.max(1, loadings.length - 2));
        return misfit() * (1 + 4 / df) <= allowed ? new LargestRival(loadings) : null;
    }

    /** The root mean square error of a rival's correlations, at its worst, on the scale of their arcsines. */
    private double misfit() {
        double worst = 0;
        for (int i = 0; i < loadings.length; i++) {
            double squares = 0;
            for (int j = 0; j < loadings.length; j++) {
                if (j != i) {
                    double fitted = loadings[i] * loadings[j];
                    double error = correlation[i][j] - fitted;
                    double larger = Math.max(fitted, Math.abs(correlation[i][j]));
                    squares += error * error / (1 - larger * larger) / (loadings.length - 1);
                }
            }
            worst = Math.max(worst, squares);
        }
        return Math.sqrt(worst);
    }
}
