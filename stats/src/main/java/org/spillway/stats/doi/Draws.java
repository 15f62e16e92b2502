package org.spillway.stats.doi;

import java.util.Arrays;

/** The draws of one quantity, from each of several chains of one length. */
public final class Draws {
    private final double[][] chains;

    /**
     * What the draws say, and how far to trust it.
     *
     * @param lower of the central credible interval
     * @param rhat split R-hat of Vehtari et al. (2021), on ranks: the larger of those for location and for spread. NaN if
     *     the quantity is constant
     * @param effectiveSize their bulk effective sample size, or NaN likewise
     */
    public record Summary(double mean, double sd, double lower, double upper, double rhat, double effectiveSize) {}

    Draws(double[][] chains) {
        this.chains = chains;
    }

    public Draws minus(Draws other) {
        double[][] gaps = new double[chains.length][chains[0].length];
        for (int c = 0; c < gaps.length; c++) {
            for (int i = 0; i < gaps[c].length; i++) {
                gaps[c][i] = chains[c][i] - other.chains[c][i];
            }
        }
        return new Draws(gaps);
    }

    /** With an interval of level 1 − alpha. */
    public Summary summary(double alpha) {
        double[] all = new double[chains.length * chains[0].length];
        double sum = 0;
        for (int i = 0; i < all.length; i++) {
            all[i] = chains[i / chains[0].length][i % chains[0].length];
            sum += all[i] - all[0];
        }
        double mean = all[0] + sum / all.length;
        double squares = 0;
        for (double draw : all) {
            squares += (draw - mean) * (draw - mean);
        }
        double[] sorted = all.clone();
        Arrays.sort(sorted);
        double sd = Math.sqrt(squares / (all.length - 1));
        double lower = quantile(sorted, alpha / 2);
        double upper = quantile(sorted, 1 - alpha / 2);
        if (sd == 0) {
            return new Summary(mean, 0, lower, upper, Double.NaN, Double.NaN);
        }
        ChainDiagnostics location = new ChainDiagnostics(all, sorted, chains.length);
        double median = quantile(sorted, 0.5);
        for (int i = 0; i < all.length; i++) {
            all[i] = Math.abs(all[i] - median);
            sorted[i] = all[i];
        }
        Arrays.sort(sorted);
        double spread = new ChainDiagnostics(all, sorted, chains.length).rhat();
        return new Summary(
                mean, sd, lower, upper, spread > location.rhat() ? spread : location.rhat(), location.effectiveSize());
    }

    private static double quantile(double[] sorted, double p) {
        double position = p * (sorted.length - 1);
        int below = Math.min(sorted.length - 2, (int) position);
        return sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
    }
}
