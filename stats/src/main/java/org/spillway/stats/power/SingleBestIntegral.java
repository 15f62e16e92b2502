package org.spillway.stats.power;

import org.spillway.stats.numeric.ErrorRatio;
import org.spillway.stats.numeric.Normal;

/**
 * {@link BestSetIntegral} in the usual case, where one subgroup is best and it alone decides which others leave. The
 * integrand is then smooth in U and in the best estimate, so the trapezoid rule beats a net in both cost and accuracy.
 */
final class SingleBestIntegral {
    /** Standard deviations beyond which a normal tail is negligible. */
    private static final double REACH = 6;

    /** Beyond these the grid would be larger than the net. */
    private static final double FINEST_STEP = 0.1;

    private static final double STEEPEST = 40;

    // Inferior subgroup i leaves with chance Φ(lead + slope·Z − margin·U), where Z is the best one's error.
    private final double[] lead;
    private final double[] slope;
    private final double[] margin;
    private final double step;
    private final double steepness;

    /** The margins are those by which the best must lead each subgroup. */
    SingleBestIntegral(int best, double[] behind, double[] se, double[] margins) {
        int others = se.length - 1;
        lead = new double[others];
        slope = new double[others];
        margin = new double[others];
        double curvature = 1;
        double furthest = 0;
        for (int i = 0; i < others; i++) {
            int h = i < best ? i : i + 1;
            lead[i] = behind[h] / se[h];
            slope[i] = se[best] / se[h];
            margin[i] = margins[h] / se[h];
            curvature += slope[i] * slope[i];
            furthest = Math.max(furthest, lead[i] / Math.sqrt(1 + slope[i] * slope[i]));
        }
        step = 1 / Math.sqrt(curvature);
        steepness = furthest + 3;
    }

    /** False if the integrand is nearly a step. */
    boolean isSmooth() {
        return step > FINEST_STEP && steepness < STEEPEST;
    }

    double value(double df) {
        int half = (int) (REACH / step);
        double[] z = new double[2 * half + 1];
        double[] weights = new double[z.length];
        double total = 0;
        for (int k = 0; k < z.length; k++) {
            z[k] = (k - half) * step;
            weights[k] = Normal.density(z[k]);
            total += weights[k];
        }
        return new ErrorRatio(df, steepness).mean(u -> sum(u, z, weights)) / total;
    }

    private double sum(double u, double[] z, double[] weights) {
        double sum = 0;
        for (int k = 0; k < z.length; k++) {
            double chance = weights[k];
            for (int i = 0; i < lead.length; i++) {
                chance *= Normal.cdf(lead[i] + slope[i] * z[k] - margin[i] * u);
            }
            sum += chance;
        }
        return sum;
    }
}
