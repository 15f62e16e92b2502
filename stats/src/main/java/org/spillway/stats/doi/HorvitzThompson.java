package org.spillway.stats.doi;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.graph.Clusters;
import org.spillway.stats.numeric.Estimate;

/** The expected average treatment effect by weighting alone, over the units that have an outcome. */
public final class HorvitzThompson {
    private HorvitzThompson() {}

    /** With known chances of treatment, and the conventional variance of Sävje, Aronow and Hudgens. */
    public static Estimate known(double[] outcomes, boolean[] treated, double[] chances) {
        double sum = 0;
        double squares = 0;
        int n = 0;
        for (int unit = 0; unit < outcomes.length; unit++) {
            if (!Double.isNaN(outcomes[unit])) {
                double term = outcomes[unit] / (treated[unit] ? chances[unit] : chances[unit] - 1);
                sum += term;
                squares += term * term;
                n++;
            }
        }
        return new Estimate(sum / n, Math.sqrt(squares) / n, Double.POSITIVE_INFINITY);
    }

    /**
     * With each stratum's share treated as its chance, which makes it the stratified difference in means, and with
     * Neyman's variance. Null if a stratum has outcomes, but fewer than two in an arm.
     */
    public static @Nullable Estimate stratified(double[] outcomes, boolean[] treated, Clusters strata) {
        double sum = 0;
        double variance = 0;
        int n = 0;
        for (int stratum = 0; stratum < strata.count(); stratum++) {
            int[] units = Arrays.stream(strata.members(stratum))
                    .filter(unit -> !Double.isNaN(outcomes[unit]))
                    .toArray();
            n += units.length;
            for (int sign = -1; sign <= 1 && units.length > 0; sign += 2) {
                boolean arm = sign > 0;
                double[] values = Arrays.stream(units)
                        .filter(unit -> treated[unit] == arm)
                        .mapToDouble(unit -> outcomes[unit])
                        .toArray();
                if (values.length < 2) {
                    return null;
                }
                sum += (double) sign * units.length * StatUtils.mean(values);
                variance += (double) units.length * units.length * StatUtils.variance(values) / values.length;
            }
        }
        return new Estimate(sum / n, Math.sqrt(variance) / n, Double.POSITIVE_INFINITY);
    }
}
