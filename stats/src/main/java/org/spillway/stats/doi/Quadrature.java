package org.spillway.stats.doi;

import java.util.Arrays;
import org.apache.commons.math3.linear.EigenDecomposition;

/** Gauss's rule for the mean over some numbers, by the methods of Stieltjes and of Golub and Welsch. */
final class Quadrature {
    private Quadrature() {}

    /** The nodes and their weights, from sorted values of which more than that many differ. */
    static double[][] of(double[] sorted, int nodes) {
        int n = sorted.length;
        double range = sorted[n - 1] - sorted[0];
        double[] diagonal = new double[nodes];
        double[] beside = new double[nodes];
        double[] before = new double[n];
        double[] polynomial = new double[n];
        Arrays.fill(polynomial, 1 / Math.sqrt(n));
        for (int degree = 0; degree < nodes; degree++) {
            double[] next = new double[n];
            for (int i = 0; i < n; i++) {
                next[i] = (sorted[i] - sorted[0]) / range * polynomial[i]
                        - (degree == 0 ? 0 : beside[degree - 1] * before[i]);
            }
            diagonal[degree] = Regression.dot(next, 0, polynomial, 0, n);
            for (int i = 0; i < n; i++) {
                next[i] -= diagonal[degree] * polynomial[i];
            }
            double length = Math.max(1e-100, Math.sqrt(Regression.dot(next, 0, next, 0, n)));
            beside[degree] = length;
            before = polynomial;
            polynomial = Arrays.stream(next).map(value -> value / length).toArray();
        }
        EigenDecomposition jacobi = new EigenDecomposition(diagonal, Arrays.copyOf(beside, nodes - 1));
        double[][] rule = new double[2][nodes];
        for (int k = 0; k < nodes; k++) {
            double first = jacobi.getEigenvector(k).getEntry(0);
            rule[0][k] = sorted[0] + range * Math.min(1, Math.max(0, jacobi.getRealEigenvalue(k)));
            rule[1][k] = first * first;
        }
        return rule;
    }
}
