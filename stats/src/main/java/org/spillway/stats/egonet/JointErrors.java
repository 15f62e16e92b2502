package org.spillway.stats.egonet;

import java.util.Arrays;
import java.util.List;
import org.spillway.stats.regression.Forms;

/** The covariance of the errors in β and in the cells' means, each mean taken at its own cell's covariates. */
final class JointErrors {
    /** A sandwich variance under this share of the model's is rounding error. */
    private static final double NOISE = 1e-11;

    private final CovariateSlopes slopes;
    private final double variance;
    private final double[][] inverse;
    private final double[][] ofSlopes;
    private final double[] ofMeans;

    /** Each cell's mean with β. */
    private final double[][] across;

    /** The rows are those of {@link EgonetFit#adjusted}, or empty. */
    JointErrors(CovariateSlopes slopes, double variance, StandardError kind, List<List<double[][]>> rows) {
        this.slopes = slopes;
        this.variance = variance;
        int p = slopes.beta.length;
        double[] weights = slopes.weighted.weights;
        inverse = slopes.information.inverse();
        ofSlopes = new double[p][p];
        ofMeans = new double[weights.length];
        across = new double[weights.length][p];
        if (kind == StandardError.MODEL || variance == 0) {
            Arrays.setAll(ofMeans, c -> variance / weights[c]);
            for (int a = 0; a < p; a++) {
                for (int b = 0; b < p; b++) {
                    ofSlopes[a][b] = variance * inverse[a][b];
                }
            }
        } else {
            sandwich(kind == StandardError.SANDWICH_KC, rows);
        }
    }

    private void sandwich(boolean corrected, List<List<double[][]>> rows) {
        int p = ofSlopes.length;
        for (int c = 0; c < ofMeans.length; c++) {
            double[][] meat = new double[p + 1][p + 1];
            if (rows.isEmpty()) {
                for (JointGroup group : slopes.weighted.totals.cells.get(c).groups()) {
                    new Scores(group, c, slopes).addTo(meat, inverse, corrected);
                }
            } else {
                for (double[][] members : rows.get(c)) {
                    EgonetworkScore egonetwork = new EgonetworkScore(members, c, slopes);
                    double[] score = corrected ? egonetwork.corrected(inverse) : egonetwork.plain();
                    for (int a = 0; a <= p; a++) {
                        Forms.add(meat[a], score[a], score);
                    }
                }
            }
            double weight = slopes.weighted.weights[c];
            ofMeans[c] = meat[p][p] / weight / weight;
            for (int a = 0; a < p; a++) {
                double[] half = Forms.times(meat, Arrays.copyOf(inverse[a], p + 1));
                across[c][a] = half[p] / weight;
                for (int b = 0; b < p; b++) {
                    ofSlopes[a][b] += Forms.dot(inverse[b], half);
                }
            }
        }
    }

    double seOfSlope(int a) {
        return ofSlopes[a][a] > NOISE * variance * inverse[a][a] ? Math.sqrt(ofSlopes[a][a]) : 0;
    }

    /**
     * The covariance of the spillovers.
     *
     * @param imbalance for each subgroup, the covariates' means under treatment minus those under control
     */
    double[][] ofSpillovers(double[][] imbalance) {
        int size = imbalance.length;
        double[][] covariance = new double[size][size];
        boolean[] varies = new boolean[size];
        double[] weights = slopes.weighted.weights;
        for (int h = 0; h < size; h++) {
            double[] shift = Forms.times(ofSlopes, imbalance[h]);
            double own = ofMeans[2 * h] + ofMeans[2 * h + 1] + Forms.dot(shift, imbalance[h]);
            own -= 2 * withSlopes(h, imbalance[h]);
            varies[h] = own > NOISE * variance * (1 / weights[2 * h] + 1 / weights[2 * h + 1]);
            covariance[h][h] = varies[h] ? own : 0;
            for (int j = 0; j < h; j++) {
                if (varies[h] && varies[j]) {
                    covariance[h][j] =
                            Forms.dot(shift, imbalance[j]) - withSlopes(h, imbalance[j]) - withSlopes(j, imbalance[h]);
                    covariance[j][h] = covariance[h][j];
                }
            }
        }
        return covariance;
    }

    /** The covariance of subgroup h's difference of means with x′β. */
    private double withSlopes(int h, double[] x) {
        return Forms.dot(across[2 * h + 1], x) - Forms.dot(across[2 * h], x);
    }
}
