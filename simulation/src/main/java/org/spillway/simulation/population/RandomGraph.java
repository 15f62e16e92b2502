package org.spillway.simulation.population;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.IntStream;

/** The two kinds of network in the simulations of Ohnishi et al. */
public enum RandomGraph {
    /** Each pair is tied with chance degree / units. */
    ERDOS_RENYI(10),
    /** Ten units are all tied. Each later one ties to degree / 2 of those before it, chosen by their degrees. */
    BARABASI_ALBERT(6);

    private static final int FOUNDERS = 10;

    private final int usualDegree;

    RandomGraph(int usualDegree) {
        this.usualDegree = usualDegree;
    }

    /** That of the paper's sparsest graph of the kind, with 1,000 units. */
    public int usualDegree() {
        return usualDegree;
    }

    /** The two ends of each tie in turn. */
    int[] ends(int units, int degree, SeededRandom draws) {
        return this == ERDOS_RENYI
                ? even(units, (double) degree / units, draws)
                : preferential(units, degree / 2, draws);
    }

    /** The gaps between ties are geometric, so the pairs need not be visited. */
    private static int[] even(int units, double chance, SeededRandom draws) {
        IntStream.Builder ends = IntStream.builder();
        long other = -1;
        int unit = 1;
        while (unit < units) {
            other += 1 + (long) (StrictMath.log1p(-draws.uniform()) / StrictMath.log1p(-chance));
            while (unit < units && other >= unit) {
                other -= unit++;
            }
            if (unit < units) {
                ends.add((int) other).add(unit);
            }
        }
        return ends.build().toArray();
    }

    private static int[] preferential(int units, int each, SeededRandom draws) {
        int founders = Math.min(units, Math.max(FOUNDERS, each));
        int[] ends = new int[founders * (founders - 1) + 2 * each * (units - founders)];
        int count = 0;
        for (int unit = 1; unit < units; unit++) {
            Set<Integer> chosen = new LinkedHashSet<>();
            while (chosen.size() < (unit < founders ? unit : each)) {
                chosen.add(unit < founders ? chosen.size() : ends[(int) (count * draws.uniform())]);
            }
            for (int other : chosen) {
                ends[count++] = other;
                ends[count++] = unit;
            }
        }
        return ends;
    }
}
