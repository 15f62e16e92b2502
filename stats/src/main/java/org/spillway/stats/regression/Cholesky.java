package org.spillway.stats.regression;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * The factor L of a matrix of cross-products A = LL′. Unlike that of Commons Math, it treats every column alike whatever
 * its unit, and it stays finite when rounding has made A singular.
 */
public final class Cholesky {
    /** A smaller share of a column's square is rounding error. */
    private static final double FLOOR = 1e-15;

    private final double[][] lower;
    private double leastShare = 1;

    /** Reads the lower triangle, whose diagonal must be above 0. */
    public Cholesky(double[][] matrix) {
        lower = new double[matrix.length][];
        for (int i = 0; i < matrix.length; i++) {
            lower[i] = new double[i + 1];
            double left = matrix[i][i];
            for (int j = 0; j < i; j++) {
                lower[i][j] = (matrix[i][j] - dot(lower[i], lower[j], j)) / lower[j][j];
                left -= lower[i][j] * lower[i][j];
            }
            leastShare = Math.min(leastShare, left / matrix[i][i]);
            lower[i][i] = Math.sqrt(Math.max(left, FLOOR * matrix[i][i]));
        }
    }

    /** The columns of which more than a share is unexplained by those kept before them. */
    public static int[] independentColumns(double[][] matrix, double share) {
        int[] kept = {};
        for (int column = 0; column < matrix.length; column++) {
            int[] more = Arrays.copyOf(kept, kept.length + 1);
            more[kept.length] = column;
            if (matrix[column][column] > 0 && new Cholesky(part(matrix, more)).leastShare() > share) {
                kept = more;
            }
        }
        return kept;
    }

    /** The given rows and columns of a square matrix. */
    public static double[][] part(double[][] matrix, int[] positions) {
        double[][] part = new double[positions.length][positions.length];
        for (int i = 0; i < positions.length; i++) {
            for (int j = 0; j < positions.length; j++) {
                part[i][j] = matrix[positions[i]][positions[j]];
            }
        }
        return part;
    }

    /** The least 1 − R² of a column on those before it. It is above 0 only if A is positive definite. */
    public double leastShare() {
        return leastShare;
    }

    /** Lz, which has covariance A if z is white. */
    public double[] colour(double[] z) {
        double[] coloured = new double[lower.length];
        Arrays.setAll(coloured, i -> dot(lower[i], z, i + 1));
        return coloured;
    }

    /** L⁻¹b, which is white if b has covariance A. */
    public double[] whiten(double[] b) {
        double[] z = new double[lower.length];
        for (int i = 0; i < z.length; i++) {
            z[i] = (b[i] - dot(lower[i], z, i)) / lower[i][i];
        }
        return z;
    }

    /** A⁻¹b. */
    public double[] solve(double[] b) {
        double[] x = whiten(b);
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] /= lower[i][i];
            for (int j = 0; j < i; j++) {
                x[j] -= lower[i][j] * x[i];
            }
        }
        return x;
    }

    public double[][] inverse() {
        double[][] inverse = new double[lower.length][];
        for (int i = 0; i < inverse.length; i++) {
            double[] unit = new double[inverse.length];
            unit[i] = 1;
            inverse[i] = solve(unit);
        }
        return inverse;
    }

    public double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < lower.length; i++) {
            sum += 2 * FastMath.log(lower[i][i]);
        }
        return sum;
    }

    private static double dot(double[] a, double[] b, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
