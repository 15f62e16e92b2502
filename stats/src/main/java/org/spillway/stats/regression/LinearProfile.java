package org.spillway.stats.regression;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.spillway.stats.graph.Clusters;
import org.spillway.stats.numeric.Cores;
import org.spillway.stats.numeric.Roots;

/**
 * The weighted likelihood of a random-intercept linear model (McNealis et al., appendix B), at its best for each ratio
 * λ of the intercepts' variance to the errors'. Each row holds the covariates, and then the outcome.
 */
final class LinearProfile {
    private static final int RUNGS = 24;

    private final int p;
    private final double[] within;
    private final double[] totals;
    private final double[][] means;
    private final double total;
    private final Cores cores;

    LinearProfile(double[][] rows, int p, double[] weights, Clusters clusters, Cores cores) {
        this.p = p;
        this.cores = cores;
        totals = new double[clusters.count()];
        means = new double[totals.length][p + 1];
        within = cores.sum(totals.length, PackedTriangle.length(p + 1), (cluster, packed) -> {
            int[] units = clusters.members(cluster);
            for (int unit : units) {
                totals[cluster] += weights[unit];
            }
            for (int unit : units) {
                Forms.add(means[cluster], weights[unit] / totals[cluster], rows[unit]);
            }
            for (int unit : units) {
                double[] centred = rows[unit].clone();
                Forms.add(centred, -1, means[cluster]);
                PackedTriangle.addSquare(packed, weights[unit], centred);
            }
        });
        total = Arrays.stream(totals).reduce(0, Double::sum);
    }

    double weight(int cluster) {
        return totals[cluster];
    }

    double[] mean(int cluster) {
        return means[cluster];
    }

    /** The generalized least-squares fit at one λ. */
    final class Fit {
        final double ratio;
        final double[][] gram;
        final double[] beta;
        final double variance;

        private Fit(double ratio) {
            cores.check();
            this.ratio = ratio;
            double[] packed = within.clone();
            for (int cluster = 0; cluster < totals.length; cluster++) {
                PackedTriangle.addSquare(packed, totals[cluster] / (1 + ratio * totals[cluster]), means[cluster]);
            }
            gram = PackedTriangle.unpack(packed, p);
            double[] withOutcome = Arrays.copyOfRange(packed, PackedTriangle.length(p), packed.length);
            beta = new Cholesky(gram).solve(withOutcome);
            variance = Math.max(0, withOutcome[p] - Forms.dot(beta, withOutcome)) / total;
        }

        /** The weighted sum of a cluster's residuals. */
        double residuals(int cluster) {
            return totals[cluster] * (means[cluster][p] - Forms.dot(beta, means[cluster]));
        }

        private double deviance() {
            double sum = total * FastMath.log(variance);
            for (double weight : totals) {
                sum += FastMath.log1p(ratio * weight);
            }
            return sum;
        }

        /** The derivative of the deviance by λ. */
        private double slope() {
            double sum = 0;
            for (int cluster = 0; cluster < totals.length; cluster++) {
                double shrink = 1 / (1 + ratio * totals[cluster]);
                double residuals = shrink * residuals(cluster);
                sum += totals[cluster] * shrink - residuals * residuals / variance;
            }
            return sum;
        }
    }

    Fit at(double ratio) {
        return new Fit(ratio);
    }

    /** The least of the deviance's minima, each bracketed on a ladder of ratios that starts at 0. */
    Fit best() {
        Fit best = at(0);
        Fit lower = best;
        double ratio = 0.01 / Arrays.stream(totals).max().orElseThrow();
        for (int rung = 1; rung <= RUNGS && lower.variance > 0; rung++) {
            Fit upper = at(ratio);
            boolean turns = upper.slope() >= 0;
            if (lower.slope() < 0 && upper.variance > 0 && (turns || rung == RUNGS)) {
                Fit least = turns ? at(Roots.between(r -> at(r).slope(), lower.ratio, ratio)) : upper;
                best = least.deviance() < best.deviance() - 1e-12 * total ? least : best;
            }
            lower = upper;
            ratio *= 3;
        }
        return best;
    }
}
