package org.spillway.stats.egonet;

/**
 * The order of the statistics that describe one egonetwork of n members in an adjusted analysis. The variables are the
 * covariates and then the outcome, and T is the vector of their sums. Position 0 holds the number 1.
 */
public record Features(int variables) {
    public int count() {
        return 1 + variables + 2 * pairs(variables);
    }

    /** The position of T_a. */
    public int total(int a) {
        return 1 + a;
    }

    /** The position of T_a·T_b. */
    public int product(int a, int b) {
        return 1 + variables + pair(a, b);
    }

    /** The position of n·Σv_a·v_b − T_a·T_b, which is n times the cross-product about the egonetwork's own mean. */
    public int within(int a, int b) {
        return 1 + variables + pairs(variables) + pair(a, b);
    }

    /** The size of the lower triangle of a square with this side. */
    public static int pairs(int side) {
        return side * (side + 1) / 2;
    }

    /** The position of a pair, in either order, in a lower triangle that is stored row by row. */
    public static int pair(int a, int b) {
        return pairs(Math.max(a, b)) + Math.min(a, b);
    }
}
