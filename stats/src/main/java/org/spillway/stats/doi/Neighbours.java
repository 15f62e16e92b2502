package org.spillway.stats.doi;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.graph.Clusters;
import org.spillway.stats.graph.Graph;
import org.spillway.stats.numeric.Cores;
import org.spillway.stats.numeric.EstimationException;

/** Who can reach whom: along ties, or with none, everyone in a cluster. A cluster's pairs are never listed. */
public final class Neighbours {
    private static final int BLOCKS = 16;

    private final @Nullable Graph graph;
    private final Clusters clusters;
    private final Cores cores;

    /** Every unit must be in a cluster. */
    public Neighbours(@Nullable Graph graph, Clusters clusters, Cores cores) {
        this.graph = graph;
        this.clusters = clusters;
        this.cores = cores;
    }

    public int degree(int unit) {
        return graph == null ? clusters.members(clusters.of(unit)).length - 1 : graph.degree(unit);
    }

    /** For each unit, the sum of a variable over its neighbours. */
    public double[] sums(double[] values) {
        return graph == null ? clusterSums(values) : graph.sums(values);
    }

    /** Over the others in each unit's cluster. Taking its own from a total would leave a trace of it by rounding. */
    double[] clusterSums(double[] values) {
        double[] sums = new double[values.length];
        for (int cluster = 0; cluster < clusters.count(); cluster++) {
            int[] members = clusters.members(cluster);
            double before = 0;
            double after = 0;
            for (int i = 0; i < members.length; i++) {
                int mirror = members[members.length - 1 - i];
                sums[members[i]] += before;
                sums[mirror] += after;
                before += values[members[i]];
                after += values[mirror];
            }
        }
        return sums;
    }

    /** Over the units within some steps, with a weight for each distance from 1 on. */
    double[] sums(double[] values, double[] weights) {
        if (weights.length == 1) {
            return Arrays.stream(sums(values)).map(sum -> weights[0] * sum).toArray();
        }
        Graph ties = ties("a distance above 1");
        double[] sums = new double[values.length];
        cores.forEach(BLOCKS, block -> {
            int[] seenFrom = new int[values.length];
            Arrays.fill(seenFrom, -1);
            int[] queue = new int[values.length];
            for (int unit = block; unit < values.length; unit += BLOCKS) {
                cores.check();
                sums[unit] = search(ties, unit, values, weights, seenFrom, queue);
            }
        });
        return sums;
    }

    private static double search(Graph ties, int unit, double[] values, double[] weights, int[] seenFrom, int[] queue) {
        seenFrom[unit] = unit;
        queue[0] = unit;
        int head = 0;
        int tail = 1;
        double sum = 0;
        for (double weight : weights) {
            for (int end = tail; head < end; head++) {
                for (int k = ties.degree(queue[head]) - 1; k >= 0; k--) {
                    int other = ties.neighbour(queue[head], k);
                    if (seenFrom[other] != unit) {
                        seenFrom[other] = unit;
                        queue[tail++] = other;
                        sum += weight * values[other];
                    }
                }
            }
        }
        return sum;
    }

    double[] centrality(Centrality kind, int units) {
        return switch (kind) {
            case DEGREE -> IntStream.range(0, units).mapToDouble(this::degree).toArray();
            case EIGENVECTOR, PAGERANK -> kind.of(ties(kind.word() + "()"), cores);
        };
    }

    private Graph ties(String what) {
        if (graph == null) {
            throw new EstimationException(what + " needs ties, and this study has only clusters");
        }
        return graph;
    }
}
