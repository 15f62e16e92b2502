package org.spillway.trial.report;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What retention and safety share.
 *
 * @param date to which people have been followed: the cutoff, or else the latest date in the data
 * @param undated the assignments, visits and dispositions that have no {@code occurred_at}, and count by their recording
 * @param treatment in the closed view alone, as is {@code control}
 * @param allEvents of all terms together. Its evidence is about serious events and deaths
 * @param seriousEvents the latest {@link #MOST_LISTED} deaths and serious events, by date
 * @param seriousTotal how many there are
 */
public record Conduct(
        String date,
        long undated,
        Followed followed,
        @JsonInclude(NON_NULL) @Nullable Followed treatment,
        @JsonInclude(NON_NULL) @Nullable Followed control,
        Safety allEvents,
        List<SeriousEvent> seriousEvents,
        long seriousTotal) {
    public static final int MOST_LISTED = 500;

    /** Randomized indexes and their members. Their time runs from the assignment to the date, or to their disposition. */
    public record Followed(long indexes, long members, double personYears, List<Departures> dispositions) {}

    public record Departures(String status, long indexes, long members) {}

    /**
     * A death or a serious adverse event.
     *
     * @param id of the adverse event, or null for a disposition of {@code died}
     * @param day since the index's assignment
     * @param arm in the closed view alone
     */
    public record SeriousEvent(
            String participantId,
            String role,
            @Nullable String site,
            @Nullable String id,
            String term,
            @Nullable Integer grade,
            @Nullable Boolean related,
            @Nullable String date,
            @Nullable Integer day,
            @JsonInclude(NON_NULL) @Nullable String arm) {}
}
