package org.spillway.stats.cluster;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.apache.commons.math3.util.FastMath;
import org.spillway.stats.graph.Clusters;
import org.spillway.stats.numeric.Cores;
import org.spillway.stats.numeric.NormalGrid;
import org.spillway.stats.numeric.Roots;
import org.spillway.stats.regression.Chances;

/** The change δ in everyone's log odds that makes the mean share treated α (Barkley et al., equation 3). */
record PolicyShift(Chances chances, Clusters clusters, Cores cores) {
    double to(double alpha) {
        NormalGrid grid = new NormalGrid(chances.sigma(), 1);
        DoubleSummaryStatistics against =
                Arrays.stream(clusters.units()).mapToDouble(chances::against).summaryStatistics();
        double target = logit(alpha);
        double margin = chances.sigma() * grid.node(grid.size() - 1) + 0.1;
        return Roots.between(
                delta -> {
                    double gap = logit(coverage(delta, grid)) - target;
                    // Closer than this is rounding, which the search would chase for many more steps.
                    return Math.abs(gap) < 1e-12 ? 0 : gap;
                },
                target + FastMath.log(against.getMin()) - margin,
                target + FastMath.log(against.getMax()) + margin);
    }

    private double coverage(double delta, NormalGrid grid) {
        double[] shifts = new double[grid.size()];
        Arrays.setAll(shifts, k -> Chances.odds(-delta - chances.sigma() * grid.node(k)));
        double[] sum = cores.sum(clusters.count(), 1, (cluster, total) -> {
            double treated = 0;
            for (int unit : clusters.members(cluster)) {
                double against = chances.against(unit);
                for (int k = 0; k < shifts.length; k++) {
                    treated += grid.weight(k) / (1 + against * shifts[k]);
                }
            }
            total[0] += treated / clusters.members(cluster).length;
        });
        return sum[0] / clusters.count();
    }

    private static double logit(double p) {
        return FastMath.log(Math.max(p, 1e-300) / Math.max(1 - p, 1e-16));
    }
}
