package org.spillway.trial.fold;

/** Why a person's outcomes are not in an analysis. */
public enum Exclusion {
    INELIGIBLE,
    /** They lack a value that {@code where} reads. */
    NO_CONDITION,
    /** They left, and asked that their data not be used. */
    WITHHELD,

    NO_OUTCOME,
    BAD_OUTCOME,
    NO_DATE,
    NOT_AT_RISK,
    POSITIVE_AT_START,
    NO_COVARIATE
}
