package org.spillway.trial.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answer to a {@link BoundariesRequest}. Its alpha is two-sided. */
public record BoundariesResult(String spending, double alpha, List<Look> looks) {
    /**
     * One planned look, counted from 1.
     *
     * @param boundary the size of z that stops the trial, or null if the look has no alpha to spend
     * @param nominalP the two-sided p-value of that z
     * @param alphaSpent the alpha spent by this look and all before it
     */
    public record Look(int look, double fraction, @Nullable Double boundary, double nominalP, double alphaSpent) {}
}
