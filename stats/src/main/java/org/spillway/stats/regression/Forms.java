package org.spillway.stats.regression;

/** Products of small vectors and matrices, summed in a fixed order. */
public final class Forms {
    private Forms() {}

    /** a′b, over the length of a. */
    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Adds a multiple of b to the start of a total. */
    public static void add(double[] total, double multiple, double[] b) {
        for (int i = 0; i < b.length; i++) {
            total[i] += multiple * b[i];
        }
    }

    /** Mb, for a symmetric M. It is quick when b is mostly zeros. */
    public static double[] times(double[][] matrix, double[] b) {
        double[] product = new double[b.length];
        for (int j = 0; j < b.length; j++) {
            if (b[j] != 0) {
                for (int i = 0; i < product.length; i++) {
                    product[i] += matrix[j][i] * b[j];
                }
            }
        }
        return product;
    }

    /** a′Mb, for a symmetric M. */
    public static double form(double[] a, double[][] matrix, double[] b) {
        return dot(a, times(matrix, b));
    }

    /** The trace of AB, for a symmetric A. B may be larger, and then its leading block is used. */
    public static double trace(double[][] a, double[][] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += dot(a[i], b[i]);
        }
        return sum;
    }
}
