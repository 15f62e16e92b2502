package org.spillway.stats.mcb;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.numeric.Require;
import org.spillway.stats.regression.Cholesky;

/** The estimated effects of one or more subgroups, numbered from 0, with what is known of their errors. Immutable. */
public final class Estimates {
    /** How far a singular correlation may be shrunk towards independence, in the order tried. */
    private static final double[] SHRINKAGE = {0, 1e-8, 1e-6, 1e-4};

    private static final double SINGULAR = 1e-9;

    private final double[] values;
    private final double[] se;
    private final double df;

    /** Empty if the errors are independent. */
    private final double[][] correlation;

    private Estimates(double[] values, double[] se, double[][] correlation, double df) {
        this.correlation = correlation;
        this.values = values;
        this.se = se;
        this.df = df;
    }

    /**
     * Estimates with independent errors.
     *
     * @param se the standard errors, each above 0
     * @param df their shared degrees of freedom: 1 or more, whole or not, and infinite if they are known exactly
     */
    public static Estimates independent(double[] values, double[] se, double df) {
        Require.atLeast("the number of estimates", values.length, 1);
        if (se.length != values.length) {
            throw new IllegalArgumentException(
                    "there are " + values.length + " estimates but " + se.length + " standard errors");
        }
        Require.degreesOfFreedom(df);
        for (int h = 0; h < values.length; h++) {
            Require.finite("estimate", values[h]);
            Require.positive("se", se[h]);
        }
        return new Estimates(values.clone(), se.clone(), new double[0][], df);
    }

    /**
     * Estimates with correlated errors.
     *
     * @param correlation a positive semidefinite matrix, of which only the part below the diagonal is read
     */
    public static Estimates correlated(double[] values, double[] se, double[][] correlation, double df) {
        Estimates independent = independent(values, se, df);
        int size = values.length;
        if (correlation.length != size) {
            throw new IllegalArgumentException(
                    "there are " + size + " estimates but " + correlation.length + " rows of correlations");
        }
        for (double shrinkage : SHRINKAGE) {
            double[][] matrix = new double[size][size];
            boolean any = false;
            for (int h = 0; h < size; h++) {
                matrix[h][h] = 1;
                for (int j = 0; j < h; j++) {
                    Require.finite("correlation", correlation[h][j]);
                    matrix[h][j] = (1 - shrinkage) * correlation[h][j];
                    matrix[j][h] = matrix[h][j];
                    any |= matrix[h][j] != 0;
                }
            }
            if (new Cholesky(matrix).leastShare() > SINGULAR) {
                return any ? new Estimates(independent.values, independent.se, matrix, df) : independent;
            }
        }
        throw new IllegalArgumentException("the correlations are not positive semidefinite");
    }

    public int size() {
        return values.length;
    }

    public double df() {
        return df;
    }

    public double value(int h) {
        return values[h];
    }

    public double se(int h) {
        return se[h];
    }

    /** The correlation of the errors of two estimates. */
    public double correlation(int j, int h) {
        if (isIndependent()) {
            return j == h ? 1 : 0;
        }
        return correlation[j][h];
    }

    public boolean isIndependent() {
        return correlation.length == 0;
    }

    /** The standard error of value(j) − value(h). */
    public double seOfDifference(int j, int h) {
        double larger = Math.max(se[j], se[h]);
        double smaller = Math.min(se[j], se[h]);
        if (isIndependent()) {
            return j == h ? 0 : FastMath.hypot(larger, smaller);
        }
        double ratio = smaller / larger;
        return larger * Math.sqrt((1 - ratio) * (1 - ratio) + 2 * ratio * (1 - correlation[j][h]));
    }

    /** The first subgroup with the least standard error. */
    int mostPrecise() {
        int least = 0;
        for (int h = 1; h < size(); h++) {
            least = se[h] < se[least] ? h : least;
        }
        return least;
    }

    /** Turns numbers that are correlated as the errors are, with variance 1, into independent ones. */
    double[] whiten(double[] z) {
        return isIndependent() ? z : new Cholesky(correlation).whiten(z);
    }

    /** The t statistic of value(j) − value(h), for two different subgroups. */
    double t(int j, int h) {
        return (values[j] - values[h]) / seOfDifference(j, h);
    }

    void requireRivals() {
        Require.atLeast("the number of subgroups to compare", size(), 2);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Estimates that
                && Arrays.equals(values, that.values)
                && Arrays.equals(se, that.se)
                && Double.compare(df, that.df) == 0
                && Arrays.deepEquals(correlation, that.correlation);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(values) + Arrays.hashCode(se);
    }
}
