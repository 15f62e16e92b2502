package org.spillway.stats.regression;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.graph.Clusters;
import org.spillway.stats.numeric.Cores;

/** The log-likelihood of a random-intercept logistic model, in θ = (β, σ). It is even in σ. */
final class MixedLikelihood {
    private static final double NUDGE = 1e-5;

    private final double[][] x;
    private final boolean[] treated;
    private final Clusters clusters;
    private final @Nullable GaussHermite rule;
    private final Cores cores;

    MixedLikelihood(double[][] x, boolean[] treated, Clusters clusters, int points, Cores cores) {
        this.x = x;
        this.treated = treated;
        this.clusters = clusters;
        this.cores = cores;
        rule = points == 0 ? null : new GaussHermite(points);
    }

    /** The likelihood and its derivatives at one θ. */
    final class Point {
        final double[] theta;
        final double[][] scores = new double[clusters.count()][];
        final double[] gradient;
        final double value;
        private final double[] sums;

        private Point(double[] theta) {
            this.theta = theta;
            Chances chances = new Chances(x, treated, theta, 1);
            int valueAt = PackedTriangle.length(theta.length);
            sums = cores.sum(scores.length, valueAt + 1, (cluster, total) -> {
                if (rule == null) {
                    JointChance joint = chances.joint(clusters.members(cluster));
                    scores[cluster] = joint.addInformation(total);
                    total[valueAt] += joint.log();
                } else {
                    scores[cluster] = new double[theta.length];
                    total[valueAt] += rule.logLikelihood(chances, clusters.members(cluster), scores[cluster]);
                }
            });
            value = sums[valueAt];
            gradient = new double[theta.length];
            Arrays.stream(scores).forEach(score -> Forms.add(gradient, 1, score));
        }

        /** For the first few parameters. A set rule's comes from differences of its exact gradient. */
        double[][] information(int size) {
            if (rule == null) {
                return PackedTriangle.unpack(sums, size);
            }
            double[][] information = new double[size][size];
            for (int j = 0; j < size; j++) {
                double[] moved = theta.clone();
                moved[j] += NUDGE;
                Forms.add(information[j], 1 / NUDGE, Arrays.copyOf(gradient, size));
                Forms.add(information[j], -1 / NUDGE, Arrays.copyOf(at(moved).gradient, size));
            }
            return information;
        }
    }

    Point at(double[] theta) {
        return new Point(theta);
    }
}
