package org.spillway.stats.mcb;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.special.Erf;
import org.spillway.stats.regression.Cholesky;

/** The estimates' errors at the points of a fixed Sobol net, less that of the most precise: only differences matter. */
final class SobolErrors {
    /** Points times the cube of the number of subgroups, which is what the tails of all of them cost. */
    private static final long MOST_WORK = 1L << 30;

    private final Estimates estimates;
    private final double[][] errors;

    SobolErrors(Estimates estimates) {
        this.estimates = estimates;
        int size = estimates.size();
        int points = points(size, estimates.df());
        int anchor = estimates.mostPrecise();
        Rivals rivals = new Rivals(estimates, anchor);
        for (int i = 0; i < size - 1; i++) {
            rivals.correlation[i][i] = 1;
        }
        Cholesky factor = new Cholesky(rivals.correlation);
        double[] scale = new double[size - 1];
        Arrays.setAll(scale, i -> estimates.seOfDifference(rivals.subgroups[i], anchor));
        double[] quantiles = new double[points];
        Arrays.setAll(quantiles, i -> Math.sqrt(2) * Erf.erfInv((2 * i + 1.0) / points - 1));
        // A fixed shift of each coordinate's digits keeps the net, and moves its first points off the diagonal.
        Random digits = new Random(1);
        int[] shifts = new int[size - 1];
        Arrays.setAll(shifts, d -> (digits.nextInt() >>> 8) & (points - 1));
        SobolSequenceGenerator net = new SobolSequenceGenerator(size - 1);
        errors = new double[size][points];
        for (int n = 0; n < points; n++) {
            double[] point = net.nextVector();
            for (int d = 0; d < point.length; d++) {
                point[d] = quantiles[(int) (point[d] * points) ^ shifts[d]];
            }
            double[] coloured = factor.colour(point);
            for (int d = 0; d < point.length; d++) {
                errors[rivals.subgroups[d]][n] = scale[d] * coloured[d];
            }
        }
    }

    /** More dimensions need more points, and so do the long tails of few degrees of freedom. */
    private static int points(int size, double df) {
        long wanted = (size <= 4 ? 1 << 12 : size <= 6 ? 1 << 13 : 1 << 15) * (df < 8 ? 4L : df < 16 ? 2 : 1);
        long afforded = Long.highestOneBit(MOST_WORK / size / size / size);
        return (int) Math.max(1 << 10, Math.min(1 << 17, Math.min(wanted, afforded)));
    }

    /** Subgroup j's z statistic against h at each point. */
    double[] statistics(int j, int h) {
        double scale = 1 / estimates.seOfDifference(j, h);
        double[] z = new double[errors[h].length];
        for (int n = 0; n < z.length; n++) {
            z[n] = (errors[j][n] - errors[h][n]) * scale;
        }
        return z;
    }
}
