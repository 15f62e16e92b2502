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

    private final double[][] drawn;
    private final double[][] margin;
    private final double[] trueScale = new double[DRAWS];
    private final double[] finalScale = new double[DRAWS];

    FinalAnalyses(Estimates estimates, double @Nullable [][] correlation, double[] critical, double t, Better better) {
        int size = estimates.size();
        if (critical.length != size) {
            throw new IllegalArgumentException(
                    "there are " + size + " estimates but " + critical.length + " critical values");
        }
        double[][] root = correlation == null ? null : cholesky(correlation, size);
        drawScales(estimates.df(), BestSetForecast.finalDf(estimates, t));
        drawn = new double[size][DRAWS];
        margin = new double[size][size];
        for (int h = 0; h < size; h++) {
            for (int j = root == null ? h : 0; j <= h; j++) {
                double factor = Math.sqrt(1 - t) * estimates.se(h) * (root == null ? 1 : root[h][j]);
                add(drawn[h], factor, NORMALS.computeIfAbsent(j, FinalAnalyses::normals));
            }
            rescale(drawn[h], better.sign() * (estimates.value(h) - estimates.value(0)), trueScale);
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
        double[] past = ErrorRatio.fine(df).quantiles(DRAWS);
        double[] future =
                ErrorRatio.fine(seen == 1 ? df : Math.max(1, finalDf - df)).quantiles(DRAWS);
        for (int draw = 0; draw < DRAWS; draw++) {
            trueScale[draw] = 1 / past[draw];
            double coming = trueScale[draw] * future[draw * STRIDE % DRAWS];
            finalScale[draw] = Math.sqrt(seen + (1 - seen) * coming * coming);
        }
    }

    /**
     * For each draw, 1 if the subgroup is in the best set and 0 if not. The inner loops have no branch, so that the
     * compiler can use vector instructions.
     */
    int[] inBestSet(int h) {
        double[] own = drawn[h];
        double[] excess = new double[DRAWS];
        Arrays.fill(excess, -1);
        for (int j = 0; j < drawn.length; j++) {
            if (j != h) {
                raise(excess, drawn[j], own, margin[h][j], finalScale);
            }
        }
        int[] kept = new int[DRAWS];
        for (int draw = 0; draw < DRAWS; draw++) {
            kept[draw] = (int) (Double.doubleToRawLongBits(excess[draw]) >>> 63);
        }
        return kept;
    }

    private static void raise(double[] excess, double[] rival, double[] own, double margin, double[] scale) {
        for (int draw = 0; draw < DRAWS; draw++) {
            excess[draw] = Math.max(excess[draw], rival[draw] - own[draw] - margin * scale[draw]);
        }
    }

    private static void add(double[] sums, double factor, double[] terms) {
        for (int draw = 0; draw < DRAWS; draw++) {
            sums[draw] += factor * terms[draw];
        }
    }

    private static void rescale(double[] errors, double centre, double[] scale) {
        for (int draw = 0; draw < DRAWS; draw++) {
            errors[draw] = centre + scale[draw] * errors[draw];
        }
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
