package org.spillway.trial.fold;

/** What is counted over a whole trial. Stored by position, so new counts go at the end. */
public enum Count {
    /** People with any standing fact about them. */
    PARTICIPANTS,
    INDEXES,
    ASSIGNED_INDEXES,
    /** People named by an index, who are not indexes themselves. */
    MEMBERS,
    NOMINATIONS,
    OUTCOMES,
    /** Outcomes whose name and visit match no analysis and no covariate. */
    UNUSED_OUTCOMES,
    /** For the check of the allocation ratio alone. No open report shows it. */
    TREATED_INDEXES,
    DISPOSITIONS,
    ADVERSE_EVENTS
}
