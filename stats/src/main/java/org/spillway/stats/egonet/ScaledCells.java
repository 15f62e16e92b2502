package org.spillway.stats.egonet;

import java.util.ArrayList;
import java.util.List;

/** The cells of one fit that are not empty, rescaled so that their spread is near 1 and no square underflows. */
final class ScaledCells {
    private final List<CellTotals> cells = new ArrayList<>();
    private final double unit;
    private long egonetworks;
    private long members;
    private int largestSize = 1;
    private double within;

    ScaledCells(List<Cell> given) {
        unit = unitFor(given);
        for (Cell cell : given) {
            if (!cell.groups().isEmpty()) {
                cells.add(new CellTotals(cell, unit));
            }
            for (SizeGroup group : cell.groups()) {
                egonetworks += group.egonetworks();
                members += group.egonetworks() * group.size();
                largestSize = Math.max(largestSize, group.size());
                within += group.within() / unit / unit;
            }
        }
    }

    private static double unitFor(List<Cell> cells) {
        double spread = 0;
        double squares = 0;
        for (Cell cell : cells) {
            for (SizeGroup group : cell.groups()) {
                spread = Math.max(
                        spread, Math.abs(group.mean() - cell.groups().get(0).mean()));
                squares = Math.max(squares, Math.max(group.between(), group.within()));
            }
        }
        spread = Math.max(spread, Math.sqrt(squares));
        return spread == 0 ? 1 : Math.scalb(1.0, Math.getExponent(spread));
    }

    List<CellTotals> cells() {
        return cells;
    }

    /** The outcome that counts as 1 here. It is a power of two, so rescaling rounds nothing. */
    double unit() {
        return unit;
    }

    long egonetworks() {
        return egonetworks;
    }

    long members() {
        return members;
    }

    long df() {
        return egonetworks - cells.size();
    }

    int largestSize() {
        return largestSize;
    }

    /** SSW, the sum of squares within egonetworks. */
    double within() {
        return within;
    }

    /** Σw·D, the weighted sum of squares of egonetworks' means about their cells'. */
    double between(double icc) {
        double sum = 0;
        for (CellTotals cell : cells) {
            double mu = cell.mean(icc);
            for (int g = 0; g < cell.groups(); g++) {
                sum += cell.weight(g, icc) * cell.squares(g, mu);
            }
        }
        return sum;
    }
}
