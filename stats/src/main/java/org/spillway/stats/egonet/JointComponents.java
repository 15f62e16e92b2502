package org.spillway.stats.egonet;

import org.apache.commons.math3.util.FastMath;
import org.spillway.stats.regression.Forms;

/** σ² and ρ of an adjusted fit: the criteria of {@link Reml} and {@link Gee}, with β profiled out as well. */
final class JointComponents {
    /** These odds stand for ρ = 1. Higher ones would drown the variation between egonetworks in rounding error. */
    private static final double CERTAIN = 1e8;

    private final JointTotals totals;
    private final double residualDf;

    private JointComponents(JointTotals totals) {
        this.totals = totals;
        residualDf = (double) (totals.members() - totals.cells.size() - totals.covariates());
    }

    static VarianceComponents fit(JointTotals totals, Model model) {
        if (new CovariateSlopes(totals, 0).isExact()) {
            return new VarianceComponents(0, 0, totals.df());
        }
        JointComponents components = new JointComponents(totals);
        return model == Model.LMM ? components.reml() : components.gee();
    }

    static double odds(double icc) {
        return Math.min(CERTAIN, icc / (1 - icc));
    }

    private VarianceComponents reml() {
        double odds = totals.largestSize() == 1
                ? 0
                : Reml.globalMinimum(this::slope, this::deviance, totals.largestSize(), CERTAIN);
        CovariateSlopes slopes = new CovariateSlopes(totals, Math.min(odds, CERTAIN));
        if (odds < CERTAIN / 2) {
            return new VarianceComponents(slopes.squares / residualDf, odds / (1 + odds), totals.df());
        }
        // Nothing is left within egonetworks, so each counts as one outcome.
        double[][] between = squaredWeights(slopes);
        return new VarianceComponents(slopes.squaresIn(between) / expected(slopes, between), 1, totals.df());
    }

    /** Minus twice the restricted log likelihood, up to a constant. */
    private double deviance(double odds) {
        CovariateSlopes slopes = new CovariateSlopes(totals, odds);
        double sum = residualDf * FastMath.log(slopes.squares)
                - (double) totals.members() * FastMath.log1p(odds)
                + slopes.information.logDeterminant();
        for (int c = 0; c < totals.cells.size(); c++) {
            sum += FastMath.log(slopes.weighted.weights[c]);
            for (JointGroup group : totals.cells.get(c).groups()) {
                sum += (double) group.egonetworks() * FastMath.log1p(group.size() * odds);
            }
        }
        return sum;
    }

    /** The derivative of the deviance in log(1+γ). */
    private double slope(double odds) {
        CovariateSlopes slopes = new CovariateSlopes(totals, odds);
        double[][] between = squaredWeights(slopes);
        return expected(slopes, between) - residualDf * slopes.squaresIn(between) / slopes.squares;
    }

    /** Σw²·D. */
    private static double[][] squaredWeights(CovariateSlopes slopes) {
        double odds = slopes.weighted.odds;
        return slopes.weighted.between(group -> group.weight(odds) * group.weight(odds));
    }

    /** The expectation, over σ², of the residual squares in Σw²·D. */
    private double expected(CovariateSlopes slopes, double[][] between) {
        double sum = -Forms.trace(slopes.information.inverse(), between);
        for (int c = 0; c < totals.cells.size(); c++) {
            for (JointGroup group : totals.cells.get(c).groups()) {
                double w = group.weight(slopes.weighted.odds);
                sum += (double) group.egonetworks() * w * (1 - w / slopes.weighted.weights[c]);
            }
        }
        return sum;
    }

    private VarianceComponents gee() {
        double icc = totals.largestSize() == 1
                ? 0
                : Gee.fixedPoint(working -> moments(working).icc());
        return new VarianceComponents(moments(icc).variance(), icc, totals.df());
    }

    /** The mean squared residual, and the mean product of two residuals of one egonetwork over it, given a working ρ. */
    private VarianceComponents moments(double icc) {
        CovariateSlopes slopes = new CovariateSlopes(totals, odds(icc));
        double within = slopes.squaresIn(totals.within);
        double variance =
                (within + slopes.squaresIn(slopes.weighted.between(JointGroup::size))) / (double) totals.members();
        double products = slopes.squaresIn(slopes.weighted.between(JointComponents::pairs)) - within;
        double pairs = 0;
        for (JointCell cell : totals.cells) {
            for (JointGroup group : cell.groups()) {
                pairs += (double) group.egonetworks() * pairs(group);
            }
        }
        return new VarianceComponents(
                variance, products <= 0 ? 0 : Math.min(1, products / pairs / variance), totals.df());
    }

    private static double pairs(JointGroup group) {
        return group.size() * (group.size() - 1.0);
    }
}
