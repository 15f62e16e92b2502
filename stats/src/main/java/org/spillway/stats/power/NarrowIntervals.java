package org.spillway.stats.power;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.spillway.stats.mcb.CriticalValues;
import org.spillway.stats.numeric.ErrorRatio;

/**
 * Eq 9 of He et al. (2025), seen from the last of the best subgroups: the chance that its intervals against the other
 * best ones cover, times the chance that those against the inferior ones cover and are narrower than the true gaps.
 */
final class NarrowIntervals {
    private final int best;
    private final double closest;
    private final DoubleUnaryOperator coversTied;
    private final DoubleUnaryOperator coversInferior;

    NarrowIntervals(double[] gaps, double[] se) {
        best = IntStream.range(0, gaps.length).filter(h -> gaps[h] == 0).max().orElseThrow();
        closest = IntStream.range(0, gaps.length)
                .filter(h -> gaps[h] > 0)
                .mapToDouble(h -> gaps[h] / Math.sqrt(se[h] * se[h] + se[best] * se[best]))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        coversTied = coverage(se, best, IntStream.range(0, best).filter(h -> gaps[h] == 0));
        coversInferior = coverage(se, best, IntStream.range(0, gaps.length).filter(h -> gaps[h] > 0));
    }

    private static DoubleUnaryOperator coverage(double[] se, int best, IntStream rivals) {
        double[] errors = IntStream.concat(IntStream.of(best), rivals)
                .mapToDouble(h -> se[h])
                .toArray();
        if (errors.length == 1) {
            return x -> 1;
        }
        CriticalValues values = new CriticalValues(errors);
        return x -> values.coverage(0, x);
    }

    double value(double stretch, double df, double[] critical) {
        double c = critical[best];
        double widest = c > 0 && Double.isFinite(closest) ? stretch * closest / c : Double.POSITIVE_INFINITY;
        ErrorRatio ratio = ErrorRatio.fine(df);
        return ratio.mean(u -> coversTied.applyAsDouble(c * u))
                * ratio.meanBelow(u -> coversInferior.applyAsDouble(c * u), widest);
    }
}
