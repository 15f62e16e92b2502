package org.spillway.stats.mcb;

import java.util.Arrays;
import org.spillway.stats.numeric.Normal;

/**
 * The largest of the rivals' z statistics against one subgroup, whatever their correlations.
 *
 * <p>Statistic j is the largest when it passes Y_j = max (Z_i − ρ_ij·Z_j)/(1 − ρ_ij), which is independent of it. So the
 * largest has the density φ(z)·Σ_j P(Y_j &lt; z). Only the distribution of the Y_j is taken from the net, and the normal
 * tail is exact, so a small p-value keeps its relative accuracy.
 */
final class CorrelatedRivals {
    private static final double LOWEST = -8;
    private static final double FAR = 100;
    private static final int BINS_PER_UNIT = 32;
    private static final int BINS = 46 * BINS_PER_UNIT;

    /** Σ_j P(Y_j &lt; z) in the middle of each bin. */
    private final double[] leaders = new double[BINS];

    /** The tail at the lower edge of each bin. */
    private final double[] tails = new double[BINS + 1];

    /** For two rivals or more. */
    CorrelatedRivals(Rivals rivals, int h, SobolErrors net) {
        double[][] z = new double[rivals.subgroups.length][];
        Arrays.setAll(z, i -> net.statistics(rivals.subgroups[i], h));
        int points = z[0].length;
        int[] counts = new int[BINS];
        double[] most = new double[points];
        double[] least = new double[points];
        for (int j = 0; j < z.length; j++) {
            Arrays.fill(most, -FAR);
            Arrays.fill(least, FAR);
            for (int i = 0; i < z.length; i++) {
                if (i != j) {
                    widen(most, least, z[i], z[j], rivals.correlation[i][j]);
                }
            }
            for (int n = 0; n < points; n++) {
                // Each point also stands for its mirror image.
                counts[bin(most[n])]++;
                counts[bin(-least[n])]++;
            }
        }
        double below = 0;
        for (int bin = 0; bin < BINS; bin++) {
            leaders[bin] = (below + counts[bin] / 2.0) / (2 * points);
            below += counts[bin];
        }
        for (int bin = BINS - 1; bin >= 0; bin--) {
            tails[bin] = from(edge(bin), bin);
        }
    }

    private static void widen(double[] most, double[] least, double[] other, double[] own, double correlation) {
        double scale = 1 / (1 - correlation);
        for (int n = 0; n < most.length; n++) {
            double y = (other[n] - correlation * own[n]) * scale;
            // The larger and the smaller, in a form that the JVM runs on vectors.
            most[n] = 0.5 * (most[n] + y + Math.abs(most[n] - y));
            least[n] = 0.5 * (least[n] + y - Math.abs(least[n] - y));
        }
    }

    /** The chance that the largest statistic is above x. */
    double tail(double x) {
        return Math.max(Normal.tail(x), Math.min(1, from(x, bin(x))));
    }

    private double from(double x, int bin) {
        return tails[bin + 1] + leaders[bin] * (Normal.tail(x) - Normal.tail(edge(bin + 1)));
    }

    private static int bin(double z) {
        return Math.max(0, Math.min(BINS - 1, (int) ((z - LOWEST) * BINS_PER_UNIT)));
    }

    private static double edge(int bin) {
        return LOWEST + (double) bin / BINS_PER_UNIT;
    }
}
