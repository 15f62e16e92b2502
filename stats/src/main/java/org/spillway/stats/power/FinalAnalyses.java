package org.spillway.stats.power;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.mcb.Estimates;
import org.spillway.stats.numeric.Better;

/**
 * Draws of a trial's final analysis. If the estimates have covariance V at the fraction t, the final ones are spread
 * about them with covariance (1 − t)·V, and will be judged with covariance t·V. Both are scaled by what the variance
 * may turn out to be.
 */
final class FinalAnalyses {
    /** This and the stride are Fibonacci numbers, which pair the quantiles of the two variances in an even lattice. */
    static final int DRAWS = 10_946;

    private static final int STRIDE = 6765;

    /** Normal draws for each position in the list of subgroups. They never change, and are slow to make. */
    private static final Map<Integer, double[]> NORMALS = new ConcurrentHashMap<>();

    private final double[] current;
    private final double[][] errors;
    private final double[][] margin;
    private final double[] trueScale = new double[DRAWS];
    private final double[] finalScale = new double[DRAWS];
    private final double[] drawn;

    FinalAnalyses(Estimates estimates, double @Nullable [][] correlation, double[] critical, double t, Better better) {
        int size = estimates.size();
        if (critical.length != size) {
            throw new IllegalArgumentException(
                    "there are " + size + " estimates but " + critical.length + " critical values");
        }
        double[][] root = correlation == null ? null : cholesky(correlation, size);
        current = new double[size];
        drawn = new double[size];
        errors = new double[size][DRAWS];
        margin = new double[size][size];
        for (int h = 0; h < size; h++) {
            current[h] = better.sign() * (estimates.value(h) - estimates.value(0));
            for (int j = root == null ? h : 0; j <= h; j++) {
                double factor = Math.sqrt(1 - t) * estimates.se(h) * (root == null ? 1 : root[h][j]);
                double[] normals = NORMALS.computeIfAbsent(j, FinalAnalyses::normals);
                for (int draw = 0; draw < DRAWS; draw++) {
                    errors[h][draw] += factor * normals[draw];
                }
            }
            for (int j = 0; j < size; j++) {
                double apart = FastMath.hypot(estimates.se(h), estimates.se(j));
                double r = correlation == null ? 0 : correlation[h][j];
                double shared = 2 * r * (estimates.se(h) / apart) * (estimates.se(j) / apart);
                margin[h][j] = critical[h] * apart * Math.sqrt(t * Math.max(0, 1 - shared));
            }
        }
        drawScales(estimates.df(), BestSetForecast.finalDf(estimates, t));
    }

    /** The final variance pools the one seen so far with that of the egonetworks to come. */
    private void drawScales(double df, double finalDf) {
        double seen = Double.isInfinite(df) ? 1 : df / finalDf;
        double[] past = ErrorRatio.fine(df).quantiles(DRAWS);
        double[] future =
                ErrorRatio.fine(seen == 1 ? df : Math.max(1, finalDf - df)).quantiles(DRAWS);
        for (int draw = 0; draw < DRAWS; draw++) {
            trueScale[draw] = 1 / past[draw];
            double coming = trueScale[draw] * future[draw * STRIDE % DRAWS];
            finalScale[draw] = Math.sqrt(seen + (1 - seen) * coming * coming);
        }
    }

    /** Writes the subgroups of one draw's best set at the start of the array, and gives their number. */
    int bestSet(int draw, int[] subgroups) {
        int leader = 0;
        for (int h = 0; h < drawn.length; h++) {
            drawn[h] = current[h] + trueScale[draw] * errors[h][draw];
            leader = drawn[h] > drawn[leader] ? h : leader;
        }
        int count = 0;
        for (int h = 0; h < drawn.length; h++) {
            // The leader is the likeliest to put h out, so trying it first saves most of the work.
            boolean kept = withstands(h, leader, draw);
            for (int j = 0; kept && j < drawn.length; j++) {
                kept = withstands(h, j, draw);
            }
            if (kept) {
                subgroups[count++] = h;
            }
        }
        return count;
    }

    private boolean withstands(int h, int j, int draw) {
        return j == h || drawn[j] - drawn[h] < margin[h][j] * finalScale[draw];
    }

    private static double[] normals(int position) {
        MersenneTwister random = new MersenneTwister(new int[] {2025, position});
        double[] normals = new double[DRAWS];
        Arrays.setAll(normals, draw -> random.nextGaussian());
        return normals;
    }

    /** The lower triangular root. Unlike that of Commons Math, it allows a singular matrix. */
    private static double[][] cholesky(double[][] correlation, int size) {
        if (correlation.length != size || Arrays.stream(correlation).anyMatch(row -> row.length != size)) {
            throw new IllegalArgumentException("the correlation matrix must have " + size + " rows and columns");
        }
        double[][] root = new double[size][size];
        for (int h = 0; h < size; h++) {
            for (int j = 0; j <= h; j++) {
                double rest = correlation[h][j];
                for (int k = 0; k < j; k++) {
                    rest -= root[h][k] * root[j][k];
                }
                if (j < h) {
                    root[h][j] = root[j][j] > 1e-7 ? rest / root[j][j] : 0;
                } else if (rest > -1e-6) {
                    root[h][h] = Math.sqrt(Math.max(0, rest));
                } else {
                    throw new IllegalArgumentException("the correlation matrix is not positive semidefinite");
                }
            }
        }
        return root;
    }
}
