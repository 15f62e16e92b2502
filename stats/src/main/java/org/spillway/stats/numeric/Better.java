package org.spillway.stats.numeric;

/** Which direction of the outcome is the good one. */
public enum Better {
    HIGHER,
    LOWER;

    /** The factor, 1 or −1, that makes a good effect positive. */
    public int sign() {
        return this == HIGHER ? 1 : -1;
    }
}
