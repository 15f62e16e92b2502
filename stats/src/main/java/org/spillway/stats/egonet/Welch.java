package org.spillway.stats.egonet;

import org.apache.commons.math3.util.FastMath;
import org.spillway.stats.numeric.Estimate;
import org.spillway.stats.numeric.Require;

/** The difference of two means whose variances may differ. It gives the direct effect on the indexes. */
public final class Welch {
    private Welch() {}

    /** Treated minus control, with Satterthwaite's degrees of freedom. Each sample needs 2 outcomes or more. */
    public static Estimate difference(Sample treated, Sample control) {
        Require.atLeast("the count of the treated", treated.count(), 2);
        Require.atLeast("the count of the controls", control.count(), 2);
        double value = (treated.origin() - control.origin()) + (treated.mean() - control.mean());
        double se = FastMath.hypot(seOfMean(treated), seOfMean(control));
        if (se == 0) {
            return new Estimate(value, 0, treated.count() + control.count() - 2.0);
        }
        return new Estimate(value, se, Math.max(1, 1 / (inverseDf(treated, se) + inverseDf(control, se))));
    }

    private static double seOfMean(Sample sample) {
        return Math.sqrt(sample.sumOfSquares()) / Math.sqrt(sample.count() * (sample.count() - 1.0));
    }

    private static double inverseDf(Sample sample, double se) {
        double ratio = seOfMean(sample) / se;
        double share = ratio * ratio;
        return share * share / (sample.count() - 1.0);
    }
}
