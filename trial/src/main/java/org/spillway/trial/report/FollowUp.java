package org.spillway.trial.report;

import org.jspecify.annotations.Nullable;

/**
 * How many of the members who belong in an analysis have their outcome. With a schedule, it is of those who are due.
 *
 * @param fraction null while no one is expected
 */
public record FollowUp(
        long expected,
        long observed,
        long missing,
        @Nullable Double fraction) {
    public static FollowUp of(long expected, long observed) {
        return new FollowUp(
                expected, observed, expected - observed, expected == 0 ? null : (double) observed / expected);
    }
}
