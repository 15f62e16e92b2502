package org.spillway.stats.network;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.spillway.stats.cluster.Observations;
import org.spillway.stats.cluster.Propensities;
import org.spillway.stats.cluster.Weights;
import org.spillway.stats.graph.Clusters;
import org.spillway.stats.graph.Graph;
import org.spillway.stats.numeric.Binomial;
import org.spillway.stats.numeric.Cores;
import org.spillway.stats.regression.MixedLogistic;

/** Each unit's own treatment, and how many of its neighbours are treated. */
public final class Exposures {
    private final Observations data;
    private final Graph graph;
    private final double[] counts;

    public Exposures(Observations data, Graph graph) {
        this.data = data;
        this.graph = graph;
        counts = graph.sums(
                IntStream.range(0, graph.units()).mapToDouble(data::arm).toArray());
    }

    Observations data() {
        return data;
    }

    Graph graph() {
        return graph;
    }

    int count(int unit) {
        return (int) counts[unit];
    }

    /** The share of neighbours treated, for each unit that has neighbours and an outcome. */
    public double[] shares() {
        return Arrays.stream(data.measured().units())
                .filter(unit -> graph.degree(unit) > 0)
                .mapToDouble(unit -> counts[unit] / graph.degree(unit))
                .toArray();
    }

    /** The chance of each unit's and its neighbours' treatments (equation 3). */
    public Propensities propensities(MixedLogistic model, Cores cores) {
        return new Propensities(model, model.chances(data.treated(), 1), graph.units(), graph::neighbourhood, cores);
    }

    /** The chance of the neighbours' treatments under an allocation, over the propensity. */
    double[] weights(Propensities f, double alpha) {
        Binomial policy = new Binomial(alpha);
        double[] weights = new double[counts.length];
        Arrays.setAll(
                weights, unit -> FastMath.exp(policy.logAssignment(graph.degree(unit), count(unit)) - f.log(unit)));
        return weights;
    }

    /** With the chance of a unit's own treatment in them, the weights have mean 1. */
    Weights summary(double[] weights, double alpha) {
        Clusters measured = data.measured();
        double[] means = new double[measured.count()];
        double largest = 0;
        for (int unit : measured.units()) {
            double weight = weights[unit] * (data.arm(unit) == 1 ? alpha : 1 - alpha);
            means[measured.of(unit)] += weight / measured.members(measured.of(unit)).length;
            largest = Math.max(largest, weight);
        }
        return Weights.of(means, measured).withLargest(largest);
    }
}
