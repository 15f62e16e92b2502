package org.spillway.stats.mcb;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spillway.stats.numeric.Better;
import org.spillway.stats.numeric.StudentT;

/**
 * The two-sided t test of one subgroup against the best of the others.
 *
 * @param rival the other subgroup with the best estimate, or the first of them in a tie
 * @param p the p-value, which allows neither for the choice of rival nor for the number of tests
 * @param bonferroni p times the number of subgroups, and at most 1
 * @param bh p adjusted by Benjamini and Hochberg's step-up rule
 */
public record Pairwise(int rival, double p, double bonferroni, double bh) {
    /** One test for each subgroup, in their order. There must be 2 or more. */
    public static List<Pairwise> of(Estimates estimates, Better better) {
        estimates.requireRivals();
        int size = estimates.size();
        int[] rivals = new int[size];
        double[] p = new double[size];
        for (int h = 0; h < size; h++) {
            rivals[h] = rival(estimates, h, better.sign());
            p[h] = 2 * StudentT.tail(Math.abs(estimates.t(rivals[h], h)), estimates.df());
        }
        double[] sorted = p.clone();
        Arrays.sort(sorted);
        return IntStream.range(0, size)
                .mapToObj(h -> new Pairwise(rivals[h], p[h], Math.min(1, size * p[h]), stepUp(p[h], sorted)))
                .toList();
    }

    private static int rival(Estimates estimates, int h, int sign) {
        int rival = h == 0 ? 1 : 0;
        for (int j = rival + 1; j < estimates.size(); j++) {
            if (j != h && sign * estimates.value(j) > sign * estimates.value(rival)) {
                rival = j;
            }
        }
        return rival;
    }

    private static double stepUp(double p, double[] sorted) {
        double least = 1;
        for (int rank = sorted.length; rank >= 1 && sorted[rank - 1] >= p; rank--) {
            least = Math.min(least, (double) sorted.length / rank * sorted[rank - 1]);
        }
        return least;
    }
}
