package org.spillway.stats.mcb;

import java.util.Arrays;
import org.spillway.stats.numeric.ChiSquare;
import org.spillway.stats.regression.Forms;

/** Wald chi-square tests on the effects of the subgroups. */
public final class Wald {
    private Wald() {}

    /** Tests that all subgroups, of which there must be 2 or more, have the same effect. */
    public static ChiSquare heterogeneity(Estimates estimates) {
        estimates.requireRivals();
        // Measuring from the most precise estimate keeps the weights within range on any scale.
        int anchor = estimates.mostPrecise();
        double mean = estimates.isIndependent() ? weightedMean(estimates, anchor) : generalisedMean(estimates, anchor);
        return ChiSquare.of(squares(estimates, estimates.value(anchor), mean), estimates.size() - 1);
    }

    private static double generalisedMean(Estimates estimates, int anchor) {
        double[] ones = new double[estimates.size()];
        double[] values = new double[ones.length];
        Arrays.setAll(ones, h -> estimates.se(anchor) / estimates.se(h));
        Arrays.setAll(values, h -> ones[h] * (estimates.value(h) - estimates.value(anchor)));
        double[] white = estimates.whiten(ones);
        return Forms.dot(white, estimates.whiten(values)) / Forms.dot(white, white);
    }

    private static double weightedMean(Estimates estimates, int anchor) {
        double weights = 0;
        double sum = 0;
        for (int h = 0; h < estimates.size(); h++) {
            double ratio = estimates.se(anchor) / estimates.se(h);
            weights += ratio * ratio;
            sum += ratio * ratio * (estimates.value(h) - estimates.value(anchor));
        }
        return sum / weights;
    }

    /** Tests that every effect is 0. */
    public static ChiSquare anyEffect(Estimates estimates) {
        return ChiSquare.of(squares(estimates, 0, 0), estimates.size());
    }

    private static double squares(Estimates estimates, double origin, double mean) {
        double[] z = new double[estimates.size()];
        Arrays.setAll(z, h -> (estimates.value(h) - origin - mean) / estimates.se(h));
        double[] white = estimates.whiten(z);
        return Forms.dot(white, white);
    }
}
