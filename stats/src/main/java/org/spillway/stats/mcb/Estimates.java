package org.spillway.stats.mcb;

import org.apache.commons.math3.util.FastMath;
import org.spillway.stats.numeric.Require;

/** The estimated effects of one or more subgroups, numbered from 0, with what is known of their errors. Immutable. */
public final class Estimates {
    private final double[] values;
    private final double[] se;
    private final double df;

    private Estimates(double[] values, double[] se, double df) {
        this.values = values;
        this.se = se;
        this.df = df;
    }

    /**
     * Estimates with independent errors.
     *
     * @param se the standard errors, each above 0
     * @param df their shared degrees of freedom: 1 or more, whole or not, and infinite if they are known exactly
     */
    public static Estimates independent(double[] values, double[] se, double df) {
        Require.atLeast("the number of estimates", values.length, 1);
        if (se.length != values.length) {
            throw new IllegalArgumentException(
                    "there are " + values.length + " estimates but " + se.length + " standard errors");
        }
        Require.degreesOfFreedom(df);
        for (int h = 0; h < values.length; h++) {
            Require.finite("estimate", values[h]);
            Require.positive("se", se[h]);
        }
        return new Estimates(values.clone(), se.clone(), df);
    }

    public int size() {
        return values.length;
    }

    public double df() {
        return df;
    }

    public double value(int h) {
        return values[h];
    }

    public double se(int h) {
        return se[h];
    }

    /** The standard error of value(j) − value(h). */
    public double seOfDifference(int j, int h) {
        return j == h ? 0 : FastMath.hypot(Math.max(se[j], se[h]), Math.min(se[j], se[h]));
    }

    /** The t statistic of value(j) − value(h), for two different subgroups. */
    double t(int j, int h) {
        return (values[j] - values[h]) / seOfDifference(j, h);
    }

    void requireRivals() {
        Require.atLeast("the number of subgroups to compare", size(), 2);
    }
}
