package org.spillway.stats.endpoint;

import java.util.List;
import org.spillway.stats.numeric.Require;

/**
 * One egonetwork's rows of a design.
 *
 * @param stratum of a Cox model, in which it has a baseline hazard of its own
 * @param columns those of the design in which any of its rows may differ from 0, in rising order
 */
@SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
public record ClusterRows(int stratum, int[] columns, List<Row> rows) {
    /**
     * One person at one visit. A person's rows stand together.
     *
     * @param x its value in each of the cluster's columns
     * @param time the exposure of a count, or the time at risk; else 1
     * @param visit from 0
     */
    public record Row(double[] x, double y, double time, int person, int visit) {
        public Row {
            Require.finite("y", y);
            Require.positive("time", time);
        }
    }

    /** The coefficients of its own columns. */
    double[] own(double[] coefficients) {
        double[] own = new double[columns.length];
        for (int j = 0; j < own.length; j++) {
            own[j] = coefficients[columns[j]];
        }
        return own;
    }

    /** The largest size of a value in each column. */
    static double[] reach(List<ClusterRows> clusters, int columns) {
        double[] reach = new double[columns];
        for (ClusterRows cluster : clusters) {
            for (Row row : cluster.rows) {
                for (int j = 0; j < row.x.length; j++) {
                    reach[cluster.columns[j]] = Math.max(reach[cluster.columns[j]], Math.abs(row.x[j]));
                }
            }
        }
        return reach;
    }
}
