package org.spillway.stats.cluster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.spillway.stats.graph.Clusters;
import org.spillway.stats.numeric.Binomial;
import org.spillway.stats.numeric.Cores;
import org.spillway.stats.regression.MixedLogistic;
import org.spillway.stats.regression.Parameter;
import org.spillway.stats.regression.Sandwich;

/** Means when each unit is treated independently with chance α, after Tchetgen Tchetgen and VanderWeele (2012). */
public final class ClusterIpw {
    private ClusterIpw() {}

    /**
     * The means at allocations between 0 and 1.
     *
     * @param propensity the model of treatment or, in a two-stage trial, of taking part
     * @param randomization the chance that one who takes part is treated, and otherwise 1
     */
    public static List<Means> means(
            Observations data, MixedLogistic propensity, double randomization, List<Double> allocations, Cores cores) {
        Clusters clusters = data.clusters();
        Propensities f = new Propensities(
                propensity,
                propensity.chances(data.treated(), randomization),
                clusters.count(),
                clusters::members,
                cores);
        List<Means> means = new ArrayList<>();
        for (double alpha : allocations) {
            cores.check();
            Binomial policy = new Binomial(alpha);
            double[] weights = new double[clusters.count()];
            Arrays.setAll(
                    weights,
                    c -> FastMath.exp(
                            policy.logAssignment(clusters.members(c).length, data.numberTreated(c)) - f.log(c)));
            means.add(Means.independent(
                    alpha,
                    mean(data, f, weights, 0, 1 - alpha),
                    mean(data, f, weights, 1, alpha),
                    Weights.of(weights, data.measured())));
        }
        return means;
    }

    /** A unit's own treatment is set, so its chance under the policy comes out of the weight. */
    private static Parameter mean(Observations data, Propensities f, double[] weights, int arm, double ownChance) {
        double[] values = new double[weights.length];
        Arrays.setAll(values, c -> weights[c] * data.armPart(c, arm) / ownChance);
        return Sandwich.mean(values, data.measured(), f.parameters(), f.slopes(values));
    }
}
