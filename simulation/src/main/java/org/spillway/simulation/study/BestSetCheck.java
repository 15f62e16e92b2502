package org.spillway.simulation.study;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.spillway.stats.mcb.CriticalValues;
import org.spillway.stats.mcb.Estimates;
import org.spillway.stats.mcb.Mcb;
import org.spillway.stats.numeric.Better;
import org.spillway.stats.numeric.Normal;

/**
 * Whether MCB drops a subgroup, for independent estimates of which higher is better. It gives the answer of {@link Mcb},
 * mostly without its integrals. By Slepian's inequality a critical value rises with each rival's standard error. So it
 * lies between those of two tables: one with all rivals as precise as the most precise, and one with all as the least.
 */
final class BestSetCheck {
    /** The ratio of one tabled standard error to the next. */
    private static final double STEP = 1.05;

    private record Rivals(int count, int steps) {}

    private record Entry(Rivals rivals, double df) {}

    private final double alpha;
    private final double leastCritical;
    private final Map<Rivals, CriticalValues> curves = new HashMap<>();
    private final Map<Entry, Double> table = new HashMap<>();

    BestSetCheck(double alpha) {
        this.alpha = alpha;
        leastCritical = Normal.upperQuantile(alpha);
    }

    boolean drops(Estimates estimates, int h) {
        double behind = Double.NEGATIVE_INFINITY;
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int j = 0; j < estimates.size(); j++) {
            if (j != h) {
                behind = Math.max(behind, (estimates.value(j) - estimates.value(h)) / estimates.seOfDifference(j, h));
                least = Math.min(least, estimates.se(j) / estimates.se(h));
                most = Math.max(most, estimates.se(j) / estimates.se(h));
            }
        }
        if (behind < leastCritical || behind < critical(estimates, Math.floor(steps(least)))) {
            return false;
        }
        return behind > critical(estimates, Math.ceil(steps(most)))
                || !Mcb.of(estimates, alpha, Better.HIGHER).get(h).best();
    }

    private static double steps(double ratio) {
        return StrictMath.log(ratio) / StrictMath.log(STEP);
    }

    private synchronized double critical(Estimates estimates, double steps) {
        Rivals rivals = new Rivals(estimates.size() - 1, (int) steps);
        return table.computeIfAbsent(
                new Entry(rivals, estimates.df()),
                entry -> curves.computeIfAbsent(rivals, BestSetCheck::curve).at(entry.df(), alpha)[0]);
    }

    private static CriticalValues curve(Rivals rivals) {
        double[] se = new double[rivals.count() + 1];
        Arrays.fill(se, StrictMath.pow(STEP, rivals.steps()));
        se[0] = 1;
        return new CriticalValues(se);
    }
}
