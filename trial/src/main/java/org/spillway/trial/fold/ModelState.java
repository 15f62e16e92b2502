package org.spillway.trial.fold;

import org.jspecify.annotations.Nullable;
import org.spillway.trial.report.ModelOutcome;

/**
 * Where one model stands. A failure leaves the last good fit in place.
 *
 * @param latest the last attempt, without its fit
 * @param good the last attempt that gave one
 */
public record ModelState(ModelOutcome latest, @Nullable ModelOutcome good) {
    static ModelState after(@Nullable ModelState before, ModelOutcome outcome) {
        ModelOutcome bare = new ModelOutcome(
                outcome.trialId(),
                outcome.model(),
                outcome.plan(),
                outcome.asOf(),
                null,
                outcome.failure(),
                outcome.computedBy());
        return new ModelState(bare, outcome.fit() != null ? outcome : before == null ? null : before.good);
    }

    /** A worker that died after publishing repeats itself, and two may finish out of order. */
    boolean isOlderThan(ModelOutcome outcome) {
        Long held = latest.asOf().offset();
        Long offered = outcome.asOf().offset();
        return held == null || offered == null || held < offered;
    }
}
