package org.spillway.stats.egonet;

import java.util.Arrays;
import org.spillway.stats.regression.Forms;

/**
 * The sums of products of the scores of one size group's egonetworks. With r an egonetwork's mean residual and m its
 * covariates' means about the cell's, its score for the cell's mean is w·r. Its score for β has a part w·m·r between
 * egonetworks, and a part within: the cross-product of its covariates and residuals, over 1−ρ. Each is linear in the
 * {@link Features}, so the sums follow from the products of those.
 */
final class Scores {
    /** The covariates' leverage inflates no squared score more than tenfold. */
    private static final double LEAST_LEFT = 0.1;

    private final JointGroup group;
    private final CovariateSlopes slopes;
    private final int cell;
    private final int p;
    private final int[] used;
    private final Features features;
    private final double weight;

    /** Indexed by the p parts between, the p parts within, and then the cell's mean. */
    private final double[][] sums;

    Scores(JointGroup group, int cell, CovariateSlopes slopes) {
        this.group = group;
        this.slopes = slopes;
        this.cell = cell;
        p = slopes.beta.length;
        used = slopes.weighted.totals.used;
        features = new Features(group.mean().length);
        weight = group.weight(slopes.weighted.odds);
        if (group.products().length != features.count()) {
            throw new IllegalArgumentException("a sandwich needs the products of " + features.count()
                    + " features; a size group has those of " + group.products().length);
        }
        double[][] scores = new double[2 * p + 1][features.count()];
        for (int b = 0; b <= p; b++) {
            double residual = slopes.residual[b];
            for (int a = 0; a < p; a++) {
                addProduct(scores[a], a, b, weight * residual);
                scores[p + a][features.within(used[a], used[b])] += residual * withinUnit();
            }
            scores[2 * p][features.total(used[b])] += weight * residual / group.size();
            scores[2 * p][0] -= weight * residual * slopes.weighted.means[cell][b];
        }
        sums = new double[scores.length][scores.length];
        for (int i = 0; i < scores.length; i++) {
            double[] half = Forms.times(group.products(), scores[i]);
            for (int j = 0; j <= i; j++) {
                sums[i][j] = Forms.dot(half, scores[j]);
                sums[j][i] = sums[i][j];
            }
        }
    }

    /** Adds the products of the scores for β and then for the cell's mean, corrected for leverage or as they are. */
    void addTo(double[][] meat, double[][] inverse, boolean corrected) {
        double[] scale = new double[sums.length];
        Arrays.fill(scale, 1);
        if (corrected) {
            double own = weight / slopes.weighted.weights[cell];
            Arrays.fill(scale, 0, p, inflation(own, leverageBetween(inverse)));
            Arrays.fill(scale, p, 2 * p, inflation(0, leverageWithin(inverse)));
            scale[2 * p] = inflation(own, leverageOnMean(inverse));
        }
        for (int i = 0; i < sums.length; i++) {
            for (int j = 0; j < sums.length; j++) {
                meat[i < p ? i : i - p][j < p ? j : j - p] += scale[i] * scale[j] * sums[i][j];
            }
        }
    }

    /** CR2's factor (1 − leverage)^(−1/2). The cell's part of the leverage is exact, and the covariates' is a mean. */
    private static double inflation(double ofCell, double ofCovariates) {
        return 1 / Math.sqrt(Math.max(LEAST_LEFT * (1 - ofCell), Math.min(1, 1 - ofCell - ofCovariates)));
    }

    /** The leverage that makes the sum of the cell's squared scores agree with CR2 to first order. */
    private double leverageOnMean(double[][] inverse) {
        // CR2 weights a residual within by the share of the variance within in the sum of the two eigenvalues.
        double within = 2 / (2 + group.size() * slopes.weighted.odds);
        double sum = 0;
        for (int a = 0; a < p; a++) {
            for (int b = 0; b < p; b++) {
                sum += inverse[a][b] * (sums[a][b] + within * sums[a][p + b]);
            }
        }
        return ratio(weight * sum, sums[2 * p][2 * p]);
    }

    /** Σh²/Σh for h = w·m′M⁻¹m: an egonetwork counts towards β in proportion to its leverage. */
    private double leverageBetween(double[][] inverse) {
        double[] leverage = new double[features.count()];
        for (int a = 0; a < p; a++) {
            for (int b = 0; b < p; b++) {
                addProduct(leverage, a, b, weight * inverse[a][b]);
            }
        }
        double[] half = Forms.times(group.products(), leverage);
        return ratio(Forms.dot(half, leverage), half[0]);
    }

    /** The same over the eigenvalues h of the leverage within egonetworks. */
    private double leverageWithin(double[][] inverse) {
        int[][] at = new int[p][p];
        for (int a = 0; a < p; a++) {
            for (int b = 0; b < p; b++) {
                at[a][b] = features.within(used[a], used[b]);
            }
        }
        double sum = 0;
        double squares = 0;
        for (int a = 0; a < p; a++) {
            for (int b = 0; b < p; b++) {
                double[] products = group.products()[at[a][b]];
                sum += inverse[a][b] * products[0];
                for (int c = 0; c < p; c++) {
                    for (int d = 0; d < p; d++) {
                        squares += inverse[b][c] * inverse[d][a] * products[at[c][d]];
                    }
                }
            }
        }
        return ratio(squares * withinUnit(), sum);
    }

    private static double ratio(double sum, double weights) {
        return weights > 0 ? sum / weights : 0;
    }

    /** What turns a feature within into information. */
    private double withinUnit() {
        return (1 + slopes.weighted.odds) / group.size();
    }

    /** Adds a multiple of (T_a/n − μ_a)(T_b/n − μ_b) to a linear function of the features. */
    private void addProduct(double[] function, int a, int b, double factor) {
        double n = group.size();
        double[] mean = slopes.weighted.means[cell];
        function[features.product(used[a], used[b])] += factor / (n * n);
        function[features.total(used[a])] -= factor * mean[b] / n;
        function[features.total(used[b])] -= factor * mean[a] / n;
        function[0] += factor * mean[a] * mean[b];
    }
}
