package org.spillway.stats.autog;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.spillway.stats.regression.Cholesky;

/**
 * The product of a model's conditionals over its units, for one set of data (equations 11 to 14). It is log-concave in
 * the natural parameters. On an independent set it is the coding likelihood.
 */
final class PseudoLikelihood {
    private static final int MOST_STEPS = 100;

    private final AutoModel model;
    private final double[][] data;

    /** For each conditional, its terms' columns. */
    private final double[][][] columns;

    /**
     * Where Newton's method ended.
     *
     * @param step its last, which shows the direction in which separation would carry it on for ever
     */
    @SuppressWarnings("ArrayRecordComponent") // It is read, and never compared.
    record Peak(double[] parameters, double[] step, Cholesky information, int iterations, boolean reached) {}

    PseudoLikelihood(AutoModel model, double[][] data) {
        this.model = model;
        this.data = data;
        Map<Term, double[]> shared = new HashMap<>();
        columns = model.parts.stream()
                .map(part -> part.terms().stream()
                        .map(term -> shared.computeIfAbsent(term, unused -> term.column(model.network, data)))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    double[][] columns(int part) {
        return columns[part];
    }

    Peak maximize(double[] start) {
        double[] at = start;
        double[] gradient = new double[at.length];
        double[][] information = new double[at.length][at.length];
        double height = evaluate(at, gradient, information);
        for (int iteration = 1; ; iteration++) {
            Cholesky factor = new Cholesky(information);
            double[] step = factor.solve(gradient);
            double gain = 0;
            for (int j = 0; j < step.length; j++) {
                gain += step[j] * gradient[j];
            }
            if (!(gain >= 1e-7) || iteration == MOST_STEPS) {
                return new Peak(moved(at, step, 1), step, factor, iteration, gain < 1e-7);
            }
            double[] from = at;
            double before = height;
            for (double length = 1; length > 1e-9; length /= 2) {
                at = moved(from, step, length);
                height = evaluate(at, gradient, information);
                if (gain < 1e-4 || height >= before) {
                    break;
                }
            }
        }
    }

    static double[] moved(double[] from, double[] step, double length) {
        double[] to = new double[from.length];
        Arrays.setAll(to, j -> from[j] + length * step[j]);
        return to;
    }

    /** The logarithm. It also fills in the gradient, and the lower triangle of the information. */
    private double evaluate(double[] parameters, double[] gradient, double[][] information) {
        Arrays.fill(gradient, 0);
        Arrays.stream(information).forEach(row -> Arrays.fill(row, 0));
        double height = 0;
        for (int k = 0; k < columns.length; k++) {
            model.network.check();
            Row row = new Row(k, parameters);
            int[] slots = row.slots;
            double[][] squares = new double[slots.length][slots.length];
            for (int unit : model.rows) {
                height += row.read(unit, gradient);
                addSquare(squares, row.weight, row.x);
            }
            if (!row.binary) {
                squares[slots.length - 1][slots.length - 1] += model.rows.length * row.weight * row.weight / 2;
            }
            for (int i = 0; i < slots.length; i++) {
                for (int j = 0; j <= i; j++) {
                    information[Math.max(slots[i], slots[j])][Math.min(slots[i], slots[j])] += squares[i][j];
                }
            }
        }
        return height;
    }

    /** The sum of the squares of the units' scores, which is the middle of a sandwich. */
    Cholesky scoreSquares(double[] parameters) {
        List<Row> rows = IntStream.range(0, columns.length)
                .mapToObj(k -> new Row(k, parameters))
                .toList();
        double[] score = new double[parameters.length];
        double[][] squares = new double[score.length][score.length];
        for (int unit : model.rows) {
            model.network.check();
            Arrays.fill(score, 0);
            for (Row row : rows) {
                row.read(unit, score);
            }
            addSquare(squares, 1, score);
        }
        return new Cholesky(squares);
    }

    private static void addSquare(double[][] lower, double weight, double[] x) {
        for (int i = 0; i < x.length; i++) {
            double[] row = lower[i];
            double scaled = weight * x[i];
            for (int j = 0; j <= i; j++) {
                row[j] += scaled * x[j];
            }
        }
    }

    /** One conditional at one unit after another. Its information is weight · xx′, and a little more for a precision. */
    private final class Row {
        private final boolean binary;
        private final int[] slots;
        private final double[][] terms;
        private final double[] response;
        private final double[] parameters;
        private final double logPrecision;
        private final double[] x;
        private double weight;

        Row(int k, double[] parameters) {
            AutoModel.Part part = model.parts.get(k);
            this.parameters = parameters;
            binary = part.binary();
            slots = part.slots();
            terms = columns[k];
            response = data[part.variable()];
            x = new double[slots.length];
            weight = binary ? 1 : 1 / parameters[slots[terms.length]];
            logPrecision = -FastMath.log(weight);
        }

        /** Adds the unit's score, and gives its log-likelihood. */
        double read(int unit, double[] score) {
            double natural = 0;
            for (int j = 0; j < terms.length; j++) {
                x[j] = terms[j][unit];
                natural += parameters[slots[j]] * x[j];
            }
            double y = response[unit];
            double residual;
            double height;
            if (binary) {
                double sign = 2 * y - 1;
                double against = FastMath.exp(Math.min(300, -sign * natural));
                residual = sign * against / (1 + against);
                weight = sign * residual / (1 + against);
                height = -FastMath.log(1 + against);
            } else {
                double mean = natural * weight;
                residual = y - mean;
                x[terms.length] = -mean;
                score[slots[terms.length]] += (weight - residual * (y + mean)) / 2;
                height = (logPrecision - residual * residual / weight) / 2;
            }
            for (int j = 0; j < terms.length; j++) {
                score[slots[j]] += residual * x[j];
            }
            return height;
        }
    }
}
