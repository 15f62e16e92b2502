package org.spillway.stats.doi;

/** How an outcome depends on its linear predictor. */
public enum Family {
    GAUSSIAN,
    /** For outcomes of 0 and 1. */
    PROBIT
}
