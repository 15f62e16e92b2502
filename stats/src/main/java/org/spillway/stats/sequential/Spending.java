package org.spillway.stats.sequential;

import org.apache.commons.math3.util.FastMath;
import org.spillway.stats.numeric.Normal;
import org.spillway.stats.numeric.Require;

/** How a two-sided alpha is spent as a trial goes on: the functions of Lan and DeMets, with half of it on each side. */
public enum Spending {
    /** Spends almost nothing early, so that the last look is close to a fixed-sample test. */
    OBRIEN_FLEMING,
    /** Spends evenly, so that all looks have about the same boundary. */
    POCOCK;

    /** The alpha spent in all by this fraction of the trial: none at 0, and the whole of it from 1 on. */
    public double spent(double fraction, double alpha) {
        Require.nonNegative("fraction", fraction);
        Require.probability("alpha", alpha);
        if (fraction == 0 || fraction >= 1) {
            return fraction == 0 ? 0 : alpha;
        }
        double spent = switch (this) {
            case OBRIEN_FLEMING -> 4 * Normal.tail(Normal.upperQuantile(alpha / 4) / Math.sqrt(fraction));
            case POCOCK -> alpha * FastMath.log1p((Math.E - 1) * fraction);
        };
        return Math.min(alpha, spent);
    }
}
