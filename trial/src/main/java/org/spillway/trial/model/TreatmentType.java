package org.spillway.trial.model;

/** What a treatment's column holds. */
public enum TreatmentType {
    BINARY,
    /** The names of arms, of which one is control. */
    CATEGORICAL,
    /** Doses, with 0 for control. */
    CONTINUOUS
}
