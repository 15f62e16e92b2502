package org.spillway.stats.egonet;

import java.util.List;

/**
 * The spread of members' outcomes about the means of their cells.
 *
 * @param variance σ², the variance of one outcome: between egonetworks plus within
 * @param icc ρ, the correlation of two members of one egonetwork
 * @param df egonetworks minus cells. At 0 nothing is known of the spread between egonetworks, and ρ is given as 0
 */
public record VarianceComponents(double variance, double icc, long df) {
    /**
     * REML with one mean for each cell; empty cells are ignored. For an estimate that is blind to arm, give one cell
     * for each subgroup, with its arms pooled.
     */
    public static VarianceComponents pooled(List<Cell> cells) {
        ScaledCells totals = new ScaledCells(cells);
        VarianceComponents fit = Reml.fit(totals);
        return new VarianceComponents(fit.variance * totals.unit() * totals.unit(), fit.icc, fit.df);
    }
}
