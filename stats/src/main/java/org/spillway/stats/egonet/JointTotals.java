package org.spillway.stats.egonet;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spillway.stats.regression.Cholesky;

/** The cells of an adjusted fit, and which of their variables it uses. */
final class JointTotals {
    /** A covariate is dropped if the cells and the earlier covariates leave no more than this share of it unexplained. */
    private static final double COLLINEAR = 1e-10;

    final List<JointCell> cells;

    /** The positions of the covariates that are kept, and then that of the outcome. */
    final int[] used;

    /** The cross-products of the variables used, within egonetworks. */
    final double[][] within;

    private long egonetworks;
    private long members;
    private int largestSize = 1;

    private JointTotals(List<JointCell> cells, int[] used) {
        this.cells = cells;
        this.used = used;
        within = new double[used.length][used.length];
        for (JointCell cell : cells) {
            for (JointGroup group : cell.groups()) {
                egonetworks += group.egonetworks();
                members += group.egonetworks() * group.size();
                largestSize = Math.max(largestSize, group.size());
                for (int a = 0; a < used.length; a++) {
                    for (int b = 0; b < used.length; b++) {
                        within[a][b] += group.within()[used[a]][used[b]];
                    }
                }
            }
        }
    }

    /** Leaves out the covariates that are constant or collinear. */
    static JointTotals of(List<JointCell> cells) {
        int outcome = cells.get(0).origin().length - 1;
        JointTotals all =
                new JointTotals(cells, IntStream.rangeClosed(0, outcome).toArray());
        double[][] covariates = Cholesky.part(
                new WeightedMoments(all, 0).scatter, IntStream.range(0, outcome).toArray());
        int[] kept = Cholesky.independentColumns(covariates, COLLINEAR);
        int[] used = Arrays.copyOf(kept, kept.length + 1);
        used[kept.length] = outcome;
        return new JointTotals(cells, used);
    }

    /** The number of covariates kept, which is also the outcome's place among the variables used. */
    int covariates() {
        return used.length - 1;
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
}
