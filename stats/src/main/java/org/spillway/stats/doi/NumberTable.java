package org.spillway.stats.doi;

import java.util.Arrays;
import java.util.List;

/** Named columns of numbers, stored by rows. */
final class NumberTable {
    private final List<String> names;
    private final int rows;
    private final double[] cells;

    NumberTable(List<String> names, int rows) {
        this.names = names;
        this.rows = rows;
        cells = new double[Math.multiplyExact(rows, names.size())];
    }

    List<String> names() {
        return names;
    }

    int width() {
        return names.size();
    }

    double[] cells() {
        return cells;
    }

    double at(int row, int column) {
        return cells[row * width() + column];
    }

    /** The mean row of each group, from each row's group. */
    NumberTable means(int[] group, int[] sizes) {
        NumberTable means = new NumberTable(names, sizes.length);
        for (int row = 0; row < rows; row++) {
            for (int j = 0; j < width(); j++) {
                means.cells[group[row] * width() + j] += at(row, j) / sizes[group[row]];
            }
        }
        return means;
    }

    void add(double factor, NumberTable other) {
        Arrays.setAll(cells, k -> cells[k] + factor * other.cells[k]);
    }

    /** Whether a column differs from another table's by more than rounding. */
    boolean differs(NumberTable other, int column) {
        double size = 0;
        double gap = 0;
        for (int row = 0; row < rows; row++) {
            size = Math.max(size, Math.abs(at(row, column)));
            gap = Math.max(gap, Math.abs(at(row, column) - other.at(row, column)));
        }
        return gap > 1e-11 * size;
    }
}
