package org.spillway.stats.egonet;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spillway.stats.numeric.Estimate;
import org.spillway.stats.regression.Forms;

/** The estimates of a fit with one covariate or more. */
final class Adjustment {
    final VarianceComponents components;
    final double[] baselines;
    final double[] spillovers;
    final double[][] covariance;

    /** By the covariate's position among those given. */
    final Map<Integer, Estimate> coefficients = new HashMap<>();

    Adjustment(JointTotals totals, Model model, StandardError kind, List<List<double[][]>> rows) {
        components = JointComponents.fit(totals, model);
        CovariateSlopes slopes = new CovariateSlopes(totals, JointComponents.odds(components.icc()));
        int size = totals.cells.size() / 2;
        int p = totals.covariates();
        baselines = new double[size];
        spillovers = new double[size];
        double[][] imbalance = new double[size][];
        double[] centre = centre(totals);
        for (int h = 0; h < size; h++) {
            double[] mean = slopes.weighted.means[2 * h];
            double[] difference = from(totals, 2 * h + 1, slopes.weighted.means[2 * h + 1], 2 * h, mean);
            double[] offCentre = from(totals, 2 * h, mean, 0, centre);
            imbalance[h] = Arrays.copyOf(difference, p);
            spillovers[h] = Forms.dot(slopes.residual, difference);
            baselines[h] =
                    totals.cells.get(2 * h).origin()[totals.used[p]] + (mean[p] - Forms.dot(slopes.beta, offCentre));
        }
        JointErrors errors = new JointErrors(slopes, components.variance(), kind, rows);
        covariance = errors.ofSpillovers(imbalance);
        for (int a = 0; a < p; a++) {
            coefficients.put(totals.used[a], new Estimate(slopes.beta[a], errors.seOfSlope(a), (double) totals.df()));
        }
    }

    /** The variables' mean over all members, measured from the first cell's origin. */
    private static double[] centre(JointTotals totals) {
        WeightedMoments plain = new WeightedMoments(totals, 0);
        double[] centre = new double[totals.used.length];
        for (int c = 0; c < totals.cells.size(); c++) {
            double[] mean = from(totals, c, plain.means[c], 0, new double[centre.length]);
            for (int a = 0; a < centre.length; a++) {
                centre[a] += plain.weights[c] / (double) totals.members() * mean[a];
            }
        }
        return centre;
    }

    /** One point minus another, each measured from its own cell's origin. The origins cancel first, and lose no digits. */
    private static double[] from(JointTotals totals, int cell, double[] point, int otherCell, double[] other) {
        double[] origin = totals.cells.get(cell).origin();
        double[] otherOrigin = totals.cells.get(otherCell).origin();
        double[] difference = new double[point.length];
        Arrays.setAll(difference, a -> (origin[totals.used[a]] - otherOrigin[totals.used[a]]) + (point[a] - other[a]));
        return difference;
    }
}
