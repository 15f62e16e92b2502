package org.spillway.stats.cluster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.spillway.stats.graph.Clusters;
import org.spillway.stats.numeric.Binomial;
import org.spillway.stats.numeric.Cores;
import org.spillway.stats.numeric.NormalGrid;
import org.spillway.stats.regression.Chances;
import org.spillway.stats.regression.Forms;
import org.spillway.stats.regression.MixedLogistic;
import org.spillway.stats.regression.Parameter;
import org.spillway.stats.regression.Sandwich;

/** Means under policies that move the propensity's intercept, and so keep the dependence within clusters (Barkley et al., section 5). */
public final class ClusterPolicy {
    /** The outcomes are those of everyone, the untreated and the treated. After them comes the share treated. */
    private static final int OUTCOMES = 3;

    private final Observations data;
    private final Clusters clusters;
    private final Chances chances;
    private final Propensities f;
    private final Cores cores;
    private final NumberTreated[] counts;
    private final int[] treated;
    private final Size[] sizeOf;
    private final List<Size> sizes = new ArrayList<>();

    /** 1 / (C(n, s) f): a cluster's weight is this times ω(s, n, α). */
    private final double[] perOmega;

    /** The clusters of one size, which share ω. */
    private final class Size {
        final int n;
        final List<Integer> members;
        final NormalGrid grid;

        /** For each outcome, what the sum of the weighted outcomes gains with one cluster's chance of each s. */
        final double[][] gains;

        Size(int n, List<Integer> members) {
            this.n = n;
            this.members = members;
            grid = new NormalGrid(chances.sigma(), n);
            gains = new double[OUTCOMES + 1][n + 1];
            for (int c : members) {
                sizeOf[c] = this;
                perOmega[c] = FastMath.exp(-Binomial.logChoose(n, treated[c]) - f.log(c));
                for (int k = 0; k < OUTCOMES; k++) {
                    gains[k][treated[c]] += outcome(c, k) * perOmega[c] / members.size();
                }
            }
            Arrays.setAll(gains[OUTCOMES], s -> (double) s / n);
        }
    }

    private ClusterPolicy(Observations data, MixedLogistic propensity, Cores cores) {
        this.data = data;
        this.cores = cores;
        clusters = data.clusters();
        chances = propensity.chances(data.treated(), 1);
        f = new Propensities(propensity, chances, clusters.count(), clusters::members, cores);
        counts = new NumberTreated[clusters.count()];
        cores.forEach(counts.length, c -> counts[c] = new NumberTreated(chances, clusters.members(c), cores));
        treated = IntStream.range(0, counts.length).map(data::numberTreated).toArray();
        sizeOf = new Size[counts.length];
        perOmega = new double[counts.length];
        IntStream.range(0, counts.length)
                .boxed()
                .collect(Collectors.groupingBy(c -> clusters.members(c).length, TreeMap::new, Collectors.toList()))
                .forEach((n, members) -> sizes.add(new Size(n, members)));
    }

    /** The means at allocations between 0 and 1. */
    public static List<Means> means(
            Observations data, MixedLogistic propensity, List<Double> allocations, Cores cores) {
        return allocations.stream()
                .map(new ClusterPolicy(data, propensity, cores)::at)
                .toList();
    }

    /** As in the paper, the mean of an arm that a cluster lacks is 0. */
    private double outcome(int cluster, int k) {
        if (k == 0) {
            return data.armPart(cluster, 0) + data.armPart(cluster, 1);
        }
        int n = clusters.members(cluster).length;
        return data.armPart(cluster, k - 1) * n / Math.max(1, k == 1 ? n - treated[cluster] : treated[cluster]);
    }

    private Means at(double alpha) {
        double delta = new PolicyShift(chances, clusters, cores).to(alpha);
        NumberTreated.Under[] under = new NumberTreated.Under[counts.length];
        cores.forEach(under.length, c -> under[c] = counts[c].new Under(delta, sizeOf[c].grid, sizeOf[c].gains));
        double[] weights = new double[under.length];
        for (Size size : sizes) {
            double[] omega = new double[size.n + 1];
            size.members.forEach(c -> Forms.add(omega, 1.0 / size.members.size(), under[c].chances));
            size.members.forEach(c -> weights[c] = omega[treated[c]] * perOmega[c]);
        }
        List<Parameter> policy = new ArrayList<>(f.parameters());
        double[] slopes = slopes(under, OUTCOMES);
        policy.add(Sandwich.of(Arrays.stream(under)
                        .mapToDouble(u -> u.means[OUTCOMES] - alpha)
                        .toArray())
                .given(f.parameters(), slopes)
                .solve(delta, -slopes[slopes.length - 1]));
        return new Means(
                alpha,
                mean(0, weights, under, policy),
                mean(1, weights, under, policy),
                mean(2, weights, under, policy),
                Weights.of(weights, data.measured()));
    }

    /** Every ω(s, n, α) is estimated too (equation 5). The mean is linear in them, so one equation stands for all. */
    private Parameter mean(int k, double[] weights, NumberTreated.Under[] under, List<Parameter> policy) {
        double[] centred = new double[under.length];
        for (Size size : sizes) {
            double sum =
                    size.members.stream().mapToDouble(c -> under[c].means[k]).reduce(0, Double::sum);
            size.members.forEach(c -> centred[c] = under[c].means[k] - sum / size.members.size());
        }
        List<Parameter> earlier = new ArrayList<>(f.parameters());
        earlier.add(Sandwich.of(centred).given(policy, slopes(under, k)).solve(0, 1));
        double[] values = new double[under.length];
        Arrays.setAll(values, c -> weights[c] * outcome(c, k));
        double[] slopes = Arrays.copyOf(f.slopes(values), earlier.size());
        slopes[slopes.length - 1] = 1;
        return Sandwich.mean(values, data.measured(), earlier, slopes);
    }

    private static double[] slopes(NumberTreated.Under[] under, int k) {
        double[] slopes = new double[under[0].slopes[k].length];
        Arrays.stream(under).forEach(cluster -> Forms.add(slopes, 1, cluster.slopes[k]));
        return slopes;
    }
}
