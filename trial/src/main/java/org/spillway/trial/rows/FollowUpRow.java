package org.spillway.trial.rows;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.AdverseEvent;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Disposition;

/**
 * A person, as retention and safety see them. It never changes. Days are counted from 1970, in the protocol's zone.
 *
 * @param namedBy the index who named them first, unless they are an index
 * @param inFlow whether the protocol's overlap rule leaves them with that index
 * @param allocation null unless they are an assigned index
 * @param visits the day of their first outcome at each visit of the schedule, or {@link #NO_DAY}
 * @param undated how many of the days here are those of a recording, for want of an {@code occurred_at}
 * @param lastOccurred the latest day on which any of their facts happened
 * @param lastRecorded the latest on which one was first recorded
 * @param expected a bit for each analysis that would take their outcome
 * @param observed a bit for each analysis that has it
 */
@SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
public record FollowUpRow(
        String id,
        boolean isIndex,
        @Nullable String namedBy,
        boolean inFlow,
        @Nullable Allocation allocation,
        int[] visits,
        @Nullable Departure departure,
        List<Harm> harms,
        int undated,
        int lastOccurred,
        int lastRecorded,
        int expected,
        int observed) {
    public static final int NO_DAY = Integer.MIN_VALUE;

    /** What an index gives their egonetwork. It has a bit for each analysis in which that has a place. */
    public record Allocation(Arm arm, int day, @Nullable String site, int placed) {}

    /** A disposition. */
    public record Departure(Disposition.Status status, int day, boolean dated) {}

    /** An adverse event. Its day is {@link #NO_DAY} if it is undated. */
    public record Harm(
            String id,
            String term,
            @Nullable Integer grade,
            boolean serious,
            @Nullable Boolean related,
            int day) {
        /** A fatal event is listed and raises an alert, even if it is not marked as serious. */
        public boolean isGrave() {
            return serious || Objects.equals(grade, AdverseEvent.FATAL);
        }
    }
}
