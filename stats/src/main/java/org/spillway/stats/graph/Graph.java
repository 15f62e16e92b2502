package org.spillway.stats.graph;

import java.util.Arrays;

/** An undirected graph with no loops or repeated ties, in two arrays of ints. Each unit's neighbours are in order. */
public final class Graph {
    private final int[] starts;
    private final int[] neighbours;

    private Graph(int[] starts, int[] neighbours) {
        this.starts = starts;
        this.neighbours = neighbours;
    }

    /** From the two ends of each tie in turn. Order, direction, repeats and loops make no difference. */
    public static Graph of(int units, int[] ends) {
        long[] arcs = new long[ends.length];
        Arrays.setAll(arcs, k -> ((long) ends[k] << 32) | ends[k ^ 1]);
        Arrays.sort(arcs);
        int[] starts = new int[units + 1];
        int[] neighbours = new int[arcs.length];
        int kept = 0;
        for (int k = 0; k < arcs.length; k++) {
            int from = (int) (arcs[k] >> 32);
            int to = (int) arcs[k];
            if (from != to && (k == 0 || arcs[k] != arcs[k - 1])) {
                neighbours[kept++] = to;
                starts[from + 1]++;
            }
        }
        for (int unit = 0; unit < units; unit++) {
            starts[unit + 1] += starts[unit];
        }
        return new Graph(starts, Arrays.copyOf(neighbours, kept));
    }

    public int units() {
        return starts.length - 1;
    }

    public int ties() {
        return neighbours.length / 2;
    }

    public int degree(int unit) {
        return starts[unit + 1] - starts[unit];
    }

    /** A unit's k-th neighbour, for k under its degree. */
    public int neighbour(int unit, int k) {
        return neighbours[starts[unit] + k];
    }

    /** The unit's neighbours, and then itself. */
    public int[] neighbourhood(int unit) {
        int[] units = Arrays.copyOfRange(neighbours, starts[unit], starts[unit + 1] + 1);
        units[units.length - 1] = unit;
        return units;
    }

    /** For each unit, the sum of a variable over its neighbours. */
    public double[] sums(double[] values) {
        double[] sums = new double[units()];
        for (int unit = 0; unit < sums.length; unit++) {
            for (int k = starts[unit]; k < starts[unit + 1]; k++) {
                sums[unit] += values[neighbours[k]];
            }
        }
        return sums;
    }

    /** The connected components, in the order of their first units. An isolate is one by itself. */
    public Clusters components() {
        int[] labels = new int[units()];
        Arrays.fill(labels, -1);
        int[] stack = new int[labels.length];
        int found = 0;
        for (int first = 0; first < labels.length; first++) {
            int height = 0;
            if (labels[first] < 0) {
                labels[first] = found++;
                stack[height++] = first;
            }
            while (height > 0) {
                int unit = stack[--height];
                for (int k = starts[unit]; k < starts[unit + 1]; k++) {
                    if (labels[neighbours[k]] < 0) {
                        labels[neighbours[k]] = labels[first];
                        stack[height++] = neighbours[k];
                    }
                }
            }
        }
        return new Clusters(labels, found);
    }

    public int tiesAcross(Clusters clusters) {
        int ends = 0;
        for (int unit = 0; unit < units(); unit++) {
            for (int k = starts[unit]; k < starts[unit + 1]; k++) {
                ends += clusters.of(unit) == clusters.of(neighbours[k]) ? 0 : 1;
            }
        }
        return ends / 2;
    }
}
