package org.spillway.stats.doi;

import org.spillway.stats.numeric.Require;

/**
 * The priors, in units that the data set, so that no result depends on how a variable is scaled. Columns are made
 * orthonormal first. For a probit, every unit is that of the latent normal.
 *
 * @param coefficientSd of the outcome model's coefficients and the atoms' mean, in standard deviations of the outcome
 * @param atomSd of an atom's coefficients about their mean, in residual standard deviations of least squares
 * @param varianceShape of the inverse gamma prior of each variance
 * @param varianceScale of the same, in residual variances of least squares
 * @param concentrationShape of the gamma prior of the process's concentration
 * @param components where the stick-breaking is cut off
 */
public record Priors(
        double coefficientSd,
        double atomSd,
        double varianceShape,
        double varianceScale,
        double concentrationShape,
        double concentrationRate,
        int components) {
    public Priors {
        Require.positive("coefficientSd", coefficientSd);
        Require.positive("atomSd", atomSd);
        Require.positive("varianceShape", varianceShape);
        Require.positive("varianceScale", varianceScale);
        Require.positive("concentrationShape", concentrationShape);
        Require.positive("concentrationRate", concentrationRate);
        Require.atLeast("components", components, 1);
    }

    /** Yes and no say little about a mixture's shape, so a probit's atoms are held closer together. */
    public static Priors usual(Family family) {
        return family == Family.PROBIT ? new Priors(2.5, 0.5, 1, 0.1, 1, 1, 20) : new Priors(10, 3, 1, 0.1, 1, 1, 20);
    }
}
