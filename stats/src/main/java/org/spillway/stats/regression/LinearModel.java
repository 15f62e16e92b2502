package org.spillway.stats.regression;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.spillway.stats.graph.Clusters;
import org.spillway.stats.numeric.Cores;

/** Weighted least squares, with a normal intercept for each cluster if asked, and then by maximum likelihood. */
public final class LinearModel {
    private final Basis basis;
    private final Clusters clusters;
    private final double[] weights;
    private final int p;
    private final double[][] x;
    private final double[] start;
    private final LinearProfile profile;
    private final LinearProfile.Fit fit;
    private final Cores cores;

    /** Fits the units that are in the clusters, whose weights must be above 0. The basis must have been made from them. */
    public LinearModel(
            Basis basis,
            double[][] rows,
            double[] y,
            double[] weights,
            Clusters clusters,
            boolean multilevel,
            Cores cores) {
        this.basis = basis;
        this.clusters = clusters;
        this.weights = weights;
        this.cores = cores;
        p = basis.size();
        int[] units = clusters.units();
        x = new double[rows.length][];
        double[] sums = cores.sum(units.length, p + 1, (i, total) -> {
            int unit = units[i];
            x[unit] = Arrays.copyOf(basis.rotate(rows[unit]), p + 1);
            Forms.add(total, weights[unit] * y[unit], x[unit]);
            total[p] += weights[unit];
        });
        // Going on from the residuals of a first fit keeps a large mean from swamping their squares.
        start = Arrays.stream(sums, 0, p).map(sum -> sum / sums[p]).toArray();
        Arrays.stream(units).forEach(unit -> x[unit][p] = y[unit] - Forms.dot(start, x[unit]));
        profile = new LinearProfile(x, p, weights, clusters, cores);
        fit = multilevel && clusters.largest() > 1 ? profile.best() : profile.at(0);
    }

    /** The coefficients in the basis, when the weights are known. */
    public List<Parameter> parameters() {
        return parameters(List.of(), unit -> new double[0]);
    }

    /**
     * The coefficients in the basis, when the weights are inverse chances that were estimated. The stacked equations
     * are the scores of β, of the errors' variance v and of the ratio λ, each times v.
     *
     * @param scores the gradient of the log of a unit's chance, by the earlier parameters
     */
    public List<Parameter> parameters(List<Parameter> earlier, IntFunction<double[]> scores) {
        Cholesky mixed = fit.ratio > 0 ? PackedTriangle.definite(information()) : null;
        int size = mixed == null ? p : p + 2;
        int width = earlier.size();
        double[][] terms = new double[clusters.count()][p + 2];
        double[] slopes = cores.sum(terms.length, size * width, (cluster, total) -> {
            for (int unit : clusters.members(cluster)) {
                double[] byLogWeight = addUnit(unit, terms[cluster]);
                double[] score = scores.apply(unit);
                for (int k = 0; k < total.length; k++) {
                    total[k] -= byLogWeight[k / width] * score[k % width];
                }
            }
        });
        double[][] rows = new double[size][];
        Arrays.setAll(rows, k -> Arrays.copyOfRange(slopes, k * width, (k + 1) * width));
        double[] roots = Arrays.copyOf(start, p + 2);
        Forms.add(roots, 1, fit.beta);
        return Sandwich.of(terms, size)
                .given(earlier, rows)
                .solve(roots, mixed == null ? new Cholesky(fit.gram) : mixed)
                .subList(0, p);
    }

    /** Adds a unit's part of its cluster's equations, and gives their derivatives by the log of its weight. */
    private double[] addUnit(int unit, double[] terms) {
        int cluster = clusters.of(unit);
        double w = weights[unit];
        double v = fit.variance;
        double shrink = 1 / (1 + fit.ratio * profile.weight(cluster));
        double sum = fit.residuals(cluster);
        double residual = x[unit][p] - Forms.dot(fit.beta, x[unit]);
        double error = residual - fit.ratio * shrink * sum;
        double[] slopes = new double[p + 2];
        for (int j = 0; j < p; j++) {
            terms[j] += w * x[unit][j] * error;
            slopes[j] = w * (x[unit][j] - (1 - shrink) * profile.mean(cluster)[j]) * error;
        }
        terms[p] += w * (residual * error - v) / (2 * v);
        slopes[p] = w * (error * error - v) / (2 * v);
        terms[p + 1] += w * shrink * (shrink * sum * residual - v) / 2;
        slopes[p + 1] = w * shrink * shrink * (2 * sum * error - v) / 2;
        return slopes;
    }

    /** The lower triangle for (β, v, λ). */
    private double[][] information() {
        double v = fit.variance;
        double[][] information = new double[p + 2][];
        Arrays.setAll(information, j -> j < p ? fit.gram[j] : new double[p + 2]);
        for (int cluster = 0; cluster < clusters.count(); cluster++) {
            double weight = profile.weight(cluster);
            double shrink = 1 / (1 + fit.ratio * weight);
            double sum = shrink * fit.residuals(cluster);
            double shrunk = shrink * weight;
            Forms.add(information[p + 1], sum * shrunk, Arrays.copyOf(profile.mean(cluster), p));
            information[p][p] += weight / (2 * v);
            information[p + 1][p] += sum * sum / (2 * v);
            information[p + 1][p + 1] += sum * sum * shrunk - v * shrunk * shrunk / 2;
        }
        return information;
    }

    public List<Coefficient> coefficients() {
        return basis.coefficients(parameters());
    }

    /** By maximum likelihood, with no allowance for degrees of freedom. */
    public double residualSd() {
        return Math.sqrt(fit.variance);
    }

    public double clusterSd() {
        return Math.sqrt(fit.variance * fit.ratio);
    }
}
