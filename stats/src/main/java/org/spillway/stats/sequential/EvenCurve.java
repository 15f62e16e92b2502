package org.spillway.stats.sequential;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A chance that is symmetric about 0, falls away from it, and is 0 past an end. It is held as Chebyshev series on
 * pieces, halved until they fit. The nodes include each piece's edges, so no fall is missed however steep it is.
 */
final class EvenCurve {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(12);
    private static final int DEGREE = 12;
    private static final double[] COSINES = cosines();
    private static final double TOLERANCE = 1e-8;
    private static final double NARROWEST = 1e-6;

    private final List<Piece> pieces = new ArrayList<>();

    EvenCurve(DoubleUnaryOperator chance, double end) {
        if (end > 0) {
            fit(chance, 0, end);
        }
    }

    /** The integral of the curve times a function that is smooth over the given width. */
    double integral(DoubleUnaryOperator factor, double from, double to, double width) {
        double sum = 0;
        for (Piece piece : pieces) {
            sum += piece.integral(factor, from, to, width, 1) + piece.integral(factor, -to, -from, width, -1);
        }
        return sum;
    }

    private void fit(DoubleUnaryOperator chance, double from, double to) {
        double[] series = new double[DEGREE + 1];
        for (int i = 0; i <= DEGREE; i++) {
            double value = chance.applyAsDouble(from + (to - from) * (1 + COSINES[i]) / 2);
            for (int k = 0; k <= DEGREE; k++) {
                series[k] += 2 * value * COSINES[i * k % COSINES.length] * halvedAtEnds(i) * halvedAtEnds(k) / DEGREE;
            }
        }
        if (Math.abs(series[DEGREE]) + Math.abs(series[DEGREE - 1]) < TOLERANCE || to - from < NARROWEST) {
            pieces.add(new Piece(from, to, series));
        } else {
            fit(chance, from, (from + to) / 2);
            fit(chance, (from + to) / 2, to);
        }
    }

    private static double halvedAtEnds(int i) {
        return i == 0 || i == DEGREE ? 0.5 : 1;
    }

    private static double[] cosines() {
        double[] table = new double[2 * DEGREE];
        for (int i = 0; i < table.length; i++) {
            table[i] = StrictMath.cos(Math.PI * i / DEGREE);
        }
        return table;
    }

    private static final class Piece {
        private final double start;
        private final double end;
        private final double[] series;

        Piece(double start, double end, double[] series) {
            this.start = start;
            this.end = end;
            this.series = series;
        }

        double integral(DoubleUnaryOperator factor, double from, double to, double width, int side) {
            double lower = Math.max(from, start);
            double length = Math.min(to, end) - lower;
            int panels = (int) Math.ceil(length / width);
            double sum = 0;
            for (int panel = 0; panel < panels; panel++) {
                for (int i = 0; i < RULE.getNumberOfPoints(); i++) {
                    double x = lower + length * (panel + (1 + RULE.getPoint(i)) / 2) / panels;
                    sum += RULE.getWeight(i) * value(x) * factor.applyAsDouble(side * x);
                }
            }
            return panels > 0 ? sum * length / (2 * panels) : 0;
        }

        private double value(double x) {
            double t = 2 * (x - start) / (end - start) - 1;
            double current = 0;
            double previous = 0;
            for (int k = DEGREE; k > 0; k--) {
                double next = series[k] - previous + 2 * t * current;
                previous = current;
                current = next;
            }
            return Math.max(0, series[0] - previous + t * current);
        }
    }
}
