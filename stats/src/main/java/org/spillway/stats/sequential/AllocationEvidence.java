package org.spillway.stats.sequential;

import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.util.FastMath;

/** Evidence, safe to watch, that assignments are not being made with the planned chance. */
public final class AllocationEvidence {
    private AllocationEvidence() {}

    /**
     * The log of a beta-binomial mixture e-value: the likelihood averaged over a uniform chance of treatment, over that at
     * the planned chance. Under the plan it ever passes log(1/α) with a chance of at most α.
     */
    public static double logE(long treated, long assigned, double allocation) {
        double controls = (double) (assigned - treated);
        return Beta.logBeta(treated + 1.0, controls + 1)
                - (double) treated * FastMath.log(allocation)
                - controls * FastMath.log1p(-allocation);
    }

    /** The same under a beta prior that is centred on the planned chance, and has the weight of so many assignments. */
    public static double logE(long treated, long assigned, double allocation, double weight) {
        double controls = (double) (assigned - treated);
        double a = weight * allocation;
        double b = weight - a;
        return Beta.logBeta((double) treated + a, controls + b)
                - Beta.logBeta(a, b)
                - (double) treated * FastMath.log(allocation)
                - controls * FastMath.log1p(-allocation);
    }
}
