package org.spillway.trial.report;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The spillover from one subgroup of indexes.
 *
 * @param baseline the mean outcome under control. For a regression it is the mean, risk or rate as seen
 * @param mcb null until it and another subgroup can be compared
 */
public record SubgroupResult(
        String name,
        String status,
        ArmCount control,
        ArmCount treatment,
        @Nullable Double baseline,
        @Nullable Double estimate,
        @Nullable Double se,
        @Nullable Double lower,
        @Nullable Double upper,
        @Nullable Double p,
        @Nullable Comparison mcb,
        Anytime anytime,
        @Nullable Rival pairwise,
        @Nullable Ratio ratio) {
    /** Those with an outcome, in both arms. */
    public long egonetworks() {
        return control.egonetworks() + treatment.egonetworks();
    }

    /** Those with an outcome. People and events are as in {@link AnalysisResult}. */
    public record ArmCount(
            long egonetworks,
            long members,
            Long people,
            @Nullable Long events) {
        public ArmCount {
            people = Objects.requireNonNullElse(people, members);
        }
    }

    /** Bounds on the spillover minus the best of the others, which hold for one planned analysis. */
    public record Comparison(double critical, double lower, double upper, boolean best, double p) {}

    /**
     * Bounds that may be watched: on the spillover, and on its gap to the best of the others. A null end is unbounded.
     *
     * @param best true until the subgroup is shown not to be the best
     */
    public record Anytime(
            @Nullable Double lower,
            @Nullable Double upper,
            @Nullable Double gapLower,
            @Nullable Double gapUpper,
            boolean best) {
        public static final Anytime UNBOUNDED = new Anytime(null, null, null, null, true);
    }

    /** The test against the best of the others. */
    public record Rival(String rival, double p, double pBonferroni, double pBh) {}
}
