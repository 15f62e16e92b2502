package org.spillway.trial.plan;

/** The input that a curve varies. */
public enum VariedInput {
    EGONETWORKS,
    ICC,
    SIZE
}
