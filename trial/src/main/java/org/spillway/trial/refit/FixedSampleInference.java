package org.spillway.trial.refit;

import org.jspecify.annotations.Nullable;
import org.spillway.stats.numeric.Estimate;
import org.spillway.stats.numeric.Interval;
import org.spillway.trial.report.Json;

/** An estimate's interval and p-value. With a standard error of 0 there are none: the data show no spread, not certainty. */
record FixedSampleInference(
        @Nullable Double lower,
        @Nullable Double upper,
        @Nullable Double p) {
    static FixedSampleInference of(Estimate estimate, double alpha) {
        if (!(estimate.se() > 0)) {
            return new FixedSampleInference(null, null, null);
        }
        Interval interval = estimate.interval(alpha);
        return new FixedSampleInference(
                Json.finite(interval.lower()), Json.finite(interval.upper()), Json.finite(estimate.p()));
    }
}
