package org.spillway.trial.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What would show if the design's assumptions were broken.
 *
 * @param overlap the overall effect under each rule for members whom several indexes name
 * @param followUp outcomes that go missing more in one arm can bias every estimate
 */
public record Sensitivity(List<UnderRule> overlap, ByArm followUp) {
    /** The interval and p-value hold for one planned analysis. */
    public record UnderRule(
            String rule,
            long egonetworks,
            long members,
            double estimate,
            double se,
            @Nullable Double lower,
            @Nullable Double upper,
            @Nullable Double p) {}

    public record ByArm(FollowUp control, FollowUp treatment) {}
}
