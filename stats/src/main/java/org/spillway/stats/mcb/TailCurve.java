package org.spillway.stats.mcb;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;

/**
 * A piecewise Chebyshev interpolant of G(x), the tail of the largest of some standard normal statistics. G is costly
 * but smooth whatever their correlations. Each piece is fitted on first use, at fixed points, so no value depends on
 * what was asked before.
 */
final class TailCurve {
    /** Below the first edge G is 1, and above the last it is about to underflow. */
    private static final double[] EDGES = {-6.5, -3, 0, 1.75, 3.5, 6, 10, 19, 37};

    private static final double[][] FINE = cosines(20);
    private static final double[][] COARSE = cosines(8);

    private final DoubleUnaryOperator tail;
    private final double[][] cosines;
    private final double[][] coefficients = new double[EDGES.length - 1][];

    TailCurve(DoubleUnaryOperator tail) {
        this(tail, false);
    }

    /** A coarse curve takes fewer points. */
    TailCurve(DoubleUnaryOperator tail, boolean coarse) {
        this.tail = tail;
        cosines = coarse ? COARSE : FINE;
    }

    /** G(x) for x ≤ 0, and G(x)·exp(x²/2) above, which varies slowly and so keeps the relative accuracy of small tails. */
    double flattened(double x) {
        if (x <= EDGES[0]) {
            return 1;
        }
        double at = Math.min(x, EDGES[EDGES.length - 1]);
        int piece = 0;
        while (at > EDGES[piece + 1]) {
            piece++;
        }
        if (coefficients[piece] == null) {
            coefficients[piece] = fit(EDGES[piece], EDGES[piece + 1]);
        }
        return clenshaw(coefficients[piece], 2 * (at - EDGES[piece]) / (EDGES[piece + 1] - EDGES[piece]) - 1);
    }

    private double[] fit(double from, double to) {
        int nodes = cosines.length;
        double[] series = new double[nodes];
        for (int i = 0; i < nodes; i++) {
            double x = from + (to - from) * (1 + cosines[1][i]) / 2;
            double value = tail.applyAsDouble(x) * (x > 0 ? FastMath.exp(x * x / 2) : 1);
            for (int k = 0; k < nodes; k++) {
                series[k] += 2 * value * cosines[k][i] / nodes;
            }
        }
        return series;
    }

    private static double clenshaw(double[] series, double t) {
        double current = 0;
        double previous = 0;
        for (int k = series.length - 1; k > 0; k--) {
            double next = series[k] - previous + 2 * t * current;
            previous = current;
            current = next;
        }
        return series[0] / 2 - previous + t * current;
    }

    private static double[][] cosines(int nodes) {
        double[][] table = new double[nodes][nodes];
        for (int k = 0; k < nodes; k++) {
            for (int i = 0; i < nodes; i++) {
                table[k][i] = StrictMath.cos(Math.PI * k * (i + 0.5) / nodes);
            }
        }
        return table;
    }
}
