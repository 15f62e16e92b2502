package org.spillway.stats.autog;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.spillway.stats.numeric.Normal;

/** Look-ups that keep exponentials and logarithms out of a sweep. Sixteen random bits pick one of a law's quantiles. */
final class LookupTables {
    static final int BITS = 16;
    static final int MASK = (1 << BITS) - 1;

    /** A unit is 1 if its log odds are above one of these. That has the right chance to within 1 in 100,000. */
    static final float[] LOGISTIC = logisticQuantiles();

    private static final int REACH = 20;
    private static final int KNOTS_PER_UNIT = 128;
    private static final double[] EXPIT = IntStream.rangeClosed(0, 2 * REACH * KNOTS_PER_UNIT + 1)
            .mapToDouble(knot -> 1 / (1 + FastMath.exp(REACH - (double) knot / KNOTS_PER_UNIT)))
            .toArray();

    private LookupTables() {}

    /** To within 1 in a million. */
    static double expit(double logOdds) {
        double at = ((logOdds < -REACH ? -REACH : logOdds > REACH ? REACH : logOdds) + REACH) * KNOTS_PER_UNIT;
        int knot = (int) at;
        return EXPIT[knot] + (at - knot) * (EXPIT[knot + 1] - EXPIT[knot]);
    }

    private static float[] logisticQuantiles() {
        float[] table = new float[MASK + 1];
        for (int k = 0; k <= MASK / 2; k++) {
            table[k] = (float) FastMath.log((k + 0.5) / (MASK - k + 0.5));
            table[MASK - k] = -table[k];
        }
        return table;
    }

    /** Each is reached from the one before by Newton's method. */
    static float[] normalQuantiles() {
        float[] table = new float[MASK + 1];
        double z = 0;
        for (int k = MASK / 2; k >= 0; k--) {
            double step;
            do {
                step = (Normal.tail(z) - (k + 0.5) / (MASK + 1)) / Normal.density(z);
                z += step;
            } while (Math.abs(step) > 1e-4);
            table[k] = (float) -z;
            table[MASK - k] = (float) z;
        }
        return table;
    }
}
