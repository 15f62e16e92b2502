package org.spillway.simulation.scenario;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.endpoint.RepeatedMeasures;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Measure;

/**
 * How outcomes scatter about their means.
 *
 * @param sd of one outcome. A binary outcome's follows from its risk instead
 * @param icc the correlation of two members of one egonetwork
 * @param directEffect the effect on the indexes' own outcomes, or null if those are not measured
 * @param measure of the effects, which for a ratio are logarithms
 * @param visits at which everyone is measured, one lag apart. Empty for one measurement with no visit
 */
public record OutcomeDistribution(
        Shape shape, double sd, double icc, @Nullable Double directEffect, Measure measure, List<String> visits) {

    /** A difference at one visit. */
    public OutcomeDistribution(Shape shape, double sd, double icc, @Nullable Double directEffect) {
        this(shape, sd, icc, directEffect, Measure.DIFFERENCE, List.of());
    }
    /** The distribution of an outcome. Each has exactly the stated mean. So is the correlation of a difference at one
     * visit. For the others it is that of a hidden normal variable. */
    public enum Shape {
        NORMAL,
        /** The egonetwork's part and the member's own are both exponential. */
        SKEWED,
        BINARY,
        /** Poisson, with the baseline as the rate, over an exposure from 0.5 to 1.5. */
        COUNT,
        /** Answers from 1 to 5, equally likely at a baseline of 0, which is in log odds. */
        ORDINAL,
        /** A constant hazard, with the baseline as the risk by the last visit. Everyone is tested at each, until positive. */
        TIME_TO_EVENT;

        public Analysis.Type type() {
            return this == NORMAL || this == SKEWED ? Analysis.Type.CONTINUOUS : Analysis.Type.valueOf(name());
        }
    }

    /** The mean, risk, rate or log odds under an effect. */
    double shifted(double baseline, double effect) {
        if (shape == Shape.ORDINAL || !measure.isRatio()) {
            return baseline + effect;
        }
        double ratio = StrictMath.exp(effect);
        return switch (measure) {
            case ODDS_RATIO -> baseline * ratio / (1 - baseline + baseline * ratio);
            case HAZARD_RATIO -> 1 - StrictMath.pow(1 - baseline, ratio);
            default -> baseline * ratio;
        };
    }

    /** Whether it is drawn from a hidden normal variable. */
    boolean isLatent() {
        return measure.isRatio() || !visits.isEmpty();
    }

    public OutcomeDistribution {
        visits = List.copyOf(visits);
        SettingCheck.require(
                shape.type().measures().contains(measure),
                "measure",
                Spelling.code(measure),
                Spelling.alternatives(
                        shape.type().measures().stream().map(Spelling::code).toList()));
        SettingCheck.require(
                visits.size() <= RepeatedMeasures.MOST_VISITS
                        && Set.copyOf(visits).size() == visits.size()
                        && (shape != Shape.TIME_TO_EVENT || !visits.isEmpty()),
                "visits",
                Spelling.quote(String.join(",", visits)),
                "1 to " + RepeatedMeasures.MOST_VISITS + " different names");
        SettingCheck.require(sd > 0, "sd", sd, "a number above 0");
        SettingCheck.moderate("sd", sd);
        SettingCheck.require(icc >= 0 && icc < 1, "icc", icc, "at least 0 and under 1");
        if (directEffect != null) {
            SettingCheck.moderate("direct-effect", directEffect);
        }
    }
}
