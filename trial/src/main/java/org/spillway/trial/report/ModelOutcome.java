package org.spillway.trial.report;

import org.jspecify.annotations.Nullable;

/**
 * What came of one attempt to fit a model. It has a fit or a failure.
 *
 * @param plan the fingerprint of the protocol's entry that it was fitted for
 * @param asOf the data cut that it was fitted to
 */
public record ModelOutcome(
        String trialId,
        String model,
        String plan,
        Report.AsOf asOf,
        @Nullable ModelFit fit,
        @Nullable String failure,
        ComputedBy computedBy) {
    public ModelOutcome {
        computedBy = ComputedBy.orFirstRelease(computedBy);
    }

    public ModelOutcome(
            String trialId,
            String model,
            String plan,
            Report.AsOf asOf,
            @Nullable ModelFit fit,
            @Nullable String failure) {
        this(trialId, model, plan, asOf, fit, failure, ComputedBy.now());
    }
}
