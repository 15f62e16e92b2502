package org.spillway.trial.protocol;

import org.spillway.stats.power.PowerKind;

/**
 * How the trial was sized and randomized.
 *
 * @param allocation the chance that an index is treated
 * @param power what the planned size was meant to give, of the kind {@code poweredFor}
 */
public record Design(double allocation, long plannedEgonetworks, Overlap overlap, double power, PowerKind poweredFor) {
    public Design(double allocation, long plannedEgonetworks, Overlap overlap) {
        this(allocation, plannedEgonetworks, overlap, 0.8, PowerKind.OVERALL);
    }

    public static final Design DEFAULT = new Design(0.5, 400, Overlap.EXCLUDE);

    /** What becomes of a member whom several indexes name. */
    public enum Overlap {
        EXCLUDE,
        FIRST
    }
}
