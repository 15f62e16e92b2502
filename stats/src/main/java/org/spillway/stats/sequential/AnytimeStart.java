package org.spillway.stats.sequential;

import org.spillway.stats.egonet.StandardError;

/**
 * When the standard error of a difference between arms can be trusted to give anytime bounds. A sandwich error rests on
 * the two arms' own spread, while the degrees of freedom count the whole trial's, so it needs more data than a model's.
 * Withholding a bound can only remove a false claim, and changes no bound that is shown.
 */
public final class AnytimeStart {
    /** Egonetworks in each arm, for model errors. */
    public static final int MODEL_EGONETWORKS = 5;

    /** Egonetworks in each arm, for sandwich errors. */
    public static final int SANDWICH_EGONETWORKS = 8;

    /** For a ratio, the egonetworks in each arm that must have an event, and those that must have a non-event. */
    public static final int RATIO_EGONETWORKS = 5;

    /** The events that one arm needs before none at all in the other is believed. The same goes for non-events. */
    static final int UNMATCHED_EVENTS = 20;

    /** The egonetworks in each arm from which risks are believed however far apart they are. */
    static final int SETTLED_EGONETWORKS = 15;

    /** Until then, the largest correlation of arm and outcome. Its square is the variance lost from within the arms. */
    static final double MOST_CORRELATION = 0.4;

    /** One arm's binary outcomes. */
    public record Risk(long egonetworks, long members, long events) {
        public static final Risk NONE = new Risk(0, 0, 0);

        public Risk plus(Risk other) {
            return new Risk(egonetworks + other.egonetworks, members + other.members, events + other.events);
        }

        private long nonEvents() {
            return members - events;
        }
    }

    private AnytimeStart() {}

    /** The egonetworks with an outcome that each arm needs. */
    public static int egonetworks(StandardError kind) {
        return kind == StandardError.MODEL ? MODEL_EGONETWORKS : SANDWICH_EGONETWORKS;
    }

    /**
     * The same for the overall effect of a fit. An uncorrected sandwich is too small by about one egonetwork in each
     * cell, which pooling many small cells does not mend, so it needs as many for every subgroup.
     */
    public static int egonetworksOverall(StandardError kind, int subgroups) {
        return egonetworks(kind) * (kind == StandardError.SANDWICH ? subgroups : 1);
    }

    /**
     * What a sandwich error needs of a binary outcome besides. An arm's variance shrinks as its risk nears 0 or 1, so
     * the error is smallest just when chance has driven the arms apart.
     */
    public static boolean trusts(Risk control, Risk treated) {
        if (unmatched(control.events(), treated.events()) || unmatched(control.nonEvents(), treated.nonEvents())) {
            return false;
        }
        return Math.min(control.egonetworks(), treated.egonetworks()) >= SETTLED_EGONETWORKS
                || Math.abs(correlation(control, treated)) <= MOST_CORRELATION;
    }

    private static boolean unmatched(long one, long other) {
        return Math.min(one, other) == 0 && Math.max(one, other) < UNMATCHED_EVENTS;
    }

    /** The phi coefficient of the members' two-by-two table. */
    private static double correlation(Risk control, Risk treated) {
        Risk all = control.plus(treated);
        return ((double) treated.events() * (double) control.members()
                        - (double) control.events() * (double) treated.members())
                / Math.sqrt((double) control.members()
                        * (double) treated.members()
                        * (double) all.events()
                        * (double) all.nonEvents());
    }
}
