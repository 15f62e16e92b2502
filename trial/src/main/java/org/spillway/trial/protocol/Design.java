package org.spillway.trial.protocol;

/**
 * How the trial was sized and randomized.
 *
 * @param allocation the chance that an index is treated
 */
public record Design(double allocation, long plannedEgonetworks, Overlap overlap) {
    public static final Design DEFAULT = new Design(0.5, 400, Overlap.EXCLUDE);

    /** What becomes of a member whom several indexes name. */
    public enum Overlap {
        EXCLUDE,
        FIRST
    }
}
