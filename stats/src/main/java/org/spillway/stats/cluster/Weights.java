package org.spillway.stats.cluster;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.spillway.stats.graph.Clusters;

/**
 * How even the weights of one allocation are.
 *
 * @param effectiveClusters Kish's (Σw)² / Σw²
 * @param largestShare the part of all the weight that the heaviest cluster has
 */
public record Weights(double largest, double mean, double effectiveClusters, double largestShare) {
    /** From the weights of the clusters that are not empty. */
    public static Weights of(double[] weights, Clusters clusters) {
        double[] counted = IntStream.range(0, weights.length)
                .filter(cluster -> clusters.members(cluster).length > 0)
                .mapToDouble(cluster -> weights[cluster])
                .toArray();
        double largest = Arrays.stream(counted).max().orElse(0);
        if (!(largest > 0 && Double.isFinite(largest))) {
            return new Weights(largest, largest, 0, 0);
        }
        double sum = 0;
        double squares = 0;
        for (double weight : counted) {
            sum += weight / largest;
            squares += (weight / largest) * (weight / largest);
        }
        return new Weights(largest, largest * sum / counted.length, sum * sum / squares, 1 / sum);
    }

    /** The same, where units have weights of their own and a cluster's is their mean. */
    public Weights withLargest(double ofUnits) {
        return new Weights(ofUnits, mean, effectiveClusters, largestShare);
    }
}
