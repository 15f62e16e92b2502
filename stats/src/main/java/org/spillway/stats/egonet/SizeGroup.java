package org.spillway.stats.egonet;

import org.spillway.stats.numeric.Require;

/**
 * The totals of a cell's egonetworks of one size. Below, T is the sum of an egonetwork's outcomes y.
 *
 * @param size n, the number of members with an outcome in each egonetwork
 * @param egonetworks how many egonetworks there are
 * @param mean the mean of T/n, minus the {@linkplain Cell#origin() origin} of the cell
 * @param between the sum of squares of T/n about this group's own mean
 * @param within the sum of squares of y about its egonetwork's mean: Σy² − ΣT²/n
 */
public record SizeGroup(int size, long egonetworks, double mean, double between, double within) {
    public SizeGroup {
        Require.atLeast("size", size, 1);
        Require.atLeast("egonetworks", egonetworks, 1);
        Require.finite("mean", mean);
        Require.nonNegative("between", between);
        Require.nonNegative("within", within);
    }
}
