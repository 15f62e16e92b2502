package org.spillway.trial.interim;

import org.jspecify.annotations.Nullable;
import org.spillway.trial.report.Report;

/**
 * A formal look at the overall effect of the first analysis. Once taken it never changes.
 *
 * @param look its number, from 1
 * @param fraction the planned egonetworks that had an outcome
 * @param z the normal quantile of the t test's p-value, with the estimate's sign
 * @param boundary null if there was no alpha to spend, so that nothing could cross it
 * @param alphaSpent by this look and all before it
 * @param conditionalPower under the trend, or null at the last look
 * @param last true if it spent all the alpha left
 * @param trigger automatic or manual
 */
public record Look(
        String trial,
        int look,
        double fraction,
        long egonetworks,
        Report.AsOf asOf,
        String analysis,
        String outcome,
        @Nullable String visit,
        double estimate,
        double se,
        double p,
        double z,
        @Nullable Double boundary,
        double alphaSpent,
        @Nullable Double conditionalPower,
        String decision,
        boolean last,
        String trigger) {
    public static final String CONTINUE = "continue";
    public static final String BENEFIT = "stop_for_benefit";
    public static final String HARM = "stop_for_harm";

    /** Not binding: the boundaries hold whether the trial stops or goes on. */
    public static final String FUTILITY = "stop_for_futility";

    /** The last look, inside its boundaries. */
    public static final String NO_EFFECT_SHOWN = "no_effect_shown";

    public boolean crossed() {
        return decision.equals(BENEFIT) || decision.equals(HARM);
    }
}
