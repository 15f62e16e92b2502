package org.spillway.stats.regression;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * Units' chances of their treatments under the model r · logit⁻¹(x′β + σu), at one θ = (β, σ). The randomization r is 1
 * but in a two-stage trial. Odds multiply, so a unit needs one exponential however many values of u are tried.
 */
public final class Chances {
    /** Log odds are held to this, so that no product of two odds overflows. */
    private static final double LIMIT = 150;

    private final double[][] x;
    private final boolean[] treated;
    private final double sigma;
    private final double randomization;
    private final double[] against;

    Chances(double[][] x, boolean[] treated, double[] theta, double randomization) {
        this.x = x;
        this.treated = treated;
        this.randomization = randomization;
        sigma = theta[theta.length - 1];
        against = new double[x.length];
        Arrays.setAll(against, unit -> odds(-Forms.dot(x[unit], theta)));
    }

    public static double odds(double logOdds) {
        return FastMath.exp(Math.max(-LIMIT, Math.min(LIMIT, logOdds)));
    }

    /** The joint chance of some units' treatments, over an intercept that they share. */
    public JointChance joint(int[] units) {
        return randomization < 1 ? JointChance.scanned(this, units) : JointChance.adaptive(this, units);
    }

    public double sigma() {
        return sigma;
    }

    /** The unit's row, in the basis of the fit. */
    public double[] row(int unit) {
        return x[unit];
    }

    /** exp(−x′β). */
    public double against(int unit) {
        return against[unit];
    }

    /** The factor by which u multiplies the odds against treatment. */
    double shift(double u) {
        return odds(-sigma * u);
    }

    /** logit⁻¹(x′β + σu). */
    double chance(int unit, double shift) {
        return 1 / (1 + against[unit] * shift);
    }

    /** The derivative of the log chance of a unit's treatment by its log odds. */
    double residual(int unit, double shift) {
        double t = against[unit] * shift;
        return treated[unit] ? t / (1 + t) : -randomization * t / ((1 + t) * (t + (1 - randomization)));
    }

    /** The log of the units' joint chance given u, less u²/2. It takes one logarithm for many units. */
    double logDensity(int[] units, double u) {
        double shift = shift(u);
        double sum = -u * u / 2;
        double product = 1;
        for (int unit : units) {
            double t = against[unit] * shift;
            product *= (treated[unit] ? randomization : t + (1 - randomization)) / (1 + t);
            if (product < 1e-150) {
                sum += FastMath.log(product);
                product = 1;
            }
        }
        return sum + FastMath.log(product);
    }
}
