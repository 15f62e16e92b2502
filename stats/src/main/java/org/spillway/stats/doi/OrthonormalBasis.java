package org.spillway.stats.doi;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.spillway.stats.numeric.Cores;
import org.spillway.stats.regression.Cholesky;

/** Orthonormal columns that span some given ones. A prior on their coefficients does not depend on how those were coded. */
final class OrthonormalBasis {
    /** A column of which less is unexplained by those before it adds nothing. */
    private static final double LEAST_SHARE = 1e-10;

    private final int width;
    private final int[] kept;
    private final Cholesky factor;
    /** How each axis is made of the kept columns. */
    private final double[][] loadings;

    OrthonormalBasis(IntFunction<double[]> rows, int count, Cores cores) {
        width = rows.apply(0).length;
        double[] sums = cores.sum(count, width * width, (i, total) -> {
            double[] row = rows.apply(i);
            for (int a = 0; a < row.length; a++) {
                for (int b = 0; b <= a; b++) {
                    total[a * row.length + b] += row[a] * row[b];
                }
            }
        });
        double[][] products = new double[width][width];
        for (int a = 0; a < width; a++) {
            for (int b = 0; b < width; b++) {
                products[a][b] = sums[Math.max(a, b) * width + Math.min(a, b)] / count;
            }
        }
        kept = Cholesky.independentColumns(products, LEAST_SHARE);
        factor = new Cholesky(Cholesky.part(products, kept));
        loadings = new double[kept.length][];
        for (int j = 0; j < kept.length; j++) {
            double[] unit = new double[kept.length];
            unit[j] = 1;
            loadings[j] = factor.whiten(unit);
        }
    }

    int count() {
        return kept.length;
    }

    boolean keeps(int column) {
        return Arrays.binarySearch(kept, column) >= 0;
    }

    double[] of(double[] row) {
        return factor.whiten(Arrays.stream(kept).mapToDouble(j -> row[j]).toArray());
    }

    /** Turns coefficients of the axes into those of the columns. */
    void back(double[] coefficients, int from, double[] into) {
        Arrays.fill(into, 0, width, 0);
        for (int j = 0; j < kept.length; j++) {
            into[kept[j]] = Regression.dot(loadings[j], 0, coefficients, from, kept.length);
        }
    }
}
