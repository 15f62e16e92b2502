package org.spillway.stats.cluster;

import java.util.Arrays;
import org.spillway.stats.numeric.Cores;
import org.spillway.stats.numeric.NormalGrid;
import org.spillway.stats.regression.Chances;
import org.spillway.stats.regression.Forms;

/**
 * The distribution of the number S treated in one cluster, when its log odds are all moved by δ + σu.
 *
 * <p>Given u, S is Poisson-binomial: P(S = s) is proportional to e(s) · exp(s(δ + σu)), where e(s) is the elementary
 * symmetric polynomial of the units' odds. As e depends on neither u nor δ, its O(n²) recursion runs once, and each node
 * of each allocation costs O(n). Only the ratios e(s) / e(s − 1) are kept, which cannot overflow.
 */
final class NumberTreated {
    private final int n;
    private final double sigma;
    private final double[] ratios;

    /** E(Σ a x | S = s), which is the gradient of log e(s) by β. */
    private final double[][] given;

    NumberTreated(Chances chances, int[] units, Cores cores) {
        n = units.length;
        sigma = chances.sigma();
        ratios = new double[n + 1];
        ratios[0] = Double.POSITIVE_INFINITY;
        given = new double[n + 1][chances.row(units[0]).length];
        for (int i = 0; i < n; i++) {
            cores.check();
            double odds = 1 / chances.against(units[i]);
            double[] x = chances.row(units[i]);
            for (int s = i + 1; s > 0; s--) {
                double among = odds / (ratios[s] + odds);
                for (int j = 0; j < x.length; j++) {
                    given[s][j] += among * (given[s - 1][j] + x[j] - given[s][j]);
                }
                ratios[s] = (ratios[s] + odds) / (1 + odds / ratios[s - 1]);
            }
        }
    }

    /** The distribution under one policy, with the means of some functions of S and their gradients by (β, σ, δ). */
    final class Under {
        final double[] chances = new double[n + 1];
        final double[] means;
        final double[][] slopes;

        Under(double delta, NormalGrid grid, double[][] functions) {
            int p = given[0].length;
            means = new double[functions.length];
            slopes = new double[functions.length][p + 2];
            double[][] deviations = new double[functions.length][n + 1];
            double[] atNode = new double[n + 1];
            for (int node = 0; node < grid.size(); node++) {
                double weight = grid.weight(node);
                fill(atNode, Chances.odds(delta + sigma * grid.node(node)));
                Forms.add(chances, weight, atNode);
                for (int k = 0; k < functions.length; k++) {
                    double mean = Forms.dot(atNode, functions[k]);
                    double covariance = 0;
                    for (int s = 0; s <= n; s++) {
                        double part = weight * atNode[s] * (functions[k][s] - mean);
                        deviations[k][s] += part;
                        covariance += part * s;
                    }
                    means[k] += weight * mean;
                    slopes[k][p] += covariance * grid.node(node);
                    slopes[k][p + 1] += covariance;
                }
            }
            for (int k = 0; k < functions.length; k++) {
                for (int s = 0; s <= n; s++) {
                    Forms.add(slopes[k], deviations[k][s], given[s]);
                }
            }
        }
    }

    /** P(S = s) with all odds multiplied by a factor, built outwards from the mode. */
    private void fill(double[] chances, double factor) {
        int mode = 0;
        while (mode < n && ratios[mode + 1] * factor > 1) {
            mode++;
        }
        Arrays.fill(chances, 0);
        chances[mode] = 1;
        double sum = 1;
        for (int s = mode + 1; s <= n && chances[s - 1] > 1e-200; s++) {
            chances[s] = chances[s - 1] * (ratios[s] * factor);
            sum += chances[s];
        }
        for (int s = mode - 1; s >= 0 && chances[s + 1] > 1e-200; s--) {
            chances[s] = chances[s + 1] / (ratios[s + 1] * factor);
            sum += chances[s];
        }
        double scale = 1 / sum;
        for (int s = 0; s <= n; s++) {
            chances[s] *= scale;
        }
    }
}
