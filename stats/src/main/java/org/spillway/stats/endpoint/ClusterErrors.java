package org.spillway.stats.endpoint;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.spillway.stats.egonet.StandardError;
import org.spillway.stats.regression.Cholesky;
import org.spillway.stats.regression.Forms;
import org.spillway.stats.regression.InverseRoot;

/** The covariance of estimates, from the scores and information of the clusters. */
final class ClusterErrors {
    private ClusterErrors() {}

    static double[][] of(Cholesky information, Supplier<Stream<Contribution>> clusters, StandardError kind) {
        double[][] inverse = information.inverse();
        if (kind == StandardError.MODEL) {
            return inverse;
        }
        double[][] squares = new double[inverse.length][inverse.length];
        clusters.get().forEachOrdered(cluster -> {
            double[] score = kind == StandardError.SANDWICH ? cluster.score : corrected(cluster, inverse);
            for (int i = 0; i < score.length; i++) {
                for (int j = 0; j < score.length; j++) {
                    squares[cluster.parameters[i]][cluster.parameters[j]] += cluster.copies * score[i] * score[j];
                }
            }
        });
        return Stream.of(inverse)
                .map(row -> Forms.times(inverse, Forms.times(squares, row)))
                .toArray(double[][]::new);
    }

    /**
     * Kauermann and Carroll's (I − A_k·A⁻¹)^(−1/2)·U_k. It stays within the cluster's own parameters, on which A⁻¹ is LL′, and
     * so is L⁻ᵀ(I − L′A_k·L)^(−1/2)·L′U_k.
     */
    private static double[] corrected(Contribution cluster, double[][] inverse) {
        int size = cluster.parameters.length;
        Cholesky factor = new Cholesky(Cholesky.part(inverse, cluster.parameters));
        double[][] transposed = new double[size][];
        for (int i = 0; i < size; i++) {
            double[] unit = new double[size];
            unit[i] = 1;
            transposed[i] = factor.colour(unit);
        }
        double[][] left = new double[size][size];
        for (int i = 0; i < size; i++) {
            Forms.add(left[i], -1, Contribution.dots(transposed, Forms.times(cluster.information, transposed[i])));
            left[i][i] += 1;
        }
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return factor.solve(factor.colour(InverseRoot.times(left, ones, Contribution.dots(transposed, cluster.score))));
    }
}
