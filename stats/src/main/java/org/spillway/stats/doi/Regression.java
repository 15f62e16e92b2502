package org.spillway.stats.doi;

import java.util.Arrays;

/**
 * What a chain fits: y = u′θ + f′δ + e, where a unit's component sets δ, and e has the variance of the unit's arm plus
 * that of its component. This is the model of §4.3 with the degree of interference itself integrated out. A probit's
 * e has variance 1 in all: yes and no cannot tell a wider component from a mixture of narrow ones.
 */
final class Regression {
    final Family family;
    final Priors priors;
    /** The lengths of u and of f. */
    final int fixed;

    final int varying;
    /** Each unit's u and then its f. */
    final double[] rows;

    final double[] outcomes;
    final int[] arm;
    final int arms;

    /** The priors must be in the units of these outcomes. */
    Regression(Family family, Priors priors, int fixed, double[] rows, double[] outcomes, int[] arm) {
        this.family = family;
        this.priors = priors;
        this.fixed = fixed;
        this.rows = rows;
        this.outcomes = outcomes;
        this.arm = arm;
        varying = rows.length / outcomes.length - fixed;
        arms = Arrays.stream(arm).max().orElse(0) + 1;
    }

    static double dot(double[] a, int atA, double[] b, int atB, int length) {
        double sum = 0;
        for (int j = 0; j < length; j++) {
            sum += a[atA + j] * b[atB + j];
        }
        return sum;
    }
}
