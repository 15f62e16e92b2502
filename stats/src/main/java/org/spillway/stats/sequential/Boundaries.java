package org.spillway.stats.sequential;

import org.spillway.stats.numeric.Normal;
import org.spillway.stats.numeric.Require;
import org.spillway.stats.numeric.Roots;

/**
 * Two-sided boundaries for the z statistics of formal looks. Information is on any scale: two looks have the square
 * root of the ratio of theirs as their correlation. A boundary depends on no later look, and is infinite at a look with
 * no alpha to spend.
 *
 * <p>Observed information can stall or fall, and the correlation of such a look with the others is then unknown. So a
 * look with no more information than an earlier one stands apart: it gets the fixed-sample boundary for its own share
 * of alpha, and later looks take no credit for the trials that it stops. By Bonferroni's inequality that never spends
 * more than was allowed.
 */
public final class Boundaries {
    private Boundaries() {}

    /**
     * The boundary of each look.
     *
     * @param cumulativeAlpha the alpha spent in all by each look. One that is not above all earlier ones spends nothing
     */
    public static double[] of(double[] information, double[] cumulativeAlpha) {
        requireLooks(information, cumulativeAlpha.length);
        double[] boundaries = new double[information.length];
        ContinuationDensity continuation = ContinuationDensity.START;
        double spent = 0;
        for (int k = 0; k < boundaries.length; k++) {
            requireAlpha(cumulativeAlpha[k]);
            if (k > 0) {
                continuation = continuation.after(information[k - 1], boundaries[k - 1]);
            }
            boundaries[k] = solve(continuation, information[k], cumulativeAlpha[k] - spent);
            spent = Math.max(spent, cumulativeAlpha[k]);
        }
        return boundaries;
    }

    /**
     * The boundary of one more look, given those that were used before.
     *
     * @param information that of the earlier looks, then that of the new one
     * @param alphaToSpendNow the chance, under no effect, of stopping at the new look and no sooner. Below 0 it is 0
     */
    public static double next(double[] information, double[] earlierBoundaries, double alphaToSpendNow) {
        return after(information, earlierBoundaries, new double[] {alphaToSpendNow})[0];
    }

    /** The same for several more looks, each with the alpha that it alone is to spend. */
    public static double[] after(double[] information, double[] earlierBoundaries, double[] alphaToSpend) {
        requireLooks(information, earlierBoundaries.length + alphaToSpend.length);
        ContinuationDensity continuation = ContinuationDensity.START;
        for (int k = 0; k < earlierBoundaries.length; k++) {
            if (!(earlierBoundaries[k] >= 0)) {
                throw new IllegalArgumentException("a boundary is " + earlierBoundaries[k] + "; expected 0 or more");
            }
            continuation = continuation.after(information[k], earlierBoundaries[k]);
        }
        double[] boundaries = new double[alphaToSpend.length];
        for (int k = 0; k < boundaries.length; k++) {
            requireAlpha(Math.max(0, alphaToSpend[k]));
            if (k > 0) {
                continuation = continuation.after(information[earlierBoundaries.length + k - 1], boundaries[k - 1]);
            }
            boundaries[k] = solve(continuation, information[earlierBoundaries.length + k], alphaToSpend[k]);
        }
        return boundaries;
    }

    private static double solve(ContinuationDensity continuation, double information, double alpha) {
        if (alpha < Double.MIN_NORMAL) {
            return Double.POSITIVE_INFINITY;
        }
        double alone = Normal.upperQuantile(alpha / 2);
        return continuation.leadsTo(information)
                ? Roots.ofTail(boundary -> continuation.crossing(information, boundary), alpha, 0, alone)
                : alone;
    }

    private static void requireLooks(double[] information, int looks) {
        if (information.length != looks) {
            throw new IllegalArgumentException(
                    "there are " + looks + " looks but " + information.length + " values of information");
        }
        for (double value : information) {
            Require.positive("information", value);
        }
    }

    private static void requireAlpha(double alpha) {
        if (alpha != 0) {
            Require.probability("alpha", alpha);
        }
    }
}
