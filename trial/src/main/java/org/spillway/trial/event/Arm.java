package org.spillway.trial.event;

/** What an index was randomized to. Stored by position, so the order is fixed. */
public enum Arm {
    CONTROL,
    TREATMENT
}
