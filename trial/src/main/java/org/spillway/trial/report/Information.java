package org.spillway.trial.report;

import org.jspecify.annotations.Nullable;
import org.spillway.trial.format.NumberFormats;

/**
 * How far an analysis has come, by a count that ignores arm. Looks spend alpha by it.
 *
 * @param unit {@code events} for a time to an event, and else {@code egonetworks} with an outcome at the last visit that the effect needs
 * @param planned null if the protocol does not say
 */
public record Information(
        String unit, long reached, @Nullable Long planned) {
    public static final String EGONETWORKS = "egonetworks";
    public static final String EVENTS = "events";

    /** 0 without a plan. */
    public double fraction() {
        return planned == null ? 0 : (double) reached / (double) planned;
    }

    public boolean countsEvents() {
        return unit.equals(EVENTS);
    }

    /** "40 events". */
    public String words(long count) {
        return NumberFormats.count(count, countsEvents() ? "event" : "egonetwork");
    }

    /** The same measure at another count. */
    public Information at(long count) {
        return new Information(unit, count, planned);
    }
}
