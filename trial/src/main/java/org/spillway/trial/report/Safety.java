package org.spillway.trial.report;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * The adverse events of one term.
 *
 * @param people those with at least one
 * @param treatment in the closed view alone, as is all that follows
 * @param noArm of people who are neither an assigned index nor named by one
 * @param evidence the e-value against an equal risk in both arms
 * @param excess the arm that has more, once the evidence is enough
 */
public record Safety(
        String name,
        long events,
        long people,
        long serious,
        HarmCount indexes,
        HarmCount members,
        @JsonInclude(NON_NULL) @Nullable Harms treatment,
        @JsonInclude(NON_NULL) @Nullable Harms control,
        @JsonInclude(NON_NULL) @Nullable Harms noArm,
        @JsonInclude(NON_NULL) @Nullable Double evidence,
        @JsonInclude(NON_NULL) @Nullable String excess) {
    public Harms pooled() {
        return new Harms(events, people, serious, indexes, members);
    }

    /** Those of some people. Anyone who is not an index counts as a member. */
    public record Harms(long events, long people, long serious, HarmCount indexes, HarmCount members) {}

    public record HarmCount(long events, long people, long serious) {}
}
