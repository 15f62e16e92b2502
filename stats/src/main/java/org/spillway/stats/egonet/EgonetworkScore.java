package org.spillway.stats.egonet;

import java.util.Arrays;
import org.spillway.stats.regression.Forms;
import org.spillway.stats.regression.InverseRoot;

/**
 * One egonetwork's scores for β and for its cell's mean, from its members' rows. The rows are first rotated into their
 * mean and at most p contrasts, in which the working covariance Φ is diagonal, so the cost is linear in the members.
 */
final class EgonetworkScore {
    private final int p;

    /** Each has the p covariates, the cell's indicator, and the residual. */
    private final double[][] rows;

    /** Φ, in units of σ². */
    private final double[] variances;

    private final double cellWeight;

    /** A member's row has every covariate, dropped or not, and then the outcome. */
    EgonetworkScore(double[][] members, int cell, CovariateSlopes slopes) {
        p = slopes.beta.length;
        int n = members.length;
        double odds = slopes.weighted.odds;
        cellWeight = slopes.weighted.weights[cell];
        rows = new double[Math.min(n, p + 1)][p + 2];
        double[] sum = centred(members[0], cell, slopes);
        for (int m = 1; m < n; m++) {
            double[] member = centred(members[m], cell, slopes);
            double[] helmert = new double[p + 2];
            for (int a = 0; a < helmert.length; a++) {
                helmert[a] = (sum[a] - m * member[a]) / Math.sqrt(m * (m + 1.0));
                sum[a] += member[a];
            }
            if (n <= p + 1) {
                rows[m] = helmert;
            } else {
                absorb(helmert);
            }
        }
        Forms.add(rows[0], 1 / Math.sqrt(n), sum);
        variances = new double[rows.length];
        Arrays.setAll(variances, i -> (i == 0 ? 1 + n * odds : 1) / (1 + odds));
    }

    private double[] centred(double[] member, int cell, CovariateSlopes slopes) {
        JointTotals totals = slopes.weighted.totals;
        double[] origin = totals.cells.get(cell).origin();
        double[] row = new double[p + 2];
        for (int a = 0; a <= p; a++) {
            row[a] = (member[totals.used[a]] - origin[totals.used[a]]) - slopes.weighted.means[cell][a];
            row[p + 1] += slopes.residual[a] * row[a];
        }
        row[p] = 1;
        return row;
    }

    /** Givens rotations leave the contrast with no covariate, and so with no part in any score. */
    private void absorb(double[] contrast) {
        for (int a = 0; a < p; a++) {
            double[] kept = rows[1 + a];
            double length = Math.sqrt(kept[a] * kept[a] + contrast[a] * contrast[a]);
            if (length > 0) {
                InverseRoot.turn(kept, contrast, kept[a] / length, -contrast[a] / length);
            }
        }
    }

    /** X′Φ⁻¹e, the score of CR0. */
    double[] plain() {
        double[] score = new double[p + 1];
        for (int i = 0; i < rows.length; i++) {
            Forms.add(score, rows[i][p + 1] / variances[i], Arrays.copyOf(rows[i], p + 1));
        }
        return score;
    }

    /**
     * X′Φ^(−1/2)·B^(−1/2)·Φ^(1/2)·e with B = Φ^(1/2)(Φ − XMX′)Φ^(1/2), the score of CR2 (Pustejovsky and Tipton 2018, eq. 7).
     *
     * @param inverse of the covariates' information
     */
    double[] corrected(double[][] inverse) {
        int size = rows.length;
        double[][] design = new double[size][];
        double[][] b = new double[size][size];
        double[] squares = new double[size];
        double[] residuals = new double[size];
        for (int i = 0; i < size; i++) {
            design[i] = Arrays.copyOf(rows[i], p);
            double[] half = Forms.times(inverse, design[i]);
            for (int j = 0; j <= i; j++) {
                double fitted = Forms.dot(half, design[j]) + rows[i][p] * rows[j][p] / cellWeight;
                b[i][j] = Math.sqrt(variances[i] * variances[j]) * ((i == j ? variances[i] : 0) - fitted);
                b[j][i] = b[i][j];
            }
            squares[i] = variances[i] * variances[i];
            residuals[i] = Math.sqrt(variances[i]) * rows[i][p + 1];
        }
        double[] inflated = InverseRoot.times(b, squares, residuals);
        double[] score = new double[p + 1];
        for (int i = 0; i < size; i++) {
            Forms.add(score, inflated[i] / Math.sqrt(variances[i]), Arrays.copyOf(rows[i], p + 1));
        }
        return score;
    }
}
