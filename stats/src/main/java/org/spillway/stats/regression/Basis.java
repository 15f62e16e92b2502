package org.spillway.stats.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.numeric.Cores;
import org.spillway.stats.numeric.EstimationException;

/**
 * Columns with the span of a model's, but orthogonal and of mean square 1. Models are fitted on these, so that the
 * units and origins of covariates cost no accuracy. A column that the earlier ones explain is left out.
 */
public final class Basis {
    /** A smaller share of a column's length is rounding error. */
    private static final double TOLERANCE = 1e-9;

    private final List<String> names;
    private final List<Integer> kept = new ArrayList<>();
    private final double[] lengths;

    /** Column j of the model is the sum over k of loadings[j][k] times column k of the basis. */
    private final double[][] loadings;

    /** By Gram–Schmidt, twice over, on the given units' rows. Their weights must have a sum above 0. */
    public Basis(List<String> names, double[][] rows, int[] units, double[] weights, Cores cores) {
        this.names = names;
        lengths = new double[names.size()];
        loadings = new double[names.size()][names.size()];
        double total = Arrays.stream(units).mapToDouble(unit -> weights[unit]).reduce(0, Double::sum);
        double[] roots = Arrays.stream(units)
                .mapToDouble(unit -> Math.sqrt(weights[unit] / total))
                .toArray();
        List<double[]> basis = new ArrayList<>();
        for (int j = 0; j < lengths.length; j++) {
            cores.check();
            double[] column = new double[units.length];
            for (int i = 0; i < column.length; i++) {
                column[i] = roots[i] * rows[units[i]][j];
            }
            lengths[j] = Math.sqrt(Forms.dot(column, column));
            for (int step = 0; step < 2 * basis.size(); step++) {
                int k = step % basis.size();
                double along = Forms.dot(basis.get(k), column);
                Forms.add(column, -along, basis.get(k));
                loadings[j][k] += along;
            }
            double left = Math.sqrt(Forms.dot(column, column));
            if (left > TOLERANCE * lengths[j]) {
                loadings[j][basis.size()] = left;
                Arrays.setAll(column, i -> column[i] / left);
                basis.add(column);
                kept.add(j);
            }
        }
    }

    public int size() {
        return kept.size();
    }

    /** Refuses a collinear design, naming the first term that adds nothing. */
    public Basis requireAll(String model) {
        for (int j = 0; j < lengths.length; j++) {
            if (!kept.contains(j)) {
                throw new EstimationException("in " + model + ", the term " + names.get(j)
                        + (lengths[j] == 0
                                ? " is 0 for every unit"
                                : " is constant, or collinear with the terms before it")
                        + ". Take it out of the model.");
            }
        }
        return this;
    }

    /** A model's row in this basis. */
    public double[] rotate(double[] row) {
        double[] rotated = new double[kept.size()];
        for (int k = 0; k < rotated.length; k++) {
            int j = kept.get(k);
            rotated[k] = (row[j] - Forms.dot(rotated, loadings[j])) / loadings[j][k];
        }
        return rotated;
    }

    /** The term, if any, on account of which the units' rows do not determine the prediction for this one. */
    public @Nullable String undetermined(double[] row) {
        double[] rotated = rotate(row);
        for (int j = 0; j < row.length; j++) {
            if (Math.abs(row[j] - Forms.dot(rotated, loadings[j])) > 1e-6 * (lengths[j] + Math.abs(row[j]))) {
                return names.get(j);
            }
        }
        return null;
    }

    /** The weights that turn coefficients in this basis into that of one of the model's columns. */
    double[] toCoefficient(int column) {
        double[] unit = new double[lengths.length];
        unit[column] = 1;
        return rotate(unit);
    }

    /** The model's own coefficients, from those in this basis. */
    List<Coefficient> coefficients(List<Parameter> rotated) {
        return kept.stream()
                .map(j -> new Coefficient(names.get(j), Parameter.sum(toCoefficient(j), rotated)))
                .toList();
    }

    /** The terms that do most to move predictions in a direction of this basis. */
    List<String> termsBehind(double[] direction) {
        double[] parts = new double[lengths.length];
        for (int j = 0; j < parts.length; j++) {
            // The first column is the intercept if there is one, and a term's mean is no part of its spread.
            double[] spread = Arrays.copyOfRange(loadings[j], 1, parts.length);
            parts[j] = Math.abs(Forms.dot(toCoefficient(j), direction)) * Math.sqrt(Forms.dot(spread, spread));
        }
        double most = Arrays.stream(parts).max().orElse(0);
        return IntStream.range(0, parts.length)
                .filter(j -> parts[j] >= most / 4)
                .limit(5)
                .mapToObj(names::get)
                .toList();
    }
}
