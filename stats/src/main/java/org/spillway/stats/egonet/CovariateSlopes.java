package org.spillway.stats.egonet;

import java.util.Arrays;
import org.spillway.stats.regression.Cholesky;
import org.spillway.stats.regression.Forms;

/** Generalised least squares for the covariates at one value of the odds ρ/(1−ρ), with the cells' means swept out. */
final class CovariateSlopes {
    /** A smaller share of the outcome's squares is rounding error. */
    private static final double EXPLAINED = 1e-13;

    final WeightedMoments weighted;

    /** Of the covariates' block of M, which is their information in units of 1/σ². */
    final Cholesky information;

    final double[] beta;

    /** (−β, 1), which turns a vector of the variables into a residual. */
    final double[] residual;

    /** Q, the generalised residual sum of squares. */
    final double squares;

    CovariateSlopes(JointTotals totals, double odds) {
        weighted = new WeightedMoments(totals, odds);
        int p = totals.covariates();
        double[] outcome = weighted.scatter[p];
        information = new Cholesky(Arrays.copyOf(weighted.scatter, p));
        beta = information.solve(outcome);
        residual = new double[p + 1];
        Arrays.setAll(residual, a -> a < p ? -beta[a] : 1);
        squares = Math.max(EXPLAINED * outcome[p], Forms.dot(residual, outcome));
    }

    /** Whether the cells and covariates leave nothing of the outcome unexplained. */
    boolean isExact() {
        return squares <= EXPLAINED * weighted.scatter[beta.length][beta.length];
    }

    /** The sum of squared residuals that some cross-products of the variables hold. */
    double squaresIn(double[][] products) {
        return Math.max(0, Forms.form(residual, products, residual));
    }
}
