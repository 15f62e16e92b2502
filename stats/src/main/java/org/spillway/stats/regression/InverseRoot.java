package org.spillway.stats.regression;

/** The symmetric inverse square root of a small matrix, by Jacobi's rotations, which keep small eigenvalues' digits. */
public final class InverseRoot {
    private static final int MOST_SWEEPS = 60;

    /** An eigenvalue under this share of its direction's scale is rounding error, and its inverse counts as 0. */
    private static final double SINGULAR = 1e-12;

    private InverseRoot() {}

    /**
     * B^(−1/2)·x.
     *
     * @param matrix B, symmetric and with no negative eigenvalue. It is overwritten
     * @param scale for each row, the size of the numbers whose difference is its diagonal
     */
    public static double[] times(double[][] matrix, double[] scale, double[] x) {
        int size = x.length;
        double[][] vectors = new double[size][size];
        for (int i = 0; i < size; i++) {
            vectors[i][i] = 1;
        }
        boolean turned = true;
        for (int sweep = 0; turned && sweep < MOST_SWEEPS; sweep++) {
            turned = false;
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < i; j++) {
                    if (Math.abs(matrix[i][j]) > 1e-16 * Math.sqrt(scale[i] * scale[j])) {
                        rotate(matrix, vectors, i, j);
                        turned = true;
                    }
                }
            }
        }
        double[] product = new double[size];
        for (int i = 0; i < size; i++) {
            double reference = 0;
            for (int j = 0; j < size; j++) {
                reference += vectors[i][j] * vectors[i][j] * scale[j];
            }
            if (matrix[i][i] > SINGULAR * reference) {
                Forms.add(product, Forms.dot(vectors[i], x) / Math.sqrt(matrix[i][i]), vectors[i]);
            }
        }
        return product;
    }

    private static void rotate(double[][] matrix, double[][] vectors, int i, int j) {
        double theta = (matrix[j][j] - matrix[i][i]) / (2 * matrix[i][j]);
        double tangent = Math.copySign(1, theta) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
        double cosine = 1 / Math.sqrt(tangent * tangent + 1);
        double sine = tangent * cosine;
        double first = matrix[i][i] - tangent * matrix[i][j];
        double second = matrix[j][j] + tangent * matrix[i][j];
        turn(matrix[i], matrix[j], cosine, sine);
        turn(vectors[i], vectors[j], cosine, sine);
        for (int k = 0; k < matrix.length; k++) {
            matrix[k][i] = matrix[i][k];
            matrix[k][j] = matrix[j][k];
        }
        matrix[i][i] = first;
        matrix[j][j] = second;
        matrix[i][j] = 0;
        matrix[j][i] = 0;
    }

    /** Rotates two rows in their plane. */
    public static void turn(double[] one, double[] other, double cosine, double sine) {
        for (int k = 0; k < one.length; k++) {
            double was = one[k];
            one[k] = cosine * was - sine * other[k];
            other[k] = sine * was + cosine * other[k];
        }
    }
}
