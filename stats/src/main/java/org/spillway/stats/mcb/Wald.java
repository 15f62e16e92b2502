package org.spillway.stats.mcb;

import org.spillway.stats.numeric.ChiSquare;

/** Wald chi-square tests on the effects of the subgroups. */
public final class Wald {
    private Wald() {}

    /** Tests that all subgroups, of which there must be 2 or more, have the same effect. */
    public static ChiSquare heterogeneity(Estimates estimates) {
        estimates.requireRivals();
        // Measuring from the most precise estimate keeps the weights within range on any scale.
        int anchor = 0;
        for (int h = 1; h < estimates.size(); h++) {
            anchor = estimates.se(h) < estimates.se(anchor) ? h : anchor;
        }
        double weights = 0;
        double sum = 0;
        for (int h = 0; h < estimates.size(); h++) {
            double ratio = estimates.se(anchor) / estimates.se(h);
            weights += ratio * ratio;
            sum += ratio * ratio * (estimates.value(h) - estimates.value(anchor));
        }
        return ChiSquare.of(squares(estimates, estimates.value(anchor), sum / weights), estimates.size() - 1);
    }

    /** Tests that every effect is 0. */
    public static ChiSquare anyEffect(Estimates estimates) {
        return ChiSquare.of(squares(estimates, 0, 0), estimates.size());
    }

    private static double squares(Estimates estimates, double origin, double mean) {
        double sum = 0;
        for (int h = 0; h < estimates.size(); h++) {
            double z = (estimates.value(h) - origin - mean) / estimates.se(h);
            sum += z * z;
        }
        return sum;
    }
}
