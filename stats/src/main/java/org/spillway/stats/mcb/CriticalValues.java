package org.spillway.stats.mcb;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.spillway.stats.numeric.Require;
import org.spillway.stats.numeric.Roots;
import org.spillway.stats.numeric.StudentT;

/**
 * The critical values of {@link Mcb} for independent estimates that have yet to be made. They depend only on the ratios
 * of the standard errors and on the degrees of freedom, so one instance serves a trial at every size. Not thread-safe.
 */
public final class CriticalValues {
    private final TailCurve[] curves;

    /** The first subgroup with the same standard error as each, and so the same critical value. */
    private final int[] twin;

    /** For 2 subgroups or more. */
    public CriticalValues(double[] se) {
        this(se, false);
    }

    private CriticalValues(double[] se, boolean coarse) {
        Estimates estimates = Estimates.independent(new double[se.length], se, Double.POSITIVE_INFINITY);
        estimates.requireRivals();
        curves = new TailCurve[se.length];
        twin = new int[se.length];
        for (int h = 0; h < se.length; h++) {
            while (se[twin[h]] != se[h]) {
                twin[h]++;
            }
            curves[h] = twin[h] < h ? curves[twin[h]] : new TailCurve(new LargestRival(estimates, h)::tail, coarse);
        }
    }

    /** At under half the cost, and good to about 1e-5: enough for a power, whose own integral errs by more. */
    public static CriticalValues coarse(double[] se) {
        return new CriticalValues(se, true);
    }

    /** Each subgroup's critical value. */
    public double[] at(double df, double alpha) {
        Require.probability("alpha", alpha);
        double least = StudentT.upperQuantile(alpha, df);
        double most = StudentT.upperQuantile(alpha / (curves.length - 1), df);
        Studentized studentized = new Studentized(df);
        double[] critical = new double[curves.length];
        Arrays.setAll(
                critical,
                h -> twin[h] < h
                        ? critical[twin[h]]
                        : Roots.ofTail(c -> studentized.tail(curves[h], c), alpha, least, most));
        return critical;
    }

    /** The chance, with equal effects and known standard errors, that no rival's z against h is above x. */
    public double coverage(int h, double x) {
        return 1 - curves[h].flattened(x) * (x > 0 ? FastMath.exp(-x * x / 2) : 1);
    }
}
