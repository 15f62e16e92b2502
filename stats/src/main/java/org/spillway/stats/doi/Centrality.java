package org.spillway.stats.doi;

import java.util.Arrays;
import java.util.Locale;
import org.spillway.stats.graph.Graph;
import org.spillway.stats.numeric.Cores;

/** How much a unit matters in a network. */
public enum Centrality {
    DEGREE,
    /** Scaled so that the largest is 1. Outside the component that dominates, it is near 0. */
    EIGENVECTOR,
    /** With damping 0.85, scaled so that the mean is 1. */
    PAGERANK;

    private static final int MOST_STEPS = 1000;
    private static final double DAMPING = 0.85;

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** By power iteration, until nothing changes by 1e-10 or for 1,000 steps. */
    public double[] of(Graph graph, Cores cores) {
        double[] scores = new double[graph.units()];
        Arrays.fill(scores, 1);
        if (this == DEGREE) {
            return graph.sums(scores);
        }
        double change = 1;
        for (int step = 0; step < MOST_STEPS && change > 1e-10; step++) {
            cores.check();
            double[] next = this == PAGERANK ? walk(graph, scores) : multiply(graph, scores);
            change = 0;
            for (int unit = 0; unit < next.length; unit++) {
                change = Math.max(change, Math.abs(next[unit] - scores[unit]));
            }
            scores = next;
        }
        return scores;
    }

    /** By A + I, which has A's vectors and does not swing between the two sides of a tree. */
    private static double[] multiply(Graph graph, double[] scores) {
        double[] next = graph.sums(scores);
        Arrays.setAll(next, unit -> next[unit] + scores[unit]);
        double largest = Arrays.stream(next).max().orElse(1);
        Arrays.setAll(next, unit -> next[unit] / largest);
        return next;
    }

    private static double[] walk(Graph graph, double[] scores) {
        double[] sent = new double[scores.length];
        double stranded = 0;
        for (int unit = 0; unit < sent.length; unit++) {
            sent[unit] = scores[unit] / Math.max(1, graph.degree(unit));
            stranded += graph.degree(unit) == 0 ? scores[unit] / sent.length : 0;
        }
        double everywhere = 1 - DAMPING + DAMPING * stranded;
        return Arrays.stream(graph.sums(sent))
                .map(sum -> everywhere + DAMPING * sum)
                .toArray();
    }
}
