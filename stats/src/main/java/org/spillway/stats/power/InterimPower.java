package org.spillway.stats.power;

import org.spillway.stats.numeric.Normal;
import org.spillway.stats.numeric.Require;

/**
 * The chance, part of the way through a trial, that its final two-sided test at level alpha will show a benefit. In each
 * method z is the current statistic, signed so that better is positive, and fraction is the share of the planned
 * egonetworks seen so far. The answer is NaN unless the fraction is above 0 and below 1.
 */
public final class InterimPower {
    private InterimPower() {}

    /** Conditional power if the true effect is the one estimated so far. */
    public static double trend(double z, double fraction, double alpha) {
        return chance(z / Math.sqrt(fraction) - critical(alpha), fraction);
    }

    /** Conditional power averaged over the effects that the data so far allow, from a flat prior. */
    public static double predictive(double z, double fraction, double alpha) {
        return chance(z - critical(alpha) * Math.sqrt(fraction), fraction);
    }

    /**
     * Conditional power if the true effect is the one that the trial was designed for.
     *
     * @param drift the expected z at the planned size under that effect
     */
    public static double design(double z, double fraction, double alpha, double drift) {
        return chance(z * Math.sqrt(fraction) + drift * (1 - fraction) - critical(alpha), fraction);
    }

    private static double critical(double alpha) {
        Require.probability("alpha", alpha);
        return Normal.upperQuantile(alpha / 2);
    }

    private static double chance(double margin, double fraction) {
        return fraction > 0 && fraction < 1 ? Normal.cdf(margin / Math.sqrt(1 - fraction)) : Double.NaN;
    }
}
