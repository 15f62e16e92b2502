package org.spillway.trial.report;

import org.jspecify.annotations.Nullable;

/** An estimate and its fixed-sample interval as ratios. A number too large to hold is null. */
public record Ratio(
        @Nullable Double estimate,
        @Nullable Double lower,
        @Nullable Double upper) {}
