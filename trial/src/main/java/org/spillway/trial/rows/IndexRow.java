package org.spillway.trial.rows;

import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Arm;

/**
 * An assigned index, as {@link MemberRow} is a member.
 *
 * @param parts null where their egonetwork has no part in the analysis
 */
@SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
public record IndexRow(String id, Arm arm, @Nullable Part[] parts) {
    /** The subgroup of those who lack one, where they are kept. No attribute is empty. */
    public static final String NO_SUBGROUP = "";

    /**
     * What an index gives their egonetwork in one analysis.
     *
     * @param covariates with NaN for any that is lacking, and 0 for those that are each person's own
     * @param own null unless the analysis takes the index's own outcomes
     */
    @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
    public record Part(
            String subgroup,
            String stratum,
            double[] covariates,
            @Nullable Subject own) {}
}
