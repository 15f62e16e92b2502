package org.spillway.stats.regression;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.spillway.stats.numeric.Normal;
import org.spillway.stats.numeric.NormalGrid;

/**
 * The chance ∫ Π P(a | x, u) φ(u) du of some units' treatments (McNealis et al., equation 3), with its derivatives by
 * θ = (β, σ). It is kept as a logarithm, since that of 1,200 units is far below the least double.
 */
public final class JointChance {
    /** A node whose log density is this far under the peak adds nothing. */
    private static final double DEPTH = 28;

    private final Chances chances;
    private final int[] units;
    private final double[] nodes;
    private final double[] posterior;
    private final double log;

    /** The integral is the scale times the sum of the nodes' masses. */
    JointChance(Chances chances, int[] units, double[] nodes, double[] logMasses, double scale) {
        this.chances = chances;
        this.units = units;
        this.nodes = nodes;
        double peak = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < nodes.length; k++) {
            peak = Math.max(peak, logMasses[k]);
        }
        posterior = new double[nodes.length];
        double sum = 0;
        for (int k = 0; k < nodes.length; k++) {
            posterior[k] = FastMath.exp(logMasses[k] - peak);
            sum += posterior[k];
        }
        for (int k = 0; k < nodes.length; k++) {
            posterior[k] /= sum;
        }
        log = peak + FastMath.log(sum * scale);
    }

    /** Even steps out from the mode, scaled to its curvature, for as long as the density matters. */
    static JointChance adaptive(Chances chances, int[] units) {
        if (chances.sigma() == 0) {
            return new JointChance(chances, units, new double[1], new double[] {chances.logDensity(units, 0)}, 1);
        }
        ConditionalMode mode = ConditionalMode.of(chances, units);
        double step = NormalGrid.step(chances.sigma(), mode.curvature());
        // The curvature is at least 1 everywhere, which bounds how far the density can reach.
        int reach = (int) (Math.sqrt(2 * DEPTH) / step) + 1;
        double[] nodes = new double[2 * reach + 1];
        double[] logs = new double[nodes.length];
        nodes[0] = mode.u();
        logs[0] = chances.logDensity(units, mode.u());
        int count = 1;
        for (int side = -1; side <= 1; side += 2) {
            double latest = logs[0];
            for (int k = 1; k <= reach && latest > logs[0] - DEPTH; k++) {
                nodes[count] = mode.u() + side * k * step;
                latest = chances.logDensity(units, nodes[count]);
                logs[count++] = latest;
            }
        }
        return new JointChance(chances, units, Arrays.copyOf(nodes, count), logs, step * Normal.density(0));
    }

    /** A two-stage density can have two peaks. This covers every u at which even a certain treatment could matter. */
    static JointChance scanned(Chances chances, int[] units) {
        double sigma = chances.sigma();
        double step = NormalGrid.step(sigma, 1 + sigma * sigma * units.length / 4);
        int reach = (int) (Math.sqrt(2 * (DEPTH - chances.logDensity(units, 0))) / step) + 1;
        double[] nodes =
                IntStream.rangeClosed(-reach, reach).mapToDouble(k -> k * step).toArray();
        double[] logs =
                Arrays.stream(nodes).map(u -> chances.logDensity(units, u)).toArray();
        return new JointChance(chances, units, nodes, logs, step * Normal.density(0));
    }

    public double log() {
        return log;
    }

    double posterior(int node) {
        return posterior[node];
    }

    /** The gradient of the logarithm: the posterior mean of the gradient given u. */
    public double[] score() {
        double[] means = new double[units.length];
        double bySigma = 0;
        for (int k = 0; k < nodes.length; k++) {
            double shift = chances.shift(nodes[k]);
            for (int i = 0; i < units.length; i++) {
                double part = posterior[k] * chances.residual(units[i], shift);
                means[i] += part;
                bySigma += part * nodes[k];
            }
        }
        double[] score = new double[chances.row(units[0]).length + 1];
        for (int i = 0; i < units.length; i++) {
            Forms.add(score, means[i], chances.row(units[i]));
        }
        score[score.length - 1] = bySigma;
        return score;
    }

    /**
     * Gives the score of a one-stage model, and adds its information to a packed triangle. By Louis's identity, that is
     * the mean of the information given u, less the variance of the gradient given u.
     */
    double[] addInformation(double[] packed) {
        int p = chances.row(units[0]).length;
        double[] score = new double[p + 1];
        double[] variances = new double[units.length];
        double[] timesU = new double[units.length];
        double[] sigmaRow = new double[p + 1];
        for (int k = 0; k < nodes.length; k++) {
            double u = nodes[k];
            double shift = chances.shift(u);
            double[] gradient = new double[p + 1];
            for (int i = 0; i < units.length; i++) {
                double residual = chances.residual(units[i], shift);
                double variance = posterior[k] * Math.abs(residual) * (1 - Math.abs(residual));
                Forms.add(gradient, residual, chances.row(units[i]));
                gradient[p] += residual * u;
                variances[i] += variance;
                timesU[i] += variance * u;
                sigmaRow[p] += variance * u * u;
            }
            Forms.add(score, posterior[k], gradient);
            PackedTriangle.addSquare(packed, -posterior[k], gradient);
        }
        PackedTriangle.addSquare(packed, 1, score);
        for (int i = 0; i < units.length; i++) {
            PackedTriangle.addSquare(packed, variances[i], chances.row(units[i]));
            Forms.add(sigmaRow, timesU[i], chances.row(units[i]));
        }
        for (int j = 0; j <= p; j++) {
            packed[PackedTriangle.length(p) + j] += sigmaRow[j];
        }
        return score;
    }
}
