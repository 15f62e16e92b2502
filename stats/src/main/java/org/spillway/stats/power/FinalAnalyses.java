package org.spillway.stats.power;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.mcb.Estimates;
import org.spillway.stats.numeric.Better;
import org.spillway.stats.numeric.ErrorRatio;

/**
 * Draws of a trial's final analysis. If the estimates have covariance V at the fraction t, the final ones are spread
 * about them with covariance (1 − t)·V, and will be judged with covariance t·V. Both are scaled by what the variance
 * may turn out to be.
 *
 * <p>The seeds and the number of draws must not change, since a report at an old data cut is computed again on request.
 */
final class FinalAnalyses {
    /** This and the stride are Fibonacci numbers, which pair the quantiles of the two variances in an even lattice. */
    static final int BLOCK = 987;

    private static final int STRIDE = 610;

    /** Each block has the same lattice and its own normal draws. One block at a time fits in the processor's cache. */
    static final int BLOCKS = 11;

    static final int DRAWS = BLOCKS * BLOCK;

    /** Blocks of normal draws for each position in the list of subgroups. They never change, and are slow to make. */
    private static final Map<Integer, double[][]> NORMALS = new ConcurrentHashMap<>();

    private final double[] centre;
    private final double[][] loading;
    private final double[][] margin;

    // Estimates are drawn in units of the final scale, so that the margins are the same in every draw.
    private final double[] centreScale = new double[BLOCK];
    private final double[] errorScale = new double[BLOCK];
    private final double[][] drawn;
    private final double[] excess = new double[BLOCK];

    FinalAnalyses(Estimates estimates, double @Nullable [][] correlation, double[] critical, double t, Better better) {
        int size = estimates.size();
        if (critical.length != size) {
            throw new IllegalArgumentException(
                    "there are " + size + " estimates but " + critical.length + " critical values");
        }
        double[][] root = correlation == null ? null : cholesky(correlation, size);
        drawScales(estimates.df(), BestSetForecast.finalDf(estimates, t));
        drawn = new double[size][BLOCK];
        centre = new double[size];
        loading = new double[size][size];
        margin = new double[size][size];
        for (int h = 0; h < size; h++) {
            centre[h] = better.sign() * (estimates.value(h) - estimates.value(0));
            for (int j = root == null ? h : 0; j <= h; j++) {
                loading[h][j] = Math.sqrt(1 - t) * estimates.se(h) * (root == null ? 1 : root[h][j]);
            }
            for (int j = 0; j < size; j++) {
                double apart = FastMath.hypot(estimates.se(h), estimates.se(j));
                double r = correlation == null ? 0 : correlation[h][j];
                double shared = 2 * r * (estimates.se(h) / apart) * (estimates.se(j) / apart);
                margin[h][j] = critical[h] * apart * Math.sqrt(t * Math.max(0, 1 - shared));
            }
        }
    }

    /** The final variance pools the one seen so far with that of the egonetworks to come. */
    private void drawScales(double df, double finalDf) {
        double seen = Double.isInfinite(df) ? 1 : df / finalDf;
        double[] past = ErrorRatio.fine(df).quantiles(BLOCK);
        double[] future =
                ErrorRatio.fine(seen == 1 ? df : Math.max(1, finalDf - df)).quantiles(BLOCK);
        for (int draw = 0; draw < BLOCK; draw++) {
            double coming = future[draw * STRIDE % BLOCK] / past[draw];
            centreScale[draw] = 1 / Math.sqrt(seen + (1 - seen) * coming * coming);
            errorScale[draw] = centreScale[draw] / past[draw];
        }
    }

    /** Draws a block in place of the last. Here and below, inner loops have no branch, so they run on vectors. */
    void draw(int block) {
        for (int h = 0; h < drawn.length; h++) {
            Arrays.fill(drawn[h], 0);
            for (int j = 0; j <= h; j++) {
                if (loading[h][j] != 0) {
                    add(drawn[h], loading[h][j], NORMALS.computeIfAbsent(j, FinalAnalyses::normals)[block]);
                }
            }
            rescale(drawn[h], errorScale, centre[h], centreScale);
        }
    }

    /** For each draw of the block, 0 if the subgroup is in the best set and more if not. The next call overwrites it. */
    double[] excess(int h) {
        Arrays.fill(excess, 0);
        for (int j = 0; j < drawn.length; j++) {
            if (j != h) {
                raise(excess, drawn[j], drawn[h], margin[h][j]);
            }
        }
        return excess;
    }

    private static void raise(double[] excess, double[] rival, double[] own, double margin) {
        for (int draw = 0; draw < BLOCK; draw++) {
            double lead = rival[draw] - own[draw] - margin;
            excess[draw] += lead + Math.abs(lead);
        }
    }

    private static void add(double[] sums, double factor, double[] terms) {
        for (int draw = 0; draw < BLOCK; draw++) {
            sums[draw] += factor * terms[draw];
        }
    }

    private static void rescale(double[] errors, double[] errorScale, double centre, double[] centreScale) {
        for (int draw = 0; draw < BLOCK; draw++) {
            errors[draw] = centre * centreScale[draw] + errorScale[draw] * errors[draw];
        }
    }

    private static double[][] normals(int position) {
        MersenneTwister random = new MersenneTwister(new int[] {2025, position});
        double[][] normals = new double[BLOCKS][BLOCK];
        for (double[] block : normals) {
            Arrays.setAll(block, draw -> random.nextGaussian());
        }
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
