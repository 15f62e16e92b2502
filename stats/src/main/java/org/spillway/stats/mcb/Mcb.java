package org.spillway.stats.mcb;

import java.util.ArrayList;
import java.util.List;
import org.spillway.stats.numeric.Better;
import org.spillway.stats.numeric.Require;
import org.spillway.stats.numeric.Roots;
import org.spillway.stats.numeric.StudentT;

/**
 * Multiple comparisons with the best (He et al. 2025), with a critical value for each subgroup. The results are valid
 * for one planned analysis. There must be 2 subgroups or more, and the cost grows with the square of their number.
 */
public final class Mcb {
    /**
     * One subgroup against the best of the others.
     *
     * @param critical the subgroup's own critical value
     * @param lower the lower bound, never above 0, on its effect minus the best of the other effects
     * @param upper the upper bound, never below 0. The bounds of all subgroups hold together with chance 1 − alpha
     * @param best whether it is in the best set: the subgroups that the data do not rule out as the best
     * @param p the alpha at which it leaves the best set
     */
    public record Comparison(double critical, double lower, double upper, boolean best, double p) {}

    private Mcb() {}

    /** One comparison for each subgroup, in their order. */
    public static List<Comparison> of(Estimates estimates, double alpha, Better better) {
        estimates.requireRivals();
        Require.probability("alpha", alpha);
        int size = estimates.size();
        int sign = better.sign();
        Studentized studentized = new Studentized(estimates.df());
        // The largest of the rivals' t statistics passes a value at least as often as one does, and no more than
        // Bonferroni allows.
        double least = StudentT.upperQuantile(alpha, estimates.df());
        double most = StudentT.upperQuantile(alpha / (size - 1), estimates.df());
        double[] critical = new double[size];
        double[] p = new double[size];
        double[] lead = new double[size];
        RivalTails tails = new RivalTails(estimates);
        for (int h = 0; h < size; h++) {
            TailCurve curve = tails.of(h);
            critical[h] = Roots.ofTail(c -> studentized.tail(curve, c), alpha, least, most);
            double largestT = Double.NEGATIVE_INFINITY;
            lead[h] = Double.POSITIVE_INFINITY;
            for (int j = 0; j < size; j++) {
                if (j != h) {
                    largestT = Math.max(largestT, sign * estimates.t(j, h));
                    lead[h] = Math.min(lead[h], mostAhead(estimates, h, j, critical[h], sign));
                }
            }
            p[h] = studentized.tail(curve, largestT);
        }
        List<Comparison> comparisons = new ArrayList<>();
        for (int h = 0; h < size; h++) {
            double ahead = Math.max(0, lead[h]);
            double behind = 0;
            for (int j = 0; j < size; j++) {
                if (j != h && lead[j] > 0) {
                    // The rival's critical value. The paper's Eq 6 has h's own, which covers too seldom.
                    behind = Math.max(behind, mostAhead(estimates, j, h, critical[j], sign));
                }
            }
            double below = sign > 0 ? behind : ahead;
            double above = sign > 0 ? ahead : behind;
            comparisons.add(new Comparison(critical[h], below == 0 ? 0 : -below, above, ahead > 0, p[h]));
        }
        return List.copyOf(comparisons);
    }

    /** The Tukey–Kramer p-value: the chance, if all effects are equal, of a pair as far apart as the furthest seen. */
    public static double overallP(Estimates estimates) {
        estimates.requireRivals();
        double largestT = 0;
        for (int h = 0; h < estimates.size(); h++) {
            for (int j = 0; j < h; j++) {
                largestT = Math.max(largestT, Math.abs(estimates.t(j, h)));
            }
        }
        if (largestT == 0) {
            return 1;
        }
        TailCurve curve = new TailCurve(x -> LargestPair.tail(x, estimates.size()));
        return new Studentized(estimates.df()).tail(curve, largestT);
    }

    /** The upper confidence bound on how much better h is than j. */
    private static double mostAhead(Estimates estimates, int h, int j, double critical, int sign) {
        return sign * (estimates.value(h) - estimates.value(j)) + critical * estimates.seOfDifference(j, h);
    }
}
