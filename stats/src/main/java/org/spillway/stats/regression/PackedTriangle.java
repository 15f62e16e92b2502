package org.spillway.stats.regression;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The lower triangle of a symmetric matrix, packed by rows into the start of an array so that it can be summed. */
final class PackedTriangle {
    private PackedTriangle() {}

    static int length(int size) {
        return size * (size + 1) / 2;
    }

    /** Adds weight · xx′ to the leading block. */
    static void addSquare(double[] packed, double weight, double[] x) {
        int at = 0;
        for (int i = 0; i < x.length; i++) {
            double scaled = weight * x[i];
            for (int j = 0; j <= i; j++) {
                packed[at++] += scaled * x[j];
            }
        }
    }

    /** The leading block as a full matrix. */
    static double[][] unpack(double[] packed, int size) {
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = packed[length(i) + j];
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    /** The factor of a matrix, or null unless it is positive definite. */
    static @Nullable Cholesky definite(double[][] matrix) {
        if (IntStream.range(0, matrix.length).anyMatch(i -> !(matrix[i][i] > 0))) {
            return null;
        }
        Cholesky factor = new Cholesky(matrix);
        return factor.leastShare() > 1e-13 ? factor : null;
    }
}
