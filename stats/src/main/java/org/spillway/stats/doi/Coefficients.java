package org.spillway.stats.doi;

import java.util.Arrays;
import org.spillway.stats.numeric.EstimationException;

/**
 * Draws θ and every δ in one block. They share an intercept and the features, so that one at a time they would hardly
 * move.
 */
final class Coefficients {
    private final Regression model;
    private final ChainState state;
    private final CellSums totals;
    private final RandomStream random;
    /** The lower triangle of the precision, and then of its Cholesky factor. */
    private final double[][] lower;

    private final double[] step;

    Coefficients(Regression model, ChainState state, CellSums totals, RandomStream random) {
        this.model = model;
        this.state = state;
        this.totals = totals;
        this.random = random;
        step = new double[model.fixed + state.atoms.length];
        lower = new double[step.length][];
        Arrays.setAll(lower, i -> new double[i + 1]);
    }

    /** The totals hold residuals from the present coefficients, so what is drawn is the step from them. */
    void draw() {
        int size = prior(state.shared, 0, model.fixed, 0, model.priors.coefficientSd());
        for (int arm = 0; arm < model.arms; arm++) {
            addProducts(arm, 0, totals.resting, 0, 1);
        }
        for (int k = 0; k < state.sizes.length; k++) {
            if (state.sizes[k] > 0) {
                int block = size;
                size = prior(state.atoms, k * model.varying, model.varying, block, model.priors.atomSd());
                for (int arm = 0; arm < model.arms; arm++) {
                    add(k * model.arms + arm, block, 1 / (state.armVariances[arm] + state.atomVariances[k]));
                }
            }
        }
        solveWithNoise(size);
        int at = 0;
        for (int j = 0; j < model.fixed; j++) {
            state.shared[j] += step[at++];
        }
        for (int j = 0; j < state.atoms.length; j++) {
            state.atoms[j] = state.sizes[j / model.varying] > 0
                    ? state.atoms[j] + step[at++]
                    : model.priors.atomSd() * random.normal();
        }
    }

    /** Starts a block of rows, and gives its end. */
    private int prior(double[] values, int from, int count, int block, double sd) {
        for (int j = 0; j < count; j++) {
            Arrays.fill(lower[block + j], 0);
            lower[block + j][block + j] = 1 / (sd * sd);
            step[block + j] = -values[from + j] / (sd * sd);
        }
        return block + count;
    }

    private void add(int cell, int block, double precision) {
        int fixed = model.fixed;
        int width = fixed + model.varying;
        for (int i = 0; i < width; i++) {
            step[i < fixed ? i : block + i - fixed] += precision * totals.scores[cell * width + i];
        }
        addProducts(cell, totals.resting, width, block, precision);
    }

    private void addProducts(int cell, int from, int to, int block, double precision) {
        int fixed = model.fixed;
        double[] products = totals.products[cell];
        int at = from * (from + 1) / 2;
        for (int i = from; i < to; i++) {
            int row = i < fixed ? i : block + i - fixed;
            for (int j = 0; j <= i; j++) {
                lower[row][j < fixed ? j : block + j - fixed] += precision * products[at++];
            }
        }
    }

    /** Turns b into L′⁻¹(L⁻¹b + z), which has mean Q⁻¹b and variance Q⁻¹. */
    private void solveWithNoise(int size) {
        for (int i = 0; i < size; i++) {
            double[] row = lower[i];
            for (int j = 0; j < i; j++) {
                row[j] = (row[j] - Regression.dot(row, 0, lower[j], 0, j)) / lower[j][j];
            }
            double left = row[i] - Regression.dot(row, 0, row, 0, i);
            if (!(left > 0)) {
                throw new EstimationException("the priors are too wide for the sampler's arithmetic; narrow them");
            }
            row[i] = Math.sqrt(left);
            step[i] = (step[i] - Regression.dot(row, 0, step, 0, i)) / row[i];
        }
        for (int i = 0; i < size; i++) {
            step[i] += random.normal();
        }
        for (int i = size - 1; i >= 0; i--) {
            step[i] /= lower[i][i];
            for (int j = 0; j < i; j++) {
                step[j] -= lower[i][j] * step[i];
            }
        }
    }
}
