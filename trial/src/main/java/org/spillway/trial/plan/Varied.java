package org.spillway.trial.plan;

/** The input that a curve varies. */
public enum Varied {
    EGONETWORKS,
    ICC,
    SIZE
}
