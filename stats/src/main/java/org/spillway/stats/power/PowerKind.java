package org.spillway.stats.power;

/** What a trial may be sized for. All but the first need 2 subgroups or more. */
public enum PowerKind {
    /** The two-sided t test of the overall effect rejects. */
    OVERALL,
    /** The Wald test of equal effects rejects. */
    HETEROGENEITY,
    /** Every inferior subgroup leaves the best set. It is certain when none is inferior. */
    EXCLUDE,
    /** The best set is exactly the best subgroups: Eq 8 of He et al. (2025). */
    SELECT,
    /** The intervals cover and are narrower than the true gaps: their Eq 9, which is no bound on the others. */
    NARROW
}
