package org.spillway.stats.doi;

import java.util.Arrays;

/**
 * All that the parameters' conditionals need of the units, for each cell: a component crossed with an arm. Products of
 * columns change only when a unit moves, and residuals are summed afresh in each sweep.
 */
final class CellSums {
    final int[] component;
    final int[] counts;
    final double[] squares;
    /** Each cell's sums of a residual times each column. */
    final double[] scores;
    /** Each cell's lower triangle of products of columns, by rows. */
    final double[][] products;
    /**
     * How many of those rows stay as they started. A probit's cells have one variance, so its products of shared columns
     * matter only in total, and need not follow the units, most of which move in every sweep.
     */
    final int resting;

    private final Regression model;
    private final int[] sizes;
    private final int width;

    /** Every unit starts in the first component. */
    CellSums(Regression model, ChainState state) {
        this.model = model;
        sizes = state.sizes;
        width = model.fixed + model.varying;
        resting = model.family == Family.PROBIT ? model.fixed : 0;
        component = new int[model.outcomes.length];
        counts = new int[sizes.length * model.arms];
        squares = new double[counts.length];
        scores = new double[counts.length * width];
        products = new double[counts.length][width * (width + 1) / 2];
        for (int unit = 0; unit < component.length; unit++) {
            enter(unit, 1, 0);
        }
    }

    void clearResiduals() {
        Arrays.fill(squares, 0);
        Arrays.fill(scores, 0);
    }

    void put(int unit, int k, double residual) {
        if (component[unit] != k) {
            enter(unit, -1, resting);
            component[unit] = k;
            enter(unit, 1, resting);
        }
        int cell = k * model.arms + model.arm[unit];
        squares[cell] += residual * residual;
        for (int j = 0; j < width; j++) {
            scores[cell * width + j] += residual * model.rows[unit * width + j];
        }
    }

    private void enter(int unit, int sign, int first) {
        int cell = component[unit] * model.arms + model.arm[unit];
        sizes[component[unit]] += sign;
        counts[cell] += sign;
        double[] sums = products[cell];
        int at = first * (first + 1) / 2;
        if (counts[cell] == 0) {
            Arrays.fill(sums, at, sums.length, 0);
            return;
        }
        double[] rows = model.rows;
        int row = unit * width;
        for (int i = first; i < width; i++) {
            double factor = sign * rows[row + i];
            for (int j = 0; j <= i; j++) {
                sums[at++] += factor * rows[row + j];
            }
        }
    }
}
