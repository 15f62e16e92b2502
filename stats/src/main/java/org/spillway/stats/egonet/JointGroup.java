package org.spillway.stats.egonet;

import org.spillway.stats.numeric.Require;

/**
 * A {@link SizeGroup} of several variables: the covariates, and then the outcome. The arrays are not copied.
 *
 * @param mean the mean of T/n, minus the {@linkplain JointCell#origin() origin} of the cell
 * @param between the cross-products of T/n about this group's own mean
 * @param within the cross-products of members' values about their egonetwork's mean
 * @param products the sums over egonetworks of the products of two {@link Features}, with the variables measured from
 *     the origin. Only a sandwich without rows reads them, and otherwise they may be empty
 */
@SuppressWarnings("ArrayRecordComponent") // Matrices pass through to the fit, and are never compared.
public record JointGroup(
        int size, long egonetworks, double[] mean, double[][] between, double[][] within, double[][] products) {
    public JointGroup {
        Require.atLeast("size", size, 1);
        Require.atLeast("egonetworks", egonetworks, 1);
    }

    SizeGroup outcome() {
        int y = mean.length - 1;
        return new SizeGroup(size, egonetworks, mean[y], between[y][y], within[y][y]);
    }

    /** Information in the mean of one egonetwork, in units of one independent member, at the odds ρ/(1−ρ). */
    double weight(double odds) {
        return size * (1 + odds) / (1 + size * odds);
    }
}
