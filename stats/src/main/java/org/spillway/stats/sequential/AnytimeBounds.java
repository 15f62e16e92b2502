package org.spillway.stats.sequential;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.spillway.stats.mcb.Estimates;
import org.spillway.stats.numeric.Better;
import org.spillway.stats.numeric.Estimate;
import org.spillway.stats.numeric.Interval;
import org.spillway.stats.numeric.Require;

/**
 * Confidence sequences: intervals that hold at all times at once with chance 1 − alpha, so they may be read as often as
 * one likes. They come from a normal mixture of t likelihood ratios. With estimated weights the guarantee is asymptotic.
 *
 * <p>The overall effect, the subgroups' effects and the gaps are three families, and each has the whole of alpha.
 * {@link AnytimeStart} says which estimates are ready for them.
 */
public final class AnytimeBounds {

    /**
     * Bounds on a subgroup's effect minus the best of the other effects. Either may be infinite.
     *
     * @param best whether the bounds still allow that this subgroup is the best
     */
    public record Gap(double lower, double upper, boolean best) {}

    private final double alpha;
    private final int subgroups;
    private final double sd;

    /** m₀, the precision of the mixture in independent members. It sets the size at which the bounds are tightest. */
    private final double prior;

    /**
     * Sets up the bounds for one look at the data. Only the variance may change from look to look.
     *
     * @param planned the planned number of egonetworks
     * @param allocation the chance that an index is treated
     * @param subgroups the number of subgroups in the design, started or not
     * @param variance σ², the current estimate of the variance of one outcome
     */
    public AnytimeBounds(double alpha, long planned, double allocation, int subgroups, double variance) {
        Require.probability("alpha", alpha);
        Require.atLeast("planned", planned, 1);
        Require.probability("allocation", allocation);
        Require.atLeast("subgroups", subgroups, 1);
        Require.nonNegative("variance", variance);
        this.alpha = alpha;
        this.subgroups = subgroups;
        this.sd = Math.sqrt(variance);
        this.prior = (double) planned * allocation * (1 - allocation) / 8;
    }

    /** Bounds on the overall effect: infinite while there is too little information, or the standard error is 0. */
    public Interval overall(Estimate estimate) {
        return Interval.around(estimate.value(), radius(estimate.se(), estimate.df(), prior, alpha));
    }

    /** Bounds on one subgroup's effect, which hold for all subgroups together. They may be infinite too. */
    public Interval subgroup(Estimate estimate) {
        return Interval.around(
                estimate.value(), radius(estimate.se(), estimate.df(), prior / subgroups, alpha / subgroups));
    }

    /**
     * One gap for each subgroup that has started, in their order. A rival that has not started could have any effect,
     * so until all have, no subgroup can be shown to be the best, though one can be shown not to be.
     */
    public List<Gap> gaps(Estimates started, Better better) {
        int size = started.size();
        Require.atLeast("the number of subgroups in the design", subgroups, size);
        int sign = better.sign();
        double pairs = subgroups * (subgroups - 1.0) / 2;
        double[] leastLead = new double[size];
        double[] mostLead = new double[size];
        Arrays.fill(leastLead, size < subgroups || size == 1 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
        Arrays.fill(mostLead, Double.POSITIVE_INFINITY);
        for (int h = 0; h < size; h++) {
            for (int j = 0; j < h; j++) {
                double lead = sign * (started.value(h) - started.value(j));
                double radius =
                        radius(started.seOfDifference(j, h), started.df(), prior / (2 * subgroups), alpha / pairs);
                leastLead[h] = Math.min(leastLead[h], lead - radius);
                mostLead[h] = Math.min(mostLead[h], lead + radius);
                leastLead[j] = Math.min(leastLead[j], -lead - radius);
                mostLead[j] = Math.min(mostLead[j], -lead + radius);
            }
        }
        Gap[] gaps = new Gap[size];
        for (int h = 0; h < size; h++) {
            gaps[h] = sign > 0
                    ? new Gap(leastLead[h], mostLead[h], mostLead[h] >= 0)
                    : new Gap(-mostLead[h], -leastLead[h], mostLead[h] >= 0);
        }
        return List.of(gaps);
    }

    /** se·√(df·(1−q)/(q−r)), where m = σ²/se², r = m₀/(m₀+m) and q = (r·level²)^(1/(df+1)). */
    private double radius(double se, double df, double m0, double level) {
        if (se == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double m = (sd / se) * (sd / se);
        double r = m0 / (m0 + m);
        double log = FastMath.log(r) + 2 * FastMath.log(level);
        if (Double.isInfinite(df)) {
            return se * Math.sqrt(-log / (1 - r));
        }
        double q = FastMath.exp(log / (df + 1));
        return q > r ? se * Math.sqrt(df * -FastMath.expm1(log / (df + 1)) / (q - r)) : Double.POSITIVE_INFINITY;
    }
}
