package org.spillway.stats.endpoint;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.spillway.stats.regression.Cholesky;
import org.spillway.stats.regression.Forms;

/** Finds the columns of a design that say something of their own. */
public final class ColumnRank {
    private ColumnRank() {}

    /**
     * Those of which more than a share is unexplained by the ones kept before them.
     *
     * @param centred whether each stratum has a level of its own that is no column, as in a Cox or an ordinal model
     */
    public static int[] independent(List<ClusterRows> clusters, int columns, boolean centred, double share) {
        double[][] products = new double[columns][columns];
        // Each stratum's sums of the columns, and then its number of rows.
        SortedMap<Integer, double[]> sums = new TreeMap<>();
        for (ClusterRows cluster : clusters) {
            int[] own = cluster.columns();
            double[] sum = sums.computeIfAbsent(cluster.stratum(), first -> new double[columns + 1]);
            sum[columns] += cluster.rows().size();
            for (ClusterRows.Row row : cluster.rows()) {
                double[] x = row.x();
                for (int i = 0; i < own.length; i++) {
                    sum[own[i]] += x[i];
                    for (int j = 0; x[i] != 0 && j < own.length; j++) {
                        products[own[i]][own[j]] += x[i] * x[j];
                    }
                }
            }
        }
        for (int i = 0; centred && i < columns; i++) {
            double whole = products[i][i];
            for (double[] sum : sums.values()) {
                Forms.add(products[i], -sum[i] / sum[columns], Arrays.copyOf(sum, columns));
            }
            products[i][i] = products[i][i] > share * whole ? products[i][i] : 0;
        }
        return Cholesky.independentColumns(products, share);
    }
}
