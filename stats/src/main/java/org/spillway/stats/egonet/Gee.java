package org.spillway.stats.egonet;

import java.util.function.DoubleUnaryOperator;
import org.spillway.stats.numeric.Roots;

/** The moment estimates of an exchangeable GEE with the identity link, with ρ held within [0, 1]. */
final class Gee {
    private static final int PLAIN_STEPS = 200;
    private static final double TOLERANCE = 1e-13;

    private Gee() {}

    /** The components, in the unit of the totals. */
    static VarianceComponents fit(ScaledCells totals) {
        double icc = totals.largestSize() == 1
                ? 0
                : fixedPoint(working -> moments(totals, working).icc());
        return new VarianceComponents(moments(totals, icc).variance(), icc, totals.df());
    }

    /**
     * Iterates upwards from independence. The update maps [0, 1] into itself, so a fixed point lies above any ρ that it
     * raises. An overshoot or slow progress thus leaves a bracket to search, and the iteration cannot cycle.
     */
    static double fixedPoint(DoubleUnaryOperator update) {
        DoubleUnaryOperator change = icc -> update.applyAsDouble(icc) - icc;
        double previous = 0;
        double icc = 0;
        for (int step = 0; step < PLAIN_STEPS; step++) {
            double next = update.applyAsDouble(icc);
            if (Math.abs(next - icc) <= TOLERANCE) {
                return next;
            }
            if (next < icc) {
                return Roots.between(change, previous, icc);
            }
            previous = icc;
            icc = next;
        }
        // Doubling strides reach the nearest fixed point above, which is the one that the iteration is heading for.
        for (double stride = icc - previous; icc < 1 && change.applyAsDouble(icc) > 0; stride *= 2) {
            previous = icc;
            icc = Math.min(1, icc + stride);
        }
        return Roots.between(change, previous, icc);
    }

    /** The mean squared residual, and the mean product of two residuals of one egonetwork over it, given a working ρ. */
    private static VarianceComponents moments(ScaledCells totals, double icc) {
        double squares = totals.within();
        double products = -totals.within();
        double pairs = 0;
        for (CellTotals cell : totals.cells()) {
            double mu = cell.mean(icc);
            for (int g = 0; g < cell.groups(); g++) {
                double n = cell.size(g);
                squares += n * cell.squares(g, mu);
                products += n * (n - 1) * cell.squares(g, mu);
                pairs += n * (n - 1) * cell.count(g);
            }
        }
        double variance = squares / (double) totals.members();
        return new VarianceComponents(
                variance, products <= 0 ? 0 : Math.min(1, products / pairs / variance), totals.df());
    }
}
