package org.spillway.stats.mcb;

import org.spillway.stats.numeric.Normal;

/** The largest z statistic among all pairs of equally precise normal estimates with one mean: their range over √2. */
final class LargestPair {
    private static final double STEP = 0.2;
    private static final int STEPS_EACH_WAY = 36;

    private LargestPair() {}

    /** The chance that it is above x ≥ 0, by the trapezoid rule over the highest estimate, which lies near half the range. */
    static double tail(double x, int estimates) {
        double range = x * Math.sqrt(2);
        double first = range / 2 - STEPS_EACH_WAY * STEP;
        double[] chances = new double[2 * STEPS_EACH_WAY + 1];
        for (int i = 0; i < chances.length; i++) {
            double highest = first + i * STEP;
            double below = Normal.cdf(highest);
            double farBelow = Normal.cdf(highest - range);
            // The chances that the others so far are all below the highest, and that one of them is far below too.
            double allBelow = 1;
            double oneFarBelow = 0;
            for (int other = 1; other < estimates; other++) {
                oneFarBelow = oneFarBelow * (below - farBelow) + allBelow * farBelow;
                allBelow *= below;
            }
            chances[i] = oneFarBelow;
        }
        return estimates * STEP * Normal.weighed(chances, first, STEP);
    }
}
