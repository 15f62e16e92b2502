package org.spillway.stats.doi;

import java.util.Arrays;

/** What gives a table's columns a mean of 0 and a variance of 1 over some rows. A constant column becomes 0. */
final class Standardization {
    private final double[] means;
    private final double[] factors;

    Standardization(NumberTable table, int[] rows) {
        means = new double[table.width()];
        factors = new double[means.length];
        for (int j = 0; j < means.length; j++) {
            double squares = 0;
            for (int i = 0; i < rows.length; i++) {
                double gap = table.at(rows[i], j) - means[j];
                means[j] += gap / (i + 1);
                squares += gap * gap * i / (i + 1);
            }
            double sd = Math.sqrt(squares / rows.length);
            factors[j] = sd > 1e-13 * Math.abs(means[j]) ? 1 / sd : 0;
        }
    }

    double of(int column, double value) {
        return (value - means[column]) * factors[column];
    }

    double mean(int column) {
        return means[column];
    }

    /** Infinite for a constant column. */
    double sd(int column) {
        return 1 / factors[column];
    }

    double[] cells(NumberTable table) {
        double[] cells = new double[table.cells().length];
        Arrays.setAll(cells, k -> of(k % means.length, table.cells()[k]));
        return cells;
    }
}
