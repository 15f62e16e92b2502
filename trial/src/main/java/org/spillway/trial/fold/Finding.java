package org.spillway.trial.fold;

import java.util.Locale;

/** A way in which the data break the design. Stored by position, so new kinds go at the end. */
public enum Finding {
    OVERLAP("members named by two or more indexes"),
    INDEX_NOMINATED("indexes named by another index, not counted as members"),
    SELF_NOMINATION("indexes who named themselves; the nomination is ignored"),
    MEMBER_TREATED("members assigned to treatment, left out"),
    ARM_CHANGED("indexes whose assignment was changed; the latest stands"),
    UNASSIGNED_INDEX("indexes with no assignment; their egonetworks wait"),
    MISSING_SUBGROUP("indexes who lack a subgroup attribute; their egonetworks wait"),
    UNKNOWN_SUBGROUP("indexes in a subgroup that the protocol does not list; their egonetworks wait"),
    ORPHAN_OUTCOME("people with an outcome who are neither enrolled nor nominated; the outcome waits"),
    CONFLICT("facts stated in different ways at the same time"),
    BAD_VALUE("outcomes that their analysis cannot take, left out"),
    UNENROLLED_INDEX("people who named others but are not enrolled as indexes; their nominations wait"),
    TOO_MANY_MEMBERS("indexes who named more than 1,000 people; their egonetworks wait"),
    MISSING_COVARIATE("members with an outcome, and indexes, who lack a usable covariate; those outcomes wait"),
    FUTURE_DATE("facts dated after they were received; only a statement with a still later date corrects them"),
    ASSIGNED_NON_INDEX(
            "people with an assignment who were indexes or named others, and are not enrolled as indexes; left out"),
    MISSING_CONDITION(
            "people with an outcome, and indexes, who lack a value that where or strata reads; those outcomes wait"),
    MISSING_DATE(
            "people with a test that has no time, and no date or no dated assignment to count from; the test waits, and so does anyone for whom it is positive"),
    NOT_AT_RISK("people with no test after the assignment yet, and so no time at risk; they wait"),
    POSITIVE_AT_START("people with a positive test that is not after the assignment; left out of that time to event"),
    OUTCOME_AFTER_LEAVING(
            "outcomes dated after their person's disposition; they stay in until one or the other is corrected"),
    LATE_MEMBER(
            "members named or enrolled on a day after their index's assignment; they stay in, but an index who knows their arm may recruit differently"),
    ORPHAN_EVENT(
            "people with a disposition or an adverse event who are neither enrolled nor nominated; they count in no arm"),
    OCCURS_LATER(
            "facts whose occurred_at is after they were recorded; they stay in, and can make visits count as due too soon");

    private final String meaning;

    Finding(String meaning) {
        this.meaning = meaning;
    }

    /** The name in reports. */
    public String kind() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** What is counted, and what becomes of it. */
    public String meaning() {
        return meaning;
    }
}
