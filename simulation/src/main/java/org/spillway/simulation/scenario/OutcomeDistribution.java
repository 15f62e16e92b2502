package org.spillway.simulation.scenario;

import org.jspecify.annotations.Nullable;

/**
 * How outcomes scatter about their means.
 *
 * @param sd of one outcome. A binary outcome's follows from its risk instead
 * @param icc the correlation of two members of one egonetwork
 * @param directEffect the effect on the indexes' own outcomes, or null if those are not measured
 */
public record OutcomeDistribution(
        Shape shape, double sd, double icc, @Nullable Double directEffect) {
    /** The distribution of an outcome. Each has exactly the stated mean and correlation. */
    public enum Shape {
        NORMAL,
        /** The egonetwork's part and the member's own are both exponential. */
        SKEWED,
        /** The effects are risk differences. */
        BINARY
    }

    public OutcomeDistribution {
        SettingCheck.require(sd > 0, "sd", sd, "a number above 0");
        SettingCheck.moderate("sd", sd);
        SettingCheck.require(icc >= 0 && icc < 1, "icc", icc, "at least 0 and under 1");
        if (directEffect != null) {
            SettingCheck.moderate("direct-effect", directEffect);
        }
    }
}
