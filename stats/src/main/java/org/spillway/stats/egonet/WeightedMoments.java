package org.spillway.stats.egonet;

import java.util.function.ToDoubleFunction;

/** The weighted means and cross-products of the variables at one value of the odds ρ/(1−ρ). */
final class WeightedMoments {
    final JointTotals totals;
    final double odds;

    /** W, for each cell. */
    final double[] weights;

    /** μ, for each cell, measured from its origin. */
    final double[][] means;

    /** M = SSW/(1−ρ) + Σw·D, where D holds the cross-products of an egonetwork's mean about μ. */
    final double[][] scatter;

    WeightedMoments(JointTotals totals, double odds) {
        this.totals = totals;
        this.odds = odds;
        int[] used = totals.used;
        weights = new double[totals.cells.size()];
        means = new double[weights.length][used.length];
        for (int c = 0; c < weights.length; c++) {
            for (JointGroup group : totals.cells.get(c).groups()) {
                double weight = (double) group.egonetworks() * group.weight(odds);
                weights[c] += weight;
                for (int a = 0; a < used.length; a++) {
                    means[c][a] += weight * group.mean()[used[a]];
                }
            }
            for (int a = 0; a < used.length; a++) {
                means[c][a] /= weights[c];
            }
        }
        scatter = between(group -> group.weight(odds));
        for (int a = 0; a < used.length; a++) {
            for (int b = 0; b < used.length; b++) {
                scatter[a][b] += totals.within[a][b] * (1 + odds);
            }
        }
    }

    /** The sum over egonetworks of D times a factor that depends on their size. */
    double[][] between(ToDoubleFunction<JointGroup> factor) {
        int[] used = totals.used;
        double[][] sum = new double[used.length][used.length];
        double[] off = new double[used.length];
        for (int c = 0; c < weights.length; c++) {
            for (JointGroup group : totals.cells.get(c).groups()) {
                double times = factor.applyAsDouble(group);
                double count = (double) group.egonetworks();
                for (int a = 0; a < used.length; a++) {
                    off[a] = group.mean()[used[a]] - means[c][a];
                    double[] between = group.between()[used[a]];
                    for (int b = 0; b <= a; b++) {
                        sum[a][b] += times * (between[used[b]] + count * off[a] * off[b]);
                    }
                }
            }
        }
        for (int a = 0; a < used.length; a++) {
            for (int b = 0; b < a; b++) {
                sum[b][a] = sum[a][b];
            }
        }
        return sum;
    }
}
